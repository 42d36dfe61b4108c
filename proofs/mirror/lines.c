#include "proofs/mirror/lines.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void append_hex(qr_buffer *line, const char *before, const mpz_t x) {
  qr_append(line, before);
  line->length += strlen(mpz_get_str(qr_buffer_reserve(line, mpz_sizeinbase(x, 16) + 1), 16, x));
}

static void append_fraction(qr_buffer *line, mpq_t x) {
  mpq_canonicalize(x);
  append_hex(line, " ", mpq_numref(x));
  if (mpz_cmp_ui(mpq_denref(x), 1) != 0)
    append_hex(line, "/", mpq_denref(x));
}

void append_integer(qr_buffer *line, const mpz_t x) { append_hex(line, " ", x); }

void append_limbs(qr_buffer *line, qr_int x) {
  append_value(line, (qr_value){QR_VALUE_NUMBER, x.limbs, x.length, QR_BASE_2_64, 0, x.negative});
}

void append_poly(qr_buffer *line, qr_poly a) {
  qr_append(line, " [");
  for (size_t i = 0; i < a.length; i++)
    qr_appendf(line, "%s%" PRIx64, i ? "," : "", a.coefficients[i]);
  qr_append(line, "]");
}

void append_value(qr_buffer *line, qr_value value) {
  if (value.kind == QR_VALUE_POLYNOMIAL) {
    append_poly(line, (qr_poly){value.words, value.length});
    return;
  }
  mpz_t base;
  mpq_t x;
  mpz_init_set_ui(base, value.base - 1);
  mpz_add_ui(base, base, 1);
  mpq_init(x);
  for (size_t i = value.length; i-- > 0;) {
    mpz_mul(mpq_numref(x), mpq_numref(x), base);
    mpz_add_ui(mpq_numref(x), mpq_numref(x), value.words[i]);
  }
  mpz_ptr scaled = value.exponent < 0 ? mpq_denref(x) : mpq_numref(x);
  mpz_pow_ui(base, base, (unsigned long)labs(value.exponent));
  mpz_mul(scaled, scaled, base);
  if (value.negative)
    mpq_neg(x, x);
  append_fraction(line, x);
  mpq_clear(x);
  mpz_clear(base);
}

void append_reduced(qr_buffer *line, char *model_line) {
  mpq_t x;
  mpq_init(x);
  qr_append(line, strsep(&model_line, " "));
  while (model_line) {
    const char *word = strsep(&model_line, " ");
    if (strchr(word, '/') && mpq_set_str(x, word, 16) == 0)
      append_fraction(line, x);
    else
      qr_appendf(line, " %s", word);
  }
  mpq_clear(x);
}
