#include "fuzz/run/loader.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "oracle/types/text/input_limits.h"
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

// Looks among the comments with which the text begins.
static qr_saved_command find_command(const char *text) {
  static const char reproduce[] = "# reproduce ", rerun[] = "# rerun ";
  while (*text == '#') {
    if (strncmp(text, reproduce, strlen(reproduce)) == 0)
      return read_command(text + strlen(reproduce), true);
    if (strncmp(text, rerun, strlen(rerun)) == 0)
      return read_command(text + strlen(rerun), false);
    text += strcspn(text, "\n");
    text += *text == '\n';
  }
  return (qr_saved_command){0};
}

// A raw input has no comments, but a finding's STEM.input is saved beside its STEM.case.
static qr_saved_command find_command_beside(const char *input_path) {
  const char *ending = strrchr(input_path, '.');
  if (!ending || strcmp(ending, ".input") != 0)
    return (qr_saved_command){0};
  char *path = qr_format("%.*s.case", (int)(ending - input_path), input_path);
  qr_buffer text = {0};
  struct stat status;
  if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
    qr_read_file(&text, path, QR_MAX_FILE_BYTES);
  qr_saved_command saved = find_command(qr_buffer_text(&text));
  qr_buffer_free(&text);
  free(path);
  return saved;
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
        (in_folder ||
         (loader->contract && qr_contract_takes_nonunits(loader->contract, loader->c.op))))
      cause = NULL;
    file.saved = find_command_beside(path);
  } else {
    file.cases =
        qr_case_file_from_bytes(path, file.raw.bytes, file.raw.length, loader->contract, &error);
    file.saved = find_command(qr_buffer_text(&file.raw));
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
    free(file.saved.command);
    qr_buffer_free(&file.raw);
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
  for (size_t i = 0; i < loader->count; i++) {
    qr_case_file_close(loader->files[i].cases);
    qr_buffer_free(&loader->files[i].raw);
    free(loader->files[i].path);
    free(loader->files[i].saved.command);
  }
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
