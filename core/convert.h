// Change of base, by divide and conquer, with multiplication alone.
#ifndef QUOREM_CORE_CONVERT_H
#define QUOREM_CORE_CONVERT_H

#include "core/radix.h"

// Rewrites two natural numbers in `base`, which becomes the operation's base.
void qr_change_base(qr_context *cx, qr_base base, qr_radix *x, qr_radix *y);

#endif
