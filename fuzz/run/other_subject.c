#include "fuzz/run/other_subject.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "support/alloc.h"

// Where the subject is named in a finding's command; NULL if the line is anything else.
static const char *subject_in(const char *line) {
  static const char *const options[] = {" --exec ", " --exec=", " --plugin ", " --plugin="};
  const char *first = NULL;
  bool is_command = strncmp(line, "# reproduce ", strlen("# reproduce ")) == 0 ||
                    strncmp(line, "# rerun ", strlen("# rerun ")) == 0;
  for (size_t i = 0; is_command && i < QR_COUNT(options); i++) {
    const char *found = strstr(line, options[i]);
    first = found && (!first || found < first) ? found : first;
  }
  return first;
}

// A raw input has no comments, but was saved beside a case file.
static FILE *open_comments(const qr_loaded_file *file) {
  const char *ending = strrchr(file->path, '.');
  bool beside = !file->cases && ending && strcmp(ending, ".input") == 0;
  char *path =
      qr_format("%.*s%s", (int)(beside ? (size_t)(ending - file->path) : strlen(file->path)),
                file->path, beside ? ".case" : "");
  struct stat status; // a pipe cannot be read twice
  bool readable = (file->cases || beside) && stat(path, &status) == 0 && S_ISREG(status.st_mode);
  FILE *text = readable ? fopen(path, "re") : NULL;
  free(path);
  return text;
}

static void refuse(qr_run *run, const char *path, const char *line, const char *subject) {
  const qr_options *options = run->options;
  qr_buffer command = {0};
  const char *verb = strstr(line, " replay ");
  if (verb && verb < subject) {
    qr_append_shell_word(&command, options->program);
    qr_append(&command, " replay");
    for (size_t i = 0; i < options->argument_count; i++) {
      qr_append(&command, " ");
      qr_append_shell_word(&command, options->arguments[i]);
    }
  } else { // it repeats only in its run
    subject = strchr(line + strlen("# "), ' ');
    subject += strspn(subject, " ");
  }
  qr_run_trouble(run,
                 "%s is a finding in another subject, which was not given. The file names this "
                 "one; read the command, and run it if it is yours:\n%s%.*s",
                 path, qr_buffer_text(&command), (int)strcspn(subject, "\r\n"), subject);
  qr_buffer_free(&command);
}

bool qr_needs_other_subject(qr_run *run, const qr_loader *loader) {
  const qr_subject_choice *given = &run->options->subject;
  char *line = NULL;
  size_t capacity = 0;
  for (size_t i = 0;
       !given->names && !given->command && !given->plugin && !run->troubled && i < loader->count;
       i++) {
    FILE *text = open_comments(&loader->files[i]);
    while (text && !run->troubled && getline(&line, &capacity, text) > 0 && *line == '#') {
      if (subject_in(line))
        refuse(run, loader->files[i].path, line, subject_in(line));
    }
    if (text)
      fclose(text);
  }
  free(line);
  return run->troubled;
}
