// The exit codes of every quorem program.
#ifndef QUOREM_SUPPORT_EXIT_H
#define QUOREM_SUPPORT_EXIT_H

enum {
  QR_EXIT_PASS = 0,    // results were compared, and none was wrong
  QR_EXIT_FINDING = 1, // a wrong result, broken bound, crash, hang or sanitizer report
  QR_EXIT_USAGE = 2,   // bad usage or bad input
  QR_EXIT_TROUBLE = 3, // the job could not be done
};

#endif
