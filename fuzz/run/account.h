// What a run was asked to test, and what it left out. With the tally, which holds what was judged,
// this is the one record from which the verdict and every report come. Whatever drops a case, a
// result, a cell or an option must enter it here or in the tally.
#ifndef QUOREM_FUZZ_RUN_ACCOUNT_H
#define QUOREM_FUZZ_RUN_ACCOUNT_H

#include "fuzz/run/options.h"

// A saved finding of --known, or a fault of the libraries that quorem knows of.
typedef struct {
  char *name; // its file, or its description
  bool is_librarys;
  bool still_fails;   // its own case failed in a known way when the run began
  const char *excuse; // why that case did not fail; NULL if it did, or if nothing need be said
} qr_known_fault;

// Starts as {0}.
typedef struct {
  qr_op_set planned_ops; // what a verb means to try; the reports list them even if it stops early

  // Of files.
  uint64_t stated_cases, stated_results; // whose stated results were judged
  uint64_t outside;                      // cases that were not sent, being outside the contract
  uint64_t passed_over;                  // stanzas or files that hold no division

  qr_op_set swept_ops;       // each of whose cases was sent, in every routine that has them
  bool exhaustive;           // every case of every contract was compared
  uint64_t exhaustive_cases; // of the contracts that were tried whole

  qr_known_fault *known; // by their numbers in the tally's list
  size_t known_count, known_capacity;

  // Printable lines, each with its newline.
  qr_buffer untested; // what was asked for and not tested. Any line here bars a PASS
  qr_buffer notes;    // what had no effect, or was passed over without harm
  bool refused;       // a line of `untested` is bad usage
} qr_account;

void qr_account_clear(qr_account *account);

// The failures that were taken for that known fault, at least one if its own case failed.
uint64_t qr_known_failures(const qr_account *account, const qr_tally *tally, size_t fault);

// Adds a line to `untested` or `notes`, unless it is there already. A long list is cut short.
void qr_account_add(qr_buffer *lines, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Once the run is over: enters whatever the options asked for and the tally does not show.
// `generates` says that the cases were made by quorem, and not read from files.
void qr_account_settle(qr_account *account, const qr_options *options, const qr_tally *tally,
                       bool generates);

// NULL, or why --divisor means nothing to any of these operations, of which some are on
// polynomials.
const char *qr_divisor_misfit(const qr_written *written, const qr_contract *contract,
                              qr_op_set ops);

#endif
