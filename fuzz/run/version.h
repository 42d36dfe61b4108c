// The versions of quorem and of the libraries that it has loaded.
#ifndef QUOREM_FUZZ_RUN_VERSION_H
#define QUOREM_FUZZ_RUN_VERSION_H

const char *qr_quorem_version(void);
const char *qr_flint_version(void);
const char *qr_gmp_version(void);

// "quorem 1.2.0, FLINT 2.9.0, GMP 6.2.1"
const char *qr_versions(void);

#endif
