// Mbed TLS's mbedtls_mpi_mod_int, which gives no quotient.
#include <mbedtls/bignum.h>

#include "quorem_convert.h"

quorem_status quorem_setup(quorem_options *options) {
  options->divisor = "1..2^63-1";
  options->max_bits = 64 * MBEDTLS_MPI_MAX_LIMBS;
  return QUOREM_OK;
}

quorem_status quorem_ediv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  mbedtls_mpi dividend, zero;
  mbedtls_mpi_init(&dividend);
  mbedtls_mpi_init(&zero);
  mbedtls_mpi_uint remainder = 0;
  int failed = mbedtls_mpi_read_binary_le(&dividend, (unsigned char *)a->limbs, 8 * a->length) ||
               (a->negative && mbedtls_mpi_sub_mpi(&dividend, &zero, &dividend)) ||
               mbedtls_mpi_mod_int(&remainder, &dividend, quorem_get_i64(b));
  mbedtls_mpi_free(&dividend);
  quorem_omit(q);
  return failed ? "a call failed" : quorem_set_u64(r, remainder);
}
