// Results that a file states are judged like any subject's.
#ifndef QUOREM_CLI_STATED_H
#define QUOREM_CLI_STATED_H

#include "cli/run.h"
#include "oracle/case/text/case_file.h"

// Reports a finding against the file if a result that the entry states is wrong, and then returns
// false.
bool qr_check_stated(qr_run *run, const char *path, const qr_file_entry *entry);

#endif
