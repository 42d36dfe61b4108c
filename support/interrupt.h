// Stopping in good order on Ctrl-C and SIGTERM.
#ifndef QUOREM_SUPPORT_INTERRUPT_H
#define QUOREM_SUPPORT_INTERRUPT_H

#include <stdbool.h>

// From now on SIGINT, SIGTERM and SIGHUP make blocking calls fail with EINTR, and are remembered.
void qr_catch_interrupts(void);

bool qr_interrupted(void);

#endif
