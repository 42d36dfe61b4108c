// What `check` shows and records while it works.
#ifndef QUOREM_FUZZ_RUN_PROGRESS_H
#define QUOREM_FUZZ_RUN_PROGRESS_H

#include "fuzz/run/run.h"

// Adds a sample to the run's timeline if one is due, and rewrites a line on a terminal. With a
// `text`, that is the line, and it also goes to a log now and then.
void qr_note_progress(qr_run *run, const char *text);

// Takes a last sample, and erases the line so that something else can be printed.
void qr_pause_progress(qr_run *run);

#endif
