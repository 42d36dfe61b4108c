// What the workspace tells ASan and MSan about its words. In other builds, nothing.
#ifndef QUOREM_CORE_ARITH_POISON_H
#define QUOREM_CORE_ARITH_POISON_H

#ifdef __has_feature
#define QR_HAS_FEATURE(feature) __has_feature(feature)
#else
#define QR_HAS_FEATURE(feature) 0
#endif

// qr_poison makes it an error to use the words. qr_expose lets them be written, and so defined.
#if QR_HAS_FEATURE(address_sanitizer) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#define QR_SANITIZED
enum { QR_RED_ZONE = 4 };
#define qr_poison(words, length) __asan_poison_memory_region(words, (length) * sizeof *(words))
#define qr_expose(words, length) __asan_unpoison_memory_region(words, (length) * sizeof *(words))
#elif QR_HAS_FEATURE(memory_sanitizer)
#include <sanitizer/msan_interface.h>
#define QR_SANITIZED
enum { QR_RED_ZONE = 4 };
#define qr_poison(words, length) __msan_poison(words, (length) * sizeof *(words))
#define qr_expose(words, length) ((void)0)
#else
enum { QR_RED_ZONE = 0 };
#define qr_poison(words, length) ((void)0)
#define qr_expose(words, length) ((void)0)
#endif

#endif
