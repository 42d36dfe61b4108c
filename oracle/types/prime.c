#include "oracle/types/value.h"

enum { PLACES = 251, ROUNDS = 24 }; // GMP adds to Baillie-PSW only above 24 rounds

// Testing a long number takes milliseconds. Composites come and go, so they have a place apart.
bool qr_is_prime(const mpz_t n) {
  static mpz_t known[PLACES + 1];
  static bool used[PLACES + 1];
  if (mpz_size(n) <= 1)
    return mpz_sgn(n) > 0 && n_is_prime(mpz_get_ui(n));
  size_t place = mpz_fdiv_ui(n, PLACES);
  if (used[place] && mpz_cmp(known[place], n) == 0)
    return true;
  if (mpz_sgn(n) < 0 || (used[PLACES] && mpz_cmp(known[PLACES], n) == 0))
    return false;
  place = mpz_probab_prime_p(n, ROUNDS) ? place : PLACES;
  (used[place] ? mpz_set : mpz_init_set)(known[place], n);
  used[place] = true;
  return place < PLACES;
}
