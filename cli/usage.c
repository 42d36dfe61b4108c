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
  qr_option option;
  for (size_t i = 0; qr_option_at(&option, i); i++) {
    if (!qr_option_applies(&option, verb))
      continue;
    int used = fprintf(out, "  %s %s", option.name, option.value ? option.value : "");
    fprintf(out, "%*s%s%s", HELP_COLUMN - used, "", option.summary, option.choices ? ":" : "");
    if (option.choices)
      print_choices(out, option.choices);
    fputc('\n', out);
  }
  fputs(verb == QR_VERB_EVAL ? "\nOperations:\n" : "", out);
  for (qr_op op = 0; verb == QR_VERB_EVAL && op < QR_OP_COUNT; op++) {
    qr_buffer names = {0};
    qr_append_field_names(&names, op);
    fprintf(out, "  %s %s\n", qr_ops[op]->name, names.bytes);
    qr_buffer_free(&names);
  }
  fprintf(out, "\nExample:\n  quorem %s\n", usage->example);
}
