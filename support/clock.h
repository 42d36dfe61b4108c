#ifndef QUOREM_SUPPORT_CLOCK_H
#define QUOREM_SUPPORT_CLOCK_H

// Seconds on a clock that never steps back.
double qr_now(void);

#endif
