// From a verb's words to its options.
#ifndef QUOREM_CLI_COMMAND_LINE_H
#define QUOREM_CLI_COMMAND_LINE_H

#include "cli/usage.h"
#include "fuzz/run/options.h"

// Parses the words after the verb, moving the arguments to their front. On bad usage, complains
// and returns false.
bool qr_parse_command_line(qr_options *options, qr_verb verb, char **words, size_t count);

#endif
