// The clock by which quorem measures every time. Tests make it run faster than real time, so that
// they need not sit out its long waits: QUOREM_CLOCK_RATE=10 makes each real second count as ten.
// The processes that quorem starts inherit the variable, and so agree on the time.
#ifndef QUOREM_SUPPORT_CLOCK_H
#define QUOREM_SUPPORT_CLOCK_H

// Seconds on a clock that never steps back.
double qr_now(void);

// The clock's seconds in one real second. Multiply a time that the system reports by it, and divide
// a wait that the system is asked for.
double qr_clock_rate(void);

#endif
