// The ranges that the inner loops rely on. Each name is also that of a Coq theorem.
//
// They cost too much to be bounds, so only the builds that test and fuzz assert them: those under
// ASan or MSan, and those that define QR_ASSERT_RANGES. There, a broken range aborts.
#ifndef QUOREM_CORE_ARITH_RANGES_H
#define QUOREM_CORE_ARITH_RANGES_H

#include "core/arith/poison.h"

#if defined(QR_SANITIZED) && !defined(QR_ASSERT_RANGES)
#define QR_ASSERT_RANGES
#endif

#ifdef QR_ASSERT_RANGES
#undef NDEBUG
#include <assert.h>
#define QR_RANGE(name, holds) assert(#name && (holds))
#else
#define QR_RANGE(name, holds) ((void)0)
#endif

#endif
