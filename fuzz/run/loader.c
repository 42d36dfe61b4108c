#include "fuzz/run/loader.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "oracle/types/text/decode.h"
#include "oracle/types/text/input_limits.h"
#include "oracle/types/text/span.h"
#include "support/alloc.h"
#include "support/files.h"

static bool is_report(const char *name) {
  static const char *const endings[] = {".html", ".json", ".xml", ".log", ".md", ".svg"};
  const char *ending = strrchr(name, '.');
  for (size_t i = 0; ending && i < QR_COUNT(endings); i++) {
    if (strcmp(ending, endings[i]) == 0)
      return true;
  }
  return false;
}

static qr_saved_command read_command(const char *words, bool reproduces) {
  static const char *const options[] = {" --exec ", " --exec=", " --plugin ", " --plugin="};
  words += strspn(words, " ");
  qr_saved_command saved = {.command = qr_format("%.*s", (int)strcspn(words, "\r\n"), words)};
  for (size_t i = 0; i < QR_COUNT(options); i++) {
    const char *found = strstr(saved.command, options[i]);
    if (found && (!saved.subject || found < saved.subject))
      saved.subject = found;
  }
  const char *verb = strstr(saved.command, " replay ");
  saved.replays = verb && (!saved.subject || verb < saved.subject);
  saved.instruments_flint = reproduces && strstr(saved.command, " --instrument-flint");
  return saved;
}

static const char *after_prefix(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static qr_saved_finding *add_finding(qr_loaded_file *file, size_t first_line) {
  file->findings = qr_grow(file->findings, &file->finding_capacity, file->finding_count + 1,
                           sizeof *file->findings);
  file->findings[file->finding_count] = (qr_saved_finding){.first_line = first_line};
  return &file->findings[file->finding_count++];
}

// Of several commands, keeps the first that names a subject, since the built-in ones cannot stand
// in for that.
static void keep_command(qr_saved_command *kept, qr_saved_command found) {
  bool instruments_flint = kept->instruments_flint || found.instruments_flint;
  bool replaces = !kept->command || (found.subject && !kept->subject);
  free(replaces ? kept->command : found.command);
  *kept = replaces ? found : *kept;
  kept->instruments_flint = instruments_flint;
}

static char *rest_of_line(const char *text) {
  qr_span rest = qr_span_trim((qr_span){text, text + strcspn(text, "\n")});
  return qr_format("%.*s", (int)qr_span_length(rest), rest.start);
}

static void read_comment(qr_loaded_file *file, const char *text, size_t line) {
  qr_saved_finding *last = file->finding_count ? &file->findings[file->finding_count - 1] : NULL;
  const char *title = after_prefix(text, "# Finding: "),
             *symptom = after_prefix(text, "# symptom ");
  const char *reproduce = after_prefix(text, "# reproduce "),
             *rerun = after_prefix(text, "# rerun ");
  if (title) {
    add_finding(file, line)->title = rest_of_line(title);
  } else if (reproduce || rerun) {
    keep_command(&file->saved, read_command(reproduce ? reproduce : rerun, reproduce != NULL));
    (last && !last->has_command ? last : add_finding(file, line))->has_command = true;
  } else if (last && last->title && line == last->first_line + 1) {
    last->cause = rest_of_line(text + 1);
  } else if (last && symptom && !last->symptom) {
    last->symptom = rest_of_line(symptom);
  }
}

// Finds the comments that quorem writes in a finding.
static void read_comments(qr_loaded_file *file, qr_buffer *text) {
  if (text->length && (memchr(text->bytes, '\0', text->length) ||
                       memchr(text->bytes, '\r', text->length) || text->bytes[0] & 0x80))
    qr_decode(text);
  size_t line = 1;
  for (const char *at = qr_buffer_text(text); *at; line++) {
    at += strspn(at, " \t");
    if (*at == '#')
      read_comment(file, at, line);
    at += strcspn(at, "\n");
    at += *at == '\n';
  }
}

static void clear_finding(qr_saved_finding *finding) {
  free(finding->title);
  free(finding->cause);
  free(finding->symptom);
}

static void clear_findings(qr_loaded_file *file) {
  while (file->finding_count > 0)
    clear_finding(&file->findings[--file->finding_count]);
}

// Gives each finding its last case, and drops those that have none.
static void find_failing_cases(qr_loaded_file *file) {
  size_t started = 0, kept = 0;
  for (const qr_file_entry *entry;
       file->finding_count && (entry = qr_case_file_next(file->cases));) {
    while (started < file->finding_count && file->findings[started].first_line < entry->line)
      started++;
    if (started > 0)
      file->findings[started - 1].line = entry->line;
  }
  for (size_t i = 0; i < file->finding_count; i++) {
    if (file->findings[i].line)
      file->findings[kept++] = file->findings[i];
    else
      clear_finding(&file->findings[i]);
  }
  file->finding_count = kept;
}

// A raw input has no comments, but a finding's STEM.input is saved beside its STEM.case.
static void read_comments_beside(qr_loaded_file *file, const char *input_path) {
  const char *ending = strrchr(input_path, '.');
  if (!ending || strcmp(ending, ".input") != 0)
    return;
  char *path = qr_format("%.*s.case", (int)(ending - input_path), input_path);
  qr_buffer text = {0};
  struct stat status;
  if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
    qr_read_file(&text, path, QR_MAX_FILE_BYTES);
  read_comments(file, &text);
  clear_findings(file);
  add_finding(file, 0);
  qr_buffer_free(&text);
  free(path);
}

static void clear_file(qr_loaded_file *file) {
  qr_case_file_close(file->cases);
  qr_buffer_free(&file->raw);
  free(file->path);
  free(file->saved.command);
  clear_findings(file);
  free(file->findings);
}

static bool add_file(qr_loader *loader, const char *path, bool in_folder) {
  bool lenient = in_folder && loader->lenient;
  qr_loaded_file file = {0};
  qr_buffer error = {0};
  const char *cause = NULL;
  if (!qr_read_file(&file.raw, strcmp(path, "-") == 0 ? "/dev/stdin" : path, QR_MAX_FILE_BYTES)) {
    cause = strerror(errno);
    if (errno == EFBIG)
      qr_appendf(&error, "%s: too large: the limit for a file is %d MiB", path,
                 QR_MAX_FILE_BYTES >> 20);
  } else if (qr_is_raw_input(file.raw.bytes, file.raw.length)) {
    cause = qr_decode_input(&loader->c, &loader->recipe, file.raw.bytes, file.raw.length);
    // A corpus that grew under --zero holds such inputs, and other runs skip them.
    if (cause && !qr_recipe_read(&loader->recipe, file.raw.bytes, file.raw.length) &&
        qr_case_lacks_unit(&loader->c) &&
        (in_folder || qr_zero_rule_covers(loader->contract, &loader->c)))
      cause = NULL;
    read_comments_beside(&file, path);
  } else {
    file.cases =
        qr_case_file_from_bytes(path, file.raw.bytes, file.raw.length, loader->contract, &error);
    if (file.cases) {
      read_comments(&file, &file.raw);
      find_failing_cases(&file);
    }
    qr_buffer_free(&file.raw);
  }
  if (cause && error.length == 0)
    qr_appendf(&error, "%s: %s", path, cause);

  bool usable = error.length == 0;
  if (usable) {
    file.path = qr_format("%s", path);
    loader->files = qr_grow(loader->files, &loader->capacity, loader->count + 1, sizeof file);
    loader->files[loader->count++] = file;
  } else {
    if (!lenient || !loader->passed_over)
      qr_complain("%s%s", lenient ? "passing over " : "", error.bytes);
    loader->passed_over = true;
    clear_file(&file);
  }
  qr_buffer_free(&error);
  return usable || lenient;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
  return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool add_entry(qr_loader *loader, FTS *walk, FTSENT *entry) {
  if (entry->fts_level > FTS_ROOTLEVEL && entry->fts_name[0] == '.') {
    fts_set(walk, entry, FTS_SKIP);
    return true;
  }
  if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
    qr_complain("%s: %s", entry->fts_path, strerror(entry->fts_errno));
    return false;
  }
  bool file =
      entry->fts_info == FTS_F || entry->fts_info == FTS_NS || entry->fts_info == FTS_SLNONE;
  return !file || is_report(entry->fts_name) || add_file(loader, entry->fts_path, true);
}

bool qr_load(qr_loader *loader, const char *path) {
  if (!loader->files) {
    loader->files = qr_grow(NULL, &loader->capacity, 1, sizeof *loader->files);
    qr_case_init(&loader->c);
  }
  if (!qr_is_folder(path))
    return add_file(loader, path, false);
  FTS *walk = fts_open((char *[]){(char *)path, NULL}, FTS_LOGICAL, by_name);
  if (!walk)
    qr_out_of_memory();
  bool valid = true;
  for (FTSENT *entry; valid && (entry = fts_read(walk));)
    valid = add_entry(loader, walk, entry);
  fts_close(walk);
  return valid;
}

bool qr_load_all(qr_loader *loader, char *const *paths, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (!qr_load(loader, paths[i]))
      return false;
  }
  return true;
}

void qr_loader_free(qr_loader *loader) {
  for (size_t i = 0; i < loader->count; i++)
    clear_file(&loader->files[i]);
  if (loader->files)
    qr_case_clear(&loader->c);
  free(loader->files);
  qr_buffer_free(&loader->literals);
  qr_buffer_free(&loader->raw);
}

bool qr_loader_next(qr_loader *loader) {
  const qr_loaded_file *file = loader->file;
  loader->entry = file && file->cases ? qr_case_file_next(file->cases) : NULL;
  loader->opens_file = !loader->entry;
  if (loader->opens_file) {
    size_t next = file ? (size_t)(file - loader->files) + 1 : 0;
    file = loader->file = next < loader->count ? &loader->files[next] : NULL;
    if (file && file->cases) {
      qr_case_file_rewind(file->cases);
      loader->entry = qr_case_file_next(file->cases);
    }
  }
  if (loader->entry)
    qr_case_copy(&loader->c, &loader->entry->c);
  else if (file)
    qr_decode_input(&loader->c, &loader->recipe, file->raw.bytes, file->raw.length);
  return file != NULL;
}

const qr_buffer *qr_loader_raw(qr_loader *loader) {
  if (loader->entry)
    qr_recipe_of(&loader->recipe, &loader->literals, &loader->c);
  loader->recipe.settings = loader->c.settings;
  qr_recipe_write(&loader->raw, &loader->recipe);
  return &loader->raw;
}

static int by_line(const void *a, const void *b) {
  size_t first = ((const qr_saved_finding *)a)->line, second = ((const qr_saved_finding *)b)->line;
  return (first > second) - (first < second);
}

qr_saved_finding *qr_loader_finding(const qr_loader *loader) {
  const qr_loaded_file *file = loader->file;
  qr_saved_finding key = {.line = loader->entry ? loader->entry->line : 0};
  return file->finding_count
             ? bsearch(&key, file->findings, file->finding_count, sizeof key, by_line)
             : NULL;
}

char *qr_loader_origin(const qr_loader *loader) {
  return loader->entry ? qr_format("%s:%zu", loader->file->path, loader->entry->line)
                       : qr_format("%s", loader->file->path);
}

bool qr_needs_instrumented_flint(const qr_loader *loader) {
  for (size_t i = 0; i < loader->count; i++) {
    if (loader->files[i].cases && loader->files[i].saved.instruments_flint)
      return true;
  }
  return false;
}
