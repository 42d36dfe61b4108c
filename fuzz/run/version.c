#include "fuzz/run/version.h"

#include "oracle/case/case.h"

#ifndef QUOREM_VERSION // from tools/version.bzl
#define QUOREM_VERSION "unknown"
#endif

const char *qr_quorem_version(void) { return QUOREM_VERSION; }
const char *qr_flint_version(void) { return flint_version; }
const char *qr_gmp_version(void) { return gmp_version; }

const char *qr_versions(void) {
  static char text[128];
  snprintf(text, sizeof text, "quorem %s, FLINT %s, GMP %s", qr_quorem_version(),
           qr_flint_version(), qr_gmp_version());
  return text;
}
