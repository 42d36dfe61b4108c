// OpenSSL's BN_div and BN_mod_inverse as a plug-in, for little-endian machines:
//   cc -shared -fPIC -Wl,-Bsymbolic -I PREFIX/include -o openssl.so openssl.c -lcrypto
//   quorem check --plugin openssl.so
#include <openssl/bn.h>

#include "quorem_plugin.h"

static BN_CTX *context;

quorem_status quorem_setup(quorem_options *options) {
  options->aliasing = QUOREM_R_IS_A; // as in BN_mod(a, a, b)
  context = BN_CTX_new();
  return context ? QUOREM_OK : "BN_CTX_new failed";
}

static int load(BIGNUM *to, const quorem_int *from) {
  if (!BN_lebin2bn((const unsigned char *)from->limbs, (int)from->length * 8, to))
    return 0;
  BN_set_negative(to, from->negative);
  return 1;
}

static int store(quorem_int *to, const BIGNUM *from) {
  to->length = to->capacity; // leading zeros are fine
  to->negative = BN_is_negative(from);
  return BN_bn2lebinpad(from, (unsigned char *)to->limbs, (int)to->capacity * 8) >= 0;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  BN_CTX_start(context);
  BIGNUM *dividend = BN_CTX_get(context), *divisor = BN_CTX_get(context);
  BIGNUM *quotient = BN_CTX_get(context);
  BIGNUM *remainder = r == a ? dividend : BN_CTX_get(context);
  int done = quotient && remainder && load(dividend, a) && load(divisor, b) &&
             BN_div(quotient, remainder, dividend, divisor, context) && store(q, quotient) &&
             store(r, remainder);
  BN_CTX_end(context);
  return done ? QUOREM_OK : "BN_div failed, or a result is too long";
}

quorem_status quorem_invmod(quorem_int *h, const quorem_int *n, const quorem_int *a) {
  BN_CTX_start(context);
  BIGNUM *modulus = BN_CTX_get(context), *unit = BN_CTX_get(context);
  BIGNUM *inverse = BN_CTX_get(context);
  int done = inverse && load(modulus, n) && load(unit, a) &&
             BN_mod_inverse(inverse, unit, modulus, context) && store(h, inverse);
  BN_CTX_end(context);
  return done ? QUOREM_OK : "BN_mod_inverse failed, or its result is too long";
}
