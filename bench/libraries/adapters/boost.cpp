// Boost.Multiprecision's cpp_int.
#include <boost/multiprecision/cpp_int.hpp>

#include "quorem_convert.h"

using boost::multiprecision::cpp_int;

static cpp_int load(const quorem_int *from) {
  cpp_int magnitude;
  import_bits(magnitude, from->limbs, from->limbs + from->capacity, 64, false);
  return from->negative ? -magnitude : magnitude;
}

static quorem_status store(quorem_int *to, const cpp_int &from) {
  quorem_status status =
      quorem_set_limbs(to, from.backend().limbs(), from.backend().size(), 8, 64, 0);
  to->negative = from.backend().sign();
  return status;
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  cpp_int quotient, remainder;
  divide_qr(load(a), load(b), quotient, remainder);
  quorem_status status = store(q, quotient);
  return status ? status : store(r, remainder);
}
