// Counts and times as people read them.
#ifndef QUOREM_SUPPORT_FIGURES_H
#define QUOREM_SUPPORT_FIGURES_H

#include "support/buffer.h"

// "4,294,967,296", or "3.4e+38" past what a double holds exactly.
void qr_append_count(qr_buffer *out, double count);

// "40 s", "12 minutes", "3 hours", "5 days" or "2e+23 years", rounded up.
void qr_append_duration(qr_buffer *out, double seconds);

#endif
