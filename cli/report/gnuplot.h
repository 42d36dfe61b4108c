#ifndef QUOREM_CLI_REPORT_GNUPLOT_H
#define QUOREM_CLI_REPORT_GNUPLOT_H

#include <stdbool.h>

#include "support/buffer.h"

// Runs the script and appends what gnuplot prints. False if gnuplot is missing or fails.
bool qr_run_gnuplot(qr_buffer *output, const qr_buffer *script);

#endif
