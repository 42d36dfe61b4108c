// The dynamic loader gives a plug-in quorem's definition of any name that both have, such as
// `__udivmodti4`, `drem` or `mpz_tdiv_qr`. This points those references back at the plug-in's own.
#ifndef QUOREM_ORACLE_SUBJECTS_PLUGIN_REBIND_H
#define QUOREM_ORACLE_SUBJECTS_PLUGIN_REBIND_H

#include <stdbool.h>

#include "support/buffer.h"

// Rebinds `root`, a handle from dlopen, and the libraries that were loaded with it. No other
// library is changed. A reference to what they do not define stays, so a sanitizer still intercepts
// it. Returns false, with the symbol and the remedy in `error`, if one cannot be rebound.
bool qr_rebind(void *root, qr_buffer *error);

#endif
