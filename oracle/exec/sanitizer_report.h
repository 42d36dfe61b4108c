// From the end of a process, and what it or a sanitizer wrote then, to a verdict of a few lines.
// No other file reads a sanitizer's words.
#ifndef QUOREM_ORACLE_EXEC_SANITIZER_REPORT_H
#define QUOREM_ORACLE_EXEC_SANITIZER_REPORT_H

#include "oracle/exec/subprocess.h"
#include "oracle/verdict.h"

// Whether a sanitizer or libFuzzer has begun a report on the process's standard error.
bool qr_has_report(const qr_subprocess *process);

// Gives QR_CRASH or QR_SANITIZER_REPORT, with any cause that a sanitizer names, for a process that
// has exited or closed its output. With `built_in`, the stack tells which of the built-in subjects
// is the culprit.
void qr_judge_exit(qr_verdict *verdict, const qr_subprocess *process, const char *culprit,
                   bool built_in);

// Adds the last lines of the log, but libFuzzer's own, to the verdict's detail.
void qr_quote_log(qr_verdict *verdict, const char *log);

#endif
