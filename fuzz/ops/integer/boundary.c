#include "fuzz/ops/integer/boundary.h"

size_t qr_draw_type_bits(qr_random *random, size_t most) {
  static const uint16_t types[] = {7,   8,   15,  16,  24,  26,  28,  29,  30,   30,  31,  31,  31,
                                   32,  32,  32,  48,  52,  53,  53,  54,  60,   61,  62,  62,  63,
                                   63,  63,  63,  64,  64,  64,  64,  96,  104,  106, 113, 126, 127,
                                   127, 128, 128, 192, 255, 256, 511, 512, 1023, 1024};
  size_t count = 0;
  while (count < QR_COUNT(types) && types[count] <= most)
    count++;
  if (count == 0 || qr_one_in(random, 6))
    return qr_excess(most, qr_random_below(random, 2));
  return qr_one_in(random, 8) ? qr_between(random, 1, most) : types[qr_random_below(random, count)];
}

void qr_draw_boundary(qr_random *random, mpz_t x, size_t bits) {
  switch (qr_random_below(random, 8)) {
  case 0:
    mpz_set_ui(x, 1 + qr_few(random));
    break;
  case 1:
    mpz_set_ui(x, qr_any_scale(random, 1000));
    break;
  case 2:
    mpz_ui_pow_ui(x, 10, qr_between(random, 0, qr_least(bits * 3 / 10, 40)));
    break;
  default:
    mpz_set_ui(x, 0);
    mpz_setbit(x, qr_draw_type_bits(random, bits));
  }
  if (qr_one_in(random, 2))
    mpz_add_ui(x, x, qr_few(random));
  else
    mpz_sub_ui(x, x, qr_few(random));
  mpz_abs(x, x);
  if (mpz_sizeinbase(x, 2) > bits) {
    mpz_set_ui(x, 0);
    mpz_setbit(x, bits);
    mpz_sub_ui(x, x, 1);
  }
}
