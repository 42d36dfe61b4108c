// `check` without files: hard cases for each routine, and every case where there are few enough.
#ifndef QUOREM_CLI_GENERATED_H
#define QUOREM_CLI_GENERATED_H

#include "cli/run.h"

void qr_check_generated(qr_run *run, qr_subject *subject, const qr_routines *routines);

#endif
