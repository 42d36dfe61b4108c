// The type of integers.
#include <string.h>

#include "oracle/types/text/input_limits.h"
#include "oracle/types/type.h"

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "limbs are copied as they are");

qr_int qr_integer_words(const qr_case *c, const qr_element *x) {
  (void)c;
  return qr_view_integer(x->integer);
}

void qr_set_integer_words(const qr_case *c, qr_element *x, qr_int words) {
  (void)c;
  if (words.length == 1) {
    qr_set_small(x->integer, words.negative ? -(__int128)*words.limbs : *words.limbs);
    return;
  }
  mp_size_t length = (mp_size_t)words.length;
  if (length > 0)
    memcpy(mpz_limbs_write(x->integer, length), words.limbs, words.length * sizeof *words.limbs);
  mpz_limbs_finish(x->integer, words.negative ? -length : length);
}

static size_t size(const qr_case *c, const qr_element *x) {
  (void)c;
  return qr_integer_bits(x->integer);
}

static void shorten(const qr_case *c, qr_element *x, unsigned halvings) {
  (void)c;
  size_t limbs = mpz_size(x->integer);
  if (limbs > 1) {
    limbs = qr_cut_middle(mpz_limbs_modify(x->integer, (mp_size_t)limbs), limbs, 1, halvings);
    mpz_limbs_finish(x->integer, mpz_sgn(x->integer) * (mp_size_t)limbs);
  }
}

void qr_print_integer_element(qr_buffer *out, const qr_case *c, const qr_element *x,
                              qr_spelling spelling) {
  (void)c;
  qr_print_integer(out, x->integer, spelling);
}

static const char *read_text(qr_reading *reading, const qr_case *c, qr_element *x, qr_span text) {
  (void)c;
  return qr_read_integer(reading, x->integer, text);
}

static size_t unit_bits(const qr_case *c) {
  (void)c;
  return 1;
}

static size_t size_within(size_t max_bits) { return max_bits; }

static qr_number_kind kind(const qr_case *c) {
  (void)c;
  return QR_INTEGERS;
}

static const char *never_malformed(const qr_case *c, const qr_element *x) {
  (void)c, (void)x;
  return NULL;
}

// Sizes are compared in magnitude, so that a fault keeps its symptom under a change of sign.
static const char *describe(qr_buffer *words, const qr_case *c, const qr_element *wrong,
                            const qr_element *expected) {
  (void)c;
  mpz_srcptr got = wrong->integer, right = expected->integer;
  int order = mpz_cmpabs(got, right);
  if (order == 0 || mpz_sgn(got) * mpz_sgn(right) < 0) {
    qr_append(words, order == 0 ? "has the wrong sign" : "has the wrong sign and size");
    return "has the wrong sign";
  }
  const char *direction = order > 0 ? "too large" : "too small";
  mpz_t gap;
  mpz_init(gap);
  mpz_sub(gap, got, right);
  mpz_abs(gap, gap);
  size_t bits = mpz_sizeinbase(gap, 2);
  if (bits <= 20)
    qr_appendf(words, "%lu ", mpz_get_ui(gap));
  else
    qr_appendf(words, "%s2^%zu ", mpz_popcount(gap) == 1 ? "" : "over ", bits - 1);
  mpz_clear(gap);
  bool negative = mpz_sgn(got) < 0 || mpz_sgn(right) < 0;
  qr_appendf(words, "%s%s", direction, negative ? " in magnitude" : "");
  return direction;
}

static void multiply_add(const qr_case *c, qr_element *x, const qr_element *factor,
                         const qr_element *addend) {
  (void)c;
  mpz_mul(x->integer, x->integer, factor->integer);
  mpz_add(x->integer, x->integer, addend->integer);
}

const qr_type qr_integer_type = {
    .storage = QR_AS_INTEGER,
    .is_number = true,
    .words = qr_integer_words,
    .set_words = qr_set_integer_words,
    .size = size,
    .shorten = shorten,
    .print = qr_print_integer_element,
    .read = read_text,
    .most_words = QR_MAX_BITS / 64,
    .unit = "bits",
    .unit_bits = unit_bits,
    .size_within = size_within,
    .quick_bits = 1 << 18,
    .kind = kind,
    .malformed = never_malformed,
    .read_wire = qr_wire_integer,
    .describe = describe,
    .reduce_words = qr_set_integer_words,
    .multiply_add = multiply_add,
    .core_bits = qr_algorithm_max_bits,
    .core_has_base = true,
};
