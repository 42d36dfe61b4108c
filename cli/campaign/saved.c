#include "cli/campaign/saved.h"

#include <errno.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>

#include "oracle/case/text/input_limits.h"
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

static void read_raw(qr_saved_file *file, const qr_buffer *contents, qr_buffer *error) {
  qr_recipe recipe;
  qr_case c;
  qr_case_init(&c);
  const char *cause = qr_decode_input(&c, &recipe, contents->bytes, contents->length);
  qr_case_clear(&c);
  if (cause) {
    qr_appendf(error, "%s: %s", file->path, cause);
    return;
  }
  file->raw = memcpy(qr_new(contents->length, 1), contents->bytes, contents->length);
  file->raw_size = contents->length;
}

static bool add_file(qr_saved *saved, const char *path, bool lenient) {
  qr_saved_file file = {.path = qr_format("%s", path)};
  qr_buffer contents = {0}, error = {0};
  if (!qr_read_file(&contents, strcmp(path, "-") == 0 ? "/dev/stdin" : path, QR_MAX_FILE_BYTES))
    qr_appendf(&error, "%s: %s", path, strerror(errno));
  else if (qr_is_raw_input(contents.bytes, contents.length))
    read_raw(&file, &contents, &error);
  else
    file.cases = qr_case_file_from_bytes(path, contents.bytes, contents.length, NULL, &error);

  bool usable = file.raw || file.cases;
  if (usable) {
    saved->files = qr_grow(saved->files, &saved->capacity, saved->count + 1, sizeof file);
    saved->files[saved->count++] = file;
  } else {
    if (!lenient || saved->passed_over++ == 0)
      qr_complain("%s%s", lenient ? "passing over " : "", qr_buffer_text(&error));
    free(file.path);
  }
  qr_buffer_free(&contents);
  qr_buffer_free(&error);
  return usable || lenient;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
  return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool add_entry(qr_saved *saved, FTS *walk, FTSENT *entry) {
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
  return !file || is_report(entry->fts_name) || add_file(saved, entry->fts_path, saved->lenient);
}

bool qr_saved_add(qr_saved *saved, const char *path) {
  if (!qr_is_folder(path))
    return add_file(saved, path, false);
  FTS *walk = fts_open((char *[]){(char *)path, NULL}, FTS_LOGICAL, by_name);
  if (!walk)
    qr_out_of_memory();
  bool valid = true;
  for (FTSENT *entry; valid && (entry = fts_read(walk));)
    valid = add_entry(saved, walk, entry);
  fts_close(walk);
  return valid;
}

bool qr_saved_add_all(qr_saved *saved, char *const *paths, size_t count) {
  for (size_t i = 0; i < count; i++) {
    if (!qr_saved_add(saved, paths[i]))
      return false;
  }
  return true;
}

void qr_saved_free(qr_saved *saved) {
  for (size_t i = 0; i < saved->count; i++) {
    if (saved->files[i].cases)
      qr_case_file_close(saved->files[i].cases);
    free(saved->files[i].raw);
    free(saved->files[i].path);
  }
  free(saved->files);
  *saved = (qr_saved){0};
}

void qr_saved_case_init(qr_saved_case *item) {
  *item = (qr_saved_case){0};
  qr_case_init(&item->c);
}

void qr_saved_case_clear(qr_saved_case *item) {
  qr_case_clear(&item->c);
  qr_buffer_free(&item->literals);
  qr_buffer_free(&item->raw);
}

bool qr_saved_case_next(qr_saved_case *item, const qr_saved_file *file) {
  bool first = item->file != file;
  if (first && file->cases)
    qr_case_file_rewind(file->cases);
  item->entry = file->cases ? qr_case_file_next(file->cases) : NULL;
  item->file = item->entry || (first && file->raw) ? file : NULL;
  if (item->entry) {
    qr_case_copy(&item->c, &item->entry->c);
    qr_recipe_of(&item->recipe, &item->literals, &item->c);
  } else if (item->file) {
    qr_decode_input(&item->c, &item->recipe, file->raw, file->raw_size);
  }
  return item->file != NULL;
}

const qr_buffer *qr_saved_case_raw(qr_saved_case *item) {
  item->recipe.settings = item->c.settings;
  qr_recipe_write(&item->raw, &item->recipe);
  return &item->raw;
}

char *qr_saved_case_origin(const qr_saved_case *item) {
  return item->entry ? qr_format("%s:%zu", item->file->path, item->entry->line)
                     : qr_format("%s", item->file->path);
}
