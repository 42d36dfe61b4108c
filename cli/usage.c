#include "cli/usage.h"

#include "oracle/ops/op.h"

#include <string.h>

const qr_verb_usage qr_verb_usages[QR_VERB_COUNT] = {
    [QR_VERB_FUZZ] = {"fuzz", "[TARGET...]", "fuzz with coverage guidance, under sanitizers",
                      "The targets are integers, reciprocals, roots, polynomials, series,\n"
                      "inverses and products; all of them by default.\n",
                      "fuzz integers --time 10m --jobs 2", 0},
    [QR_VERB_CHECK] = {"check", "[FILE...]", "check a subject on the files' cases, or on hard ones",
                       "A FILE holds cases, or the test vectors of OpenSSL, BoringSSL or Botan;\n"
                       "- is standard input. With no FILE, the cases are generated.\n",
                       "check --exec 'python3 my_divider.py' --op tdiv --time 10", 0},
    [QR_VERB_REPLAY] =
        {"replay", "PATH...", "run saved findings and fuzzer inputs again",
         "A PATH is a case file, a finding, a raw fuzzer input or a folder of them.\n",
         "replay findings", 1},
    [QR_VERB_EVAL] = {"eval", "OP OPERAND...", "compute one case with the core",
                      "The results are confirmed by the operation's identity.\n",
                      "eval tdiv 10^20 7 --algo newton --base 10 --trace", 1},
    [QR_VERB_GEN] = {"gen", "", "write hard cases with their answers",
                     "Writes 1000 cases by default, to standard output.\n",
                     "gen --op tdiv --count 500 --max-bits 256 --unsigned --seed 1", 0},
    [QR_VERB_INIT] =
        {"init", "LANGUAGE", "write an adapter for your own division",
         "The languages are c, c++, python, javascript, java, rust and go. The adapter\n"
         "goes in this folder, or in --out DIR, and has one marked line to replace.\n",
         "init python", 1},
    [QR_VERB_SHOW] = {"show", "PATH...", "print raw fuzzer inputs as cases", "",
                      "show corpus/integers", 1},
    [QR_VERB_CORPUS_MERGE] = {"corpus merge", "DEST SOURCE...",
                              "add to a corpus the inputs that reach something new", "",
                              "corpus merge corpus nightly-corpus", 1},
    [QR_VERB_CORPUS_MINIMIZE] = {"corpus minimize", "[DIR]",
                                 "drop the inputs that a corpus does not need", "",
                                 "corpus minimize corpus", 0},
    [QR_VERB_CORPUS_ADD] = {"corpus add", "FINDING...", "turn findings into regression inputs", "",
                            "corpus add findings/tdiv-5c0f3e21.case", 1},
};

enum {
  FUZZ = 1 << QR_VERB_FUZZ,
  CHECK = 1 << QR_VERB_CHECK,
  REPLAY = 1 << QR_VERB_REPLAY,
  EVAL = 1 << QR_VERB_EVAL,
  GEN = 1 << QR_VERB_GEN,
  SHOW = 1 << QR_VERB_SHOW,
  CORPUS = 1 << QR_VERB_CORPUS_MERGE | 1 << QR_VERB_CORPUS_MINIMIZE | 1 << QR_VERB_CORPUS_ADD,
  RUNS = FUZZ | CHECK | REPLAY,
};

#define QR_OP(id, name, family) #name " "
static const char op_names[] =
#include "oracle/ops/ops.def"
    "all";
#undef QR_OP

const qr_option_usage qr_option_usages[QR_OPTION_END] = {
    [QR_OPTION_EXEC] = {"--exec", "COMMAND", RUNS, "test a command that speaks the line protocol",
                        NULL},
    [QR_OPTION_PLUGIN] = {"--plugin", "FILE", RUNS, "test a plug-in, a shared library", NULL},
    [QR_OPTION_SUBJECT] = {"--subject", "NAME,...", RUNS, "test built-in subjects (default: all)",
                           "core flint gmp"},
    [QR_OPTION_OP] = {"--op", "OP,...", RUNS | GEN, "keep to these operations", op_names},
    [QR_OPTION_MAX_BITS] = {"--max-bits", "N", RUNS | GEN, "keep to operands of at most N bits",
                            NULL},
    [QR_OPTION_UNSIGNED] = {"--unsigned", NULL, RUNS | GEN,
                            "keep to operands that are not negative", NULL},
    [QR_OPTION_TYPE] = {"--type", "SET", RUNS | GEN,
                        "dividend, divisor and quotient: u256, i32, 1..2^26 or 7,10", NULL},
    [QR_OPTION_DIVIDEND] = {"--dividend", "SET", RUNS | GEN,
                            "keep to these dividends, or lone operands", NULL},
    [QR_OPTION_DIVISOR] = {"--divisor", "SET", RUNS | GEN, "keep to these divisors", NULL},
    [QR_OPTION_QUOTIENT] = {"--quotient", "SET", RUNS | GEN, "the quotients that fit", NULL},
    [QR_OPTION_MODULUS] = {"--modulus", "SET", RUNS | GEN, "keep to these values of N", NULL},
    [QR_OPTION_PRIME] = {"--prime", NULL, RUNS | GEN, "keep to prime values of N", NULL},
    [QR_OPTION_OVERFLOW] = {"--overflow", "RULE", RUNS | GEN,
                            "what a quotient that does not fit must give",
                            "skip wrap saturate error"},
    [QR_OPTION_ZERO] = {"--zero", "RULE", RUNS | GEN,
                        "what a zero divisor must give: skip, error or Q,R as -1,a", NULL},
    [QR_OPTION_ROUTINE] = {"--routine", "NAME", RUNS,
                           "test a named routine; its own contract may follow", NULL},
    [QR_OPTION_TIME] = {"--time", "S", FUZZ | CHECK,
                        "seconds to run, or 10m, 2h (default: fuzz 60, check 10)", NULL},
    [QR_OPTION_COUNT] = {"--count", "N", CHECK | GEN, "stop after N generated cases", NULL},
    [QR_OPTION_SEED] = {"--seed", "N", FUZZ | CHECK | GEN,
                        "seed the random choices (default: a new seed)", NULL},
    [QR_OPTION_TIMEOUT] = {"--timeout", "S", RUNS,
                           "seconds of silence on a small case that make a hang", NULL},
    [QR_OPTION_MEMORY] = {"--memory", "MB", RUNS,
                          "megabytes that a subject may hold (default: 2048 or more)", NULL},
    [QR_OPTION_KEEP_GOING] = {"--keep-going", NULL, RUNS, "after a finding, look for other faults",
                              NULL},
    [QR_OPTION_NO_SHRINK] = {"--no-shrink", NULL, FUZZ | CHECK,
                             "report a failing case as it was found", NULL},
    [QR_OPTION_JOBS] = {"--jobs", "N", FUZZ | CHECK,
                        "share the work among N processes (default: 1)", NULL},
    [QR_OPTION_CORPUS] = {"--corpus", "DIR", FUZZ | CORPUS,
                          "where inputs are kept (default: corpus)", NULL},
    [QR_OPTION_NO_SEEDS] = {"--no-seeds", NULL, FUZZ, "leave out the corpus that comes with quorem",
                            NULL},
    [QR_OPTION_SANITIZER] = {"--sanitizer", "NAME", FUZZ | REPLAY | CORPUS,
                             "address brings undefined behaviour with it", "address memory"},
    [QR_OPTION_INSTRUMENT_FLINT] = {"--instrument-flint", NULL, FUZZ | REPLAY | CORPUS,
                                    "put FLINT's division under the sanitizers too", NULL},
    [QR_OPTION_COVERAGE] = {"--coverage", NULL, FUZZ,
                            "report the coverage of the core, and of FLINT if instrumented", NULL},
    [QR_OPTION_ALGO] = {"--algo", "NAME", RUNS | EVAL, "the core's algorithm",
                        "auto classical newton ahu bisect binary-newton crt halving"},
    [QR_OPTION_BASE] = {"--base", "B", RUNS | EVAL,
                        "the core's base, from 2 to 2^64 (default: 2^64)", NULL},
    [QR_OPTION_GUARD] = {"--guard", "G", RUNS | EVAL, "guard digits in Newton's step (default: 6)",
                         NULL},
    [QR_OPTION_TRACE] = {"--trace", NULL, EVAL,
                         "print each step's values, and each bound with its slack", NULL},
    [QR_OPTION_HEX] = {"--hex", NULL, EVAL | GEN | SHOW, "print numbers in hexadecimal", NULL},
    [QR_OPTION_FORMAT] = {"--format", "NAME", GEN, "the output's format (default: case)",
                          "case openssl json"},
    [QR_OPTION_OUT] = {"--out", "DIR", RUNS, "where findings and reports go (default: findings)",
                       NULL},
    [QR_OPTION_JSON] = {"--json", NULL, RUNS | EVAL | GEN, "print JSON on standard output", NULL},
    [QR_OPTION_JUNIT] = {"--junit", "FILE", RUNS, "write a JUnit XML report", NULL},
};

const char qr_exit_code_help[] = "0  results were compared, and none was wrong\n"
                                 "1  a finding\n"
                                 "2  bad usage or bad input\n"
                                 "3  the job could not be done\n";

enum { HELP_COLUMN = 22, HELP_WIDTH = 80 };

void qr_print_overview(FILE *out, const char *prefix) {
  fputs("Usage: quorem VERB [ARGUMENT...] [OPTION...]\n\n"
        "Finds faults in the division of integers and polynomials.\n\nVerbs:\n",
        out);
  const qr_verb_usage *first = NULL;
  for (qr_verb verb = 0; verb < QR_VERB_COUNT; verb++) {
    const qr_verb_usage *usage = &qr_verb_usages[verb];
    if (strncmp(usage->name, prefix, strlen(prefix)) == 0) {
      fprintf(out, "  %-17s %s\n", usage->name, usage->summary);
      first = first ? first : usage;
    }
  }
  fprintf(out,
          "\nExample:\n  quorem %s\n\nExit codes:\n%s\n"
          "`quorem VERB --help` lists a verb's options; `quorem --version` names the libraries.\n",
          first ? first->example : "--help", qr_exit_code_help);
}

static void print_choices(FILE *out, const char *choices) {
  for (int column = HELP_WIDTH; *choices;) {
    int length = (int)strcspn(choices, " ");
    if (column + length + 1 >= HELP_WIDTH)
      column = fprintf(out, "\n%*s", HELP_COLUMN + 1, "");
    column += fprintf(out, " %.*s%s", length, choices, choices[length] ? "," : "");
    choices += length + (choices[length] != '\0');
  }
}

void qr_print_verb_help(FILE *out, qr_verb verb) {
  const qr_verb_usage *usage = &qr_verb_usages[verb];
  fprintf(out, "Usage: quorem %s %s%s[OPTION...]\n\nquorem %s: %s.\n%s\nOptions:\n", usage->name,
          usage->arguments, *usage->arguments ? " " : "", usage->name, usage->summary,
          usage->details);
  for (qr_option option = 0; option < QR_OPTION_END; option++) {
    const qr_option_usage *row = &qr_option_usages[option];
    if (!qr_option_applies(option, verb))
      continue;
    int used = fprintf(out, "  %s %s", row->name, row->value ? row->value : "");
    fprintf(out, "%*s%s%s", HELP_COLUMN - used, "", row->summary, row->choices ? ":" : "");
    if (row->choices)
      print_choices(out, row->choices);
    fputc('\n', out);
  }
  fputs(verb == QR_VERB_EVAL ? "\nOperations:\n" : "", out);
  for (qr_op op = 0; verb == QR_VERB_EVAL && op < QR_OP_COUNT; op++)
    fprintf(out, "  %s %s\n", qr_ops[op]->name, qr_ops[op]->field_names);
  fprintf(out, "\nExample:\n  quorem %s\n", usage->example);
}
