// The types of parameters: the modulus N of polynomials, and the number of terms K of series.
#include "oracle/types/text/input_limits.h"
#include "oracle/types/type.h"

_Static_assert(QR_MAX_MODULUS_BITS == 8192 && QR_MAX_LENGTH == 1 << 23,
               "the messages name the limits");

static const char *read_modulus(qr_reading *reading, const qr_case *c, qr_element *x,
                                qr_span text) {
  (void)reading, (void)c;
  qr_reading sketch = {.sketch = true}; // which computes any valid modulus
  const char *refusal = qr_read_integer(&sketch, x->integer, text);
  if (!refusal && (sketch.incomplete || mpz_cmp_ui(x->integer, 2) < 0 ||
                   qr_integer_bits(x->integer) > QR_MAX_MODULUS_BITS))
    refusal = "the modulus must be at least 2 and below 2^8192";
  return refusal;
}

const qr_type qr_modulus_type = {
    .storage = QR_AS_INTEGER,
    .is_parameter = true,
    .is_number = true,
    .words = qr_integer_words,
    .set_words = qr_set_integer_words,
    .print = qr_print_integer_element,
    .read = read_modulus,
    .most_words = QR_MAX_MODULUS_BITS / 64,
};

static qr_int one_word(const qr_case *c, const qr_element *x) {
  (void)c;
  return (qr_int){&x->word, 1, false};
}

static void set_one_word(const qr_case *c, qr_element *x, qr_int words) {
  (void)c;
  x->word = words.length > 0 ? words.limbs[0] : 0;
}

static size_t count_terms(const qr_case *c, const qr_element *x) {
  (void)c;
  return x->word;
}

static void halve_terms(const qr_case *c, qr_element *x, unsigned halvings) {
  (void)c;
  x->word = ((x->word - 1) >> halvings) + 1;
}

static void print_terms(qr_buffer *out, const qr_case *c, const qr_element *x,
                        qr_spelling spelling) {
  (void)c;
  qr_print_word(out, x->word, spelling);
}

static const char *read_terms(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text) {
  (void)reading;
  return qr_read_word(
      &x->word, text, 1, qr_most_coefficients(c) - 1,
      "the number of terms must be at least 1, and the limit is 2^23, divided by the words in N");
}

const qr_type qr_terms_type = {
    .storage = QR_AS_WORD,
    .is_parameter = true,
    .words = one_word,
    .set_words = set_one_word,
    .size = count_terms,
    .shorten = halve_terms,
    .print = print_terms,
    .read = read_terms,
    .most_words = 1,
};
