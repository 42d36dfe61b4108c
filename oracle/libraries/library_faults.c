#include "oracle/libraries/library_faults.h"

#include <string.h>

static const qr_library_fault faults[] = {
    {"GMP's mpz_sqrt gives a root 1 too small",
     &gmp_version,
     "6.2.1",
     "6.3.0",
     QR_OP_SQRTREM,
     {"wrong result in mpz_sqrt", "wrong result in fmpz_sqrt"},
     "root too small",
     "sqrtrem 2^766+2^612+2^392-2^301-0xffffe*2^236"},
};

const qr_library_fault *qr_library_fault_at(size_t index) {
  for (const qr_library_fault *fault = faults; fault < faults + QR_COUNT(faults); fault++) {
    if (strverscmp(fault->first, *fault->version) <= 0 &&
        strverscmp(*fault->version, fault->last) <= 0 && index-- == 0)
      return fault;
  }
  return NULL;
}

bool qr_know_library_fault(qr_known_list *list, size_t number, const qr_library_fault *fault) {
  bool fits = true;
  for (size_t i = 0; i < QR_COUNT(fault->titles) && fault->titles[i]; i++)
    fits &= qr_known_add(list, number, fault->op, fault->titles[i], fault->symptom, "");
  return fits;
}
