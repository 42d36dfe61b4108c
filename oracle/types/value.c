#include "oracle/types/value.h"

void qr_element_init(qr_element *x, qr_storage storage) {
  x->storage = storage;
  if (storage == QR_AS_INTEGER)
    mpz_init(x->integer);
  else if (storage == QR_AS_POLY)
    *x->poly = (nmod_poly_struct){0}; // it takes its modulus from a case when it is first set
  else
    x->word = 0;
}

void qr_element_clear(qr_element *x) {
  if (x->storage == QR_AS_INTEGER)
    mpz_clear(x->integer);
  else if (x->storage == QR_AS_POLY)
    nmod_poly_clear(x->poly);
}
