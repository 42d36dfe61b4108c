// The meaning of each option.
#ifndef QUOREM_CLI_OPTION_VALUES_H
#define QUOREM_CLI_OPTION_VALUES_H

#include "cli/usage.h"
#include "fuzz/run/options.h"

// Stores an option's value, which is "" for a switch. If it is bad, complains and returns false.
bool qr_store_option(qr_options *options, qr_option option, const char *value);

#endif
