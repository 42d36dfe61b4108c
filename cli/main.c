#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command_line.h"
#include "cli/verbs.h"
#include "fuzz/campaign/upkeep.h"
#include "fuzz/run/version.h"
#include "support/alloc.h"
#include "support/buffer.h"
#include "support/exit.h"

static int (*const verb_functions[QR_VERB_COUNT])(const qr_options *) = {
    [QR_VERB_FUZZ] = qr_verb_fuzz,
    [QR_VERB_CHECK] = qr_verb_check,
    [QR_VERB_REPLAY] = qr_verb_replay,
    [QR_VERB_EVAL] = qr_verb_eval,
    [QR_VERB_GEN] = qr_verb_gen,
    [QR_VERB_INIT] = qr_verb_init,
    [QR_VERB_SHOW] = qr_show_inputs,
    [QR_VERB_CORPUS_MERGE] = qr_corpus_merge,
    [QR_VERB_CORPUS_MINIMIZE] = qr_corpus_minimize,
    [QR_VERB_CORPUS_ADD] = qr_corpus_add,
};

static bool asks_for_help(char **words, size_t count) {
  for (size_t i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
    if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0)
      return true;
  }
  return false;
}

// Finds the verb named `family` followed by `word`, or complains.
static bool find_verb(qr_verb *verb, const char *family, const char *word) {
  qr_buffer known = {0};
  bool found = false;
  for (qr_verb each = 0; each < QR_VERB_COUNT; each++) {
    const char *name = qr_verb_usages[each].name;
    if (strncmp(name, family, strlen(family)) != 0 || strchr(name + strlen(family), ' '))
      continue;
    qr_appendf(&known, "%s%s", known.length ? " " : "", name + strlen(family));
    if (strcmp(name + strlen(family), word) == 0) {
      *verb = each;
      found = true;
    }
  }
  if (!*family)
    qr_append(&known, " corpus --help --version");
  if (!found)
    qr_complain_unknown(word[0] == '-' ? "option" : "verb", word, qr_buffer_text(&known));
  qr_buffer_free(&known);
  return found;
}

static int dispatch(const char *program, char **words, size_t count) {
  if (count && (strcmp(words[0], "--version") == 0 || strcmp(words[0], "version") == 0)) {
    puts(qr_versions());
    return QR_EXIT_PASS;
  }
  bool help = asks_for_help(words, count);
  if (count && strcmp(words[0], "help") == 0)
    help = true, words++, count--;
  const char *family = "";
  if (count && strcmp(words[0], "corpus") == 0)
    family = "corpus ", words++, count--;
  if (count == 0 || asks_for_help(words, 1)) {
    qr_print_overview(help ? stdout : stderr, family);
    return help ? QR_EXIT_PASS : QR_EXIT_USAGE;
  }

  qr_verb verb = QR_VERB_COUNT;
  qr_options options;
  if (!find_verb(&verb, family, words[0]))
    return QR_EXIT_USAGE;
  if (help) {
    qr_print_verb_help(stdout, verb);
    return QR_EXIT_PASS;
  }
  qr_buffer typed = {0}; // parsing reorders the words
  for (size_t i = 1; i < count; i++) {
    qr_append(&typed, " ");
    qr_append_shell_word(&typed, words[i]);
  }
  int code = QR_EXIT_USAGE;
  if (qr_parse_command_line(&options, verb, words + 1, count - 1)) {
    options.program = program;
    options.typed = qr_buffer_text(&typed);
    code = verb_functions[verb](&options);
  }
  qr_buffer_free(&typed);
  return code;
}

// GMP and FLINT abort when memory runs out, which would read as a crash.
static void *checked(void *memory, size_t bytes) {
  if (!memory && bytes)
    qr_out_of_memory();
  return memory;
}
static void *allocate(size_t bytes) { return checked(malloc(bytes), bytes); }
static void *reallocate(void *memory, size_t bytes) {
  return checked(realloc(memory, bytes), bytes);
}
static void *reallocate_for_gmp(void *memory, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  return reallocate(memory, bytes);
}

// Unlike SIG_IGN, a handler is not passed on to subjects.
static void let_the_write_fail(int signal_number) { (void)signal_number; }

int main(int argc, char **argv) {
  mp_set_memory_functions(allocate, reallocate_for_gmp, NULL);
  __flint_set_memory_functions(allocate, qr_new, reallocate, free);
  sigaction(SIGXFSZ, &(struct sigaction){.sa_handler = let_the_write_fail}, NULL);

  const char *wrapper = getenv("QUOREM_COMMAND"); // set by ./run
  int code = dispatch(wrapper ? wrapper : argv[0], argv + 1, (size_t)argc - 1);
  flint_cleanup_master();
  if (fflush(stdout) != 0 || ferror(stdout)) {
    qr_complain("cannot write to standard output: %s", strerror(errno));
    return QR_EXIT_TROUBLE;
  }
  return code;
}
