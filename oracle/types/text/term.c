#include "oracle/types/text/term.h"

#include <math.h>

#include <flint/fmpz_vec.h>

#include "oracle/types/text/digits.h"
#include "oracle/types/text/input_limits.h"

enum {
  SKETCH_BITS = QR_MAX_MODULUS_BITS + 64, // the largest value that a sketch computes
  SPARE_BITS = 64, // results, and the parts of an operand like 2^n-1, pass the limit a little
  WORD_BITS = 64,
};

_Static_assert(QR_MAX_BITS == 1 << 28 && QR_MAX_LENGTH == 1 << 23, "the messages name the limits");
const char qr_too_many_bits[] = "too large: the limit is 2^28 bits";
const char qr_too_many_coefficients[] =
    "too long: the limit is 2^23 coefficients or terms, divided by the words in N";
static const char too_much_work[] =
    "too many large terms: the limit is 2^31 bits for all that one expression computes";

void qr_term_init(qr_term *term) {
  *term = (qr_term){.known = true};
  mpz_init(term->integer);
  fmpz_poly_init(term->poly);
}

void qr_term_clear(qr_term *term) {
  mpz_clear(term->integer);
  fmpz_poly_clear(term->poly);
}

static void reduce(const qr_calculator *calculator, fmpz_poly_t poly) {
  fmpz_t modulus = {0};
  qr_get_fmpz_modulus(modulus, calculator->ring);
  _fmpz_poly_normalise(poly);
  fmpz_poly_scalar_mod_fmpz(poly, poly, modulus);
  fmpz_clear(modulus);
}

static void make_polynomial(const qr_calculator *calculator, qr_term *term) {
  if (term->polynomial)
    return;
  if (term->known) {
    fmpz_poly_fit_length(term->poly, 1);
    fmpz_set_mpz(term->poly->coeffs, term->integer);
    term->poly->length = 1;
    reduce(calculator, term->poly);
  }
  term->polynomial = true;
  term->length = 1;
}

void qr_term_set_x(const qr_calculator *calculator, qr_term *term) {
  mpz_set_ui(term->integer, 1);
  make_polynomial(calculator, term);
  term->shift = 1;
}

// Takes the exact size of an integer that has been computed.
static const char *measured(qr_term *term) {
  if (term->known) {
    long exponent = 0;
    double mantissa = fabs(mpz_get_d_2exp(&exponent, term->integer));
    term->log2 = mantissa == 0 ? 0 : (double)exponent + log2(mantissa);
  }
  return NULL;
}

// Charges for a result, and settles whether it is to be computed: it is if it stays known.
static const char *charge(qr_calculator *calculator, qr_term *result, const qr_term *other,
                          double size, double work) {
  calculator->work += work;
  result->known = result->known && other->known && !(calculator->sketch && size > (int)SKETCH_BITS);
  return calculator->work > QR_MAX_WORK ? too_much_work : NULL;
}

static const char *plan_integer(qr_calculator *calculator, qr_term *result, const qr_term *other,
                                double bits, double work) {
  result->log2 = bits;
  if (bits > (int)(QR_MAX_BITS + SPARE_BITS))
    return qr_too_many_bits;
  return charge(calculator, result, other, bits, work);
}

static const char *plan_polynomial(qr_calculator *calculator, qr_term *result, const qr_term *other,
                                   double shift, double length, double written) {
  double limbs = (double)qr_coefficient_limbs(calculator->ring);
  if ((shift + length) * limbs > (int)QR_MAX_LENGTH)
    return qr_too_many_coefficients;
  result->shift = (size_t)shift;
  result->length = (size_t)length;
  return charge(calculator, result, other, (int)WORD_BITS * limbs * length,
                (int)WORD_BITS * limbs * written);
}

const char *qr_term_set_digits(qr_calculator *calculator, qr_term *term, qr_span digits,
                               unsigned radix) {
  while (digits.start < digits.end && (*digits.start == '0' || *digits.start == '_'))
    digits.start++;
  size_t count = 0;
  for (qr_span rest = digits; rest.start < rest.end;)
    count += qr_span_length(qr_span_cut(&rest, '_'));
  const char *refusal = plan_integer(calculator, term, term, (double)count * log2(radix), 0);
  if (refusal || !term->known)
    return refusal;
  qr_digits_value(term->integer, digits.start, digits.end, radix);
  return measured(term);
}

const char *qr_term_negate(qr_calculator *calculator, qr_term *term) {
  if (!term->polynomial) {
    mpz_neg(term->integer, term->integer);
    return NULL;
  }
  double length = (double)term->length;
  const char *refusal =
      plan_polynomial(calculator, term, term, (double)term->shift, length, length);
  if (!refusal && term->known)
    fmpz_poly_neg(term->poly, term->poly);
  return refusal;
}

// Adds in place and leaves trailing zeros, so that a long sum of monomials takes linear time.
static const char *add_polynomials(qr_calculator *calculator, qr_term *sum, qr_term *addend) {
  make_polynomial(calculator, sum);
  make_polynomial(calculator, addend);
  slong shift = (slong)sum->shift;
  double length =
      fmax((double)(sum->shift + sum->length), (double)(addend->shift + addend->length));
  double written = length - (shift > 0 ? 0 : (double)sum->length) + (double)addend->length;
  const char *refusal = plan_polynomial(calculator, sum, addend, 0, length, written);
  if (refusal || !sum->known)
    return refusal;
  fmpz_poly_struct *poly = sum->poly;
  if (shift > 0 && poly->length > 0)
    fmpz_poly_shift_left(poly, poly, shift);
  fmpz_poly_fit_length(poly, (slong)sum->length);
  poly->length = (slong)sum->length; // FLINT keeps zeros past the end
  fmpz *target = poly->coeffs + addend->shift;
  _fmpz_vec_add(target, target, addend->poly->coeffs, addend->poly->length);
  return NULL;
}

const char *qr_term_add(qr_calculator *calculator, qr_term *sum, qr_term *addend) {
  if (sum->polynomial || addend->polynomial)
    return add_polynomials(calculator, sum, addend);
  double bits = fmax(sum->log2, addend->log2) + log2(1 + exp2(-fabs(sum->log2 - addend->log2)));
  const char *refusal = plan_integer(calculator, sum, addend, bits, bits);
  if (refusal || !sum->known)
    return refusal;
  mpz_add(sum->integer, sum->integer, addend->integer);
  return measured(sum);
}

static void multiply(const qr_calculator *calculator, fmpz_poly_t product, fmpz_poly_t factor) {
  _fmpz_poly_normalise(product);
  _fmpz_poly_normalise(factor);
  fmpz_poly_mul(product, product, factor);
  reduce(calculator, product);
}

static void raise_to(const qr_calculator *calculator, fmpz_poly_t base, uint64_t times) {
  fmpz_poly_t power;
  fmpz_poly_init(power);
  fmpz_poly_one(power);
  for (uint64_t bit = FLINT_BIT_COUNT(times); bit-- > 0;) {
    multiply(calculator, power, power);
    if (times >> bit & 1)
      multiply(calculator, power, base);
  }
  fmpz_poly_swap(base, power);
  fmpz_poly_clear(power);
}

static const char *multiply_polynomials(qr_calculator *calculator, qr_term *product,
                                        qr_term *factor) {
  make_polynomial(calculator, product);
  make_polynomial(calculator, factor);
  double shift = (double)(product->shift + factor->shift);
  double length = (double)(product->length + factor->length - 1);
  const char *refusal = plan_polynomial(calculator, product, factor, shift, length, length);
  if (refusal || !product->known)
    return refusal;
  multiply(calculator, product->poly, factor->poly);
  return NULL;
}

const char *qr_term_multiply(qr_calculator *calculator, qr_term *product, qr_term *factor) {
  if (product->polynomial || factor->polynomial)
    return multiply_polynomials(calculator, product, factor);
  double bits = product->log2 + factor->log2;
  const char *refusal = plan_integer(calculator, product, factor, bits, bits);
  if (refusal || !product->known)
    return refusal;
  mpz_mul(product->integer, product->integer, factor->integer);
  return measured(product);
}

static const char *exponent_flaw(const qr_term *exponent) {
  if (exponent->polynomial)
    return "x cannot stand in an exponent or a shift";
  if (exponent->known && mpz_sgn(exponent->integer) < 0)
    return "a negative exponent or shift gives no integer";
  return exponent->known && mpz_fits_ulong_p(exponent->integer) ? NULL : qr_too_many_bits;
}

static const char *raise_polynomial(qr_calculator *calculator, qr_term *base,
                                    const qr_term *exponent) {
  double times = mpz_get_d(exponent->integer), length = (double)(base->length - 1) * times + 1;
  const char *refusal =
      plan_polynomial(calculator, base, exponent, (double)base->shift * times, length, length);
  if (refusal || !base->known)
    return refusal;
  raise_to(calculator, base->poly, mpz_get_ui(exponent->integer));
  return NULL;
}

const char *qr_term_raise(qr_calculator *calculator, qr_term *base, qr_term *exponent) {
  const char *refusal = exponent_flaw(exponent);
  if (refusal)
    return base->polynomial && refusal == qr_too_many_bits ? qr_too_many_coefficients : refusal;
  if (base->polynomial)
    return raise_polynomial(calculator, base, exponent);
  double bits = base->log2 * mpz_get_d(exponent->integer);
  refusal = plan_integer(calculator, base, exponent, bits, bits);
  if (refusal || !base->known)
    return refusal;
  unsigned long times = mpz_get_ui(exponent->integer);
  bool stays_small = mpz_cmpabs_ui(base->integer, 1) <= 0; // GMP would allocate by the exponent
  mpz_pow_ui(base->integer, base->integer, stays_small && times > 2 ? 2 - times % 2 : times);
  return measured(base);
}

const char *qr_term_shift_left(qr_calculator *calculator, qr_term *term, qr_term *count) {
  const char *refusal = term->polynomial ? "a polynomial cannot be shifted; multiply it by x^k"
                                         : exponent_flaw(count);
  if (refusal)
    return refusal;
  double bits = term->log2 + mpz_get_d(count->integer);
  refusal = plan_integer(calculator, term, count, bits, bits);
  if (refusal || !term->known)
    return refusal;
  mpz_mul_2exp(term->integer, term->integer, mpz_get_ui(count->integer));
  return measured(term);
}

bool qr_term_to_poly(const qr_calculator *calculator, qr_element *x, qr_term *term) {
  make_polynomial(calculator, term);
  if (!term->known || (calculator->sketch && term->shift > SKETCH_BITS / WORD_BITS))
    return false;
  _fmpz_poly_normalise(term->poly);
  if (term->poly->length > 0)
    fmpz_poly_shift_left(term->poly, term->poly, (slong)term->shift);
  qr_set_fmpz_poly(calculator->ring, x, term->poly);
  return true;
}
