// quorem init: writes an adapter for a language, ready to run.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/init/files.h"
#include "cli/verbs.h"
#include "support/alloc.h"
#include "support/exit.h"
#include "support/files.h"

enum { MOST_FILES = 3 };

typedef struct {
  const char *names;             // parted by spaces; the first is the usual one
  const char *files[MOST_FILES]; // the adapter, then what it includes
  const char *build;             // NULL if there is nothing to build
  const char *subject;           // for quorem check
} language;

#define HEADERS "quorem_convert.h", "quorem_plugin.h"

static const language languages[] = {
    {"c",
     {"adapter.c", HEADERS},
     "cc -O2 -shared -fPIC -Wl,-Bsymbolic -o adapter.so adapter.c",
     "--plugin adapter.so"},
    {"c++ cpp cxx",
     {"adapter.cpp", HEADERS},
     "c++ -O2 -shared -fPIC -Wl,-Bsymbolic -o adapter.so adapter.cpp",
     "--plugin adapter.so"},
    {"python py python3", {"adapter.py"}, NULL, "--exec 'python3 adapter.py'"},
    {"javascript js node", {"adapter.js"}, NULL, "--exec 'node adapter.js'"},
    {"java", {"Adapter.java"}, NULL, "--exec 'java -Xlog:disable Adapter.java'"},
    {"rust rs", {"adapter.rs"}, "rustc -O adapter.rs", "--exec ./adapter --type i128"},
    {"go golang", {"adapter.go"}, "go build -o adapter adapter.go", "--exec ./adapter"},
};

static const language *language_named(const char *word) {
  qr_buffer known = {0};
  const language *found = NULL;
  for (const language *each = languages; each < languages + QR_COUNT(languages); each++) {
    qr_appendf(&known, "%s%.*s", known.length ? " " : "", (int)strcspn(each->names, " "),
               each->names);
    for (const char *name = each->names; *name; name += strspn(name, " ")) {
      size_t length = strcspn(name, " ");
      found = length == strlen(word) && strncasecmp(name, word, length) == 0 ? each : found;
      name += length;
    }
  }
  if (!found)
    qr_complain_unknown("language", word, known.bytes);
  qr_buffer_free(&known);
  return found;
}

static const char *text_of(const char *name) {
  const qr_embedded_file *file = qr_embedded_files;
  while (strcmp(file->name, name) != 0)
    file++;
  return file->text;
}

// Whether writing the file loses nothing.
static bool may_write(const char *path, const char *text) {
  qr_buffer present = {0};
  bool may = access(path, F_OK) != 0 || (qr_read_file(&present, path, strlen(text)) &&
                                         strcmp(qr_buffer_text(&present), text) == 0);
  if (!may)
    qr_complain("%s exists and differs: move it away, or choose another folder with --out", path);
  qr_buffer_free(&present);
  return may;
}

static int write_files(const language *chosen, const char *folder) {
  char *paths[MOST_FILES] = {0};
  int code = QR_EXIT_PASS;
  for (size_t i = 0; i < MOST_FILES && chosen->files[i]; i++) {
    paths[i] = qr_format("%s/%s", folder, chosen->files[i]);
    code = may_write(paths[i], text_of(chosen->files[i])) ? code : QR_EXIT_USAGE;
  }
  for (size_t i = 0; i < MOST_FILES && paths[i]; i++) {
    const char *text = text_of(chosen->files[i]);
    if (code == QR_EXIT_PASS &&
        !(qr_make_folders(folder) && qr_write_file(paths[i], text, strlen(text)))) {
      qr_complain("cannot write %s: %s", paths[i], strerror(errno));
      code = QR_EXIT_TROUBLE;
    }
    free(paths[i]);
  }
  return code;
}

static void print_next_steps(const language *chosen, const qr_options *options) {
  qr_buffer text = {0};
  qr_appendf(&text, "Wrote %s%s. Put your routine on the line marked REPLACE, then run:\n",
             chosen->files[0], chosen->files[1] ? " and the headers that it includes" : "");
  // A relative path to quorem would lead nowhere from the other folder.
  char *program =
      options->has_out && strchr(options->program, '/') ? realpath(options->program, NULL) : NULL;
  if (options->has_out) {
    qr_append(&text, options->out[0] == '-' ? "  cd ./" : "  cd ");
    qr_append_shell_word(&text, options->out);
    qr_append(&text, "\n");
  }
  if (chosen->build)
    qr_appendf(&text, "  %s\n", chosen->build);
  qr_append(&text, "  ");
  qr_append_shell_word(&text, program ? program : options->program);
  printf("%s check %s\n", text.bytes, chosen->subject);
  free(program);
  qr_buffer_free(&text);
}

int qr_verb_init(const qr_options *options) {
  if (options->argument_count > 1) {
    qr_complain("init takes one LANGUAGE; --out DIR chooses the folder");
    return QR_EXIT_USAGE;
  }
  const language *chosen = language_named(options->arguments[0]);
  int code = chosen ? write_files(chosen, options->has_out ? options->out : ".") : QR_EXIT_USAGE;
  if (code == QR_EXIT_PASS)
    print_next_steps(chosen, options);
  return code;
}
