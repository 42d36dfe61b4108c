// What the fuzzers ask of the sanitizers. Each does nothing in a build without its sanitizer.
#ifndef QUOREM_FUZZ_TARGETS_SANITIZERS_H
#define QUOREM_FUZZ_TARGETS_SANITIZERS_H

#include "oracle/case/case.h"

// MSan does not see GMP, FLINT or a plug-in write. Between these two calls it trusts what is passed
// to libc.
void qr_trust_libraries(void);
void qr_distrust_libraries(void);

// Tells MSan that the operands are defined, before the core reads them.
void qr_mark_defined(const qr_case *c);
void qr_mark_words_defined(const uint64_t *words, size_t count);

// Has MSan report if the core gave out words that it never wrote.
void qr_expect_defined(const uint64_t *words, size_t count);

size_t qr_allocated_bytes(void);

// Prints a report and returns true if memory has leaked. Takes milliseconds.
bool qr_has_leaked(void);

// Writes the coverage profile, which _exit would lose.
void qr_write_profile(void);

#endif
