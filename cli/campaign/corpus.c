// quorem corpus merge, minimize and add.
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "cli/campaign/merge.h"
#include "cli/campaign/saved.h"
#include "cli/verbs.h"
#include "fuzz/input/cost.h"
#include "support/exit.h"
#include "support/files.h"
#include "support/interrupt.h"

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

// What libFuzzer would pass over cannot be judged by its merge.
static bool is_regression_or_huge(const qr_saved_case *item) {
  const char *slash = strrchr(item->file->path, '/'), *name = slash ? slash + 1 : item->file->path;
  return strncmp(name, QR_REGRESSION_PREFIX, strlen(QR_REGRESSION_PREFIX)) == 0 ||
         !qr_cost_bearable(qr_recipe_cost(&item->recipe, true));
}

typedef bool visitor(void *user, qr_saved_case *item, const qr_target *target,
                     const qr_buffer *raw);

// A raw input is visited as its file's very bytes, so that it keeps its digest.
static bool each_input(const qr_saved *saved, visitor *visit, void *user) {
  qr_saved_case item;
  qr_saved_case_init(&item);
  bool going = true;
  for (size_t i = 0; going && i < saved->count; i++) {
    const qr_saved_file *file = &saved->files[i];
    qr_buffer as_saved = {.bytes = file->raw, .length = file->raw_size};
    while (going && qr_saved_case_next(&item, file))
      going = visit(user, &item, qr_target_of(&item.recipe),
                    file->raw ? &as_saved : qr_saved_case_raw(&item));
  }
  qr_saved_case_clear(&item);
  return going;
}

static bool offer_settled(void *merge, qr_saved_case *item, const qr_target *target,
                          const qr_buffer *raw) {
  (void)item;
  return qr_merge_offer(merge, target, true, raw->bytes, raw->length);
}

static bool offer_candidate(void *merge, qr_saved_case *item, const qr_target *target,
                            const qr_buffer *raw) {
  return qr_merge_offer(merge, target, is_regression_or_huge(item), raw->bytes, raw->length);
}

// Removes the input from the merge's result, and tells whether it was there.
static bool claim(const qr_merge *merge, const qr_target *target, const qr_buffer *raw) {
  char *folder = qr_merge_result(merge, target);
  char *path = qr_format("%s/%s", folder, qr_digest_of(raw->bytes, raw->length).hex);
  bool claimed = unlink(path) == 0;
  free(folder);
  free(path);
  return claimed;
}

typedef struct {
  qr_merge merge;
  const char *corpus;
  size_t seen, changed;
} job;

static bool save_input(job *j, const qr_target *target, const char *prefix, const qr_buffer *raw,
                       bool say) {
  char *folder = qr_format("%s/%s", j->corpus, target->name);
  char *name = qr_format("%s%s", prefix, qr_digest_of(raw->bytes, raw->length).hex);
  bool saved = qr_make_folders(folder) && qr_publish(folder, name, raw->bytes, raw->length);
  j->changed += saved;
  if (!saved) {
    qr_complain("cannot save an input in %s: %s", folder, strerror(errno));
  } else if (say) {
    qr_buffer shown = {0};
    qr_append_printable(&shown, folder, strlen(folder));
    printf("Added %s/%s\n", shown.bytes, name);
    qr_buffer_free(&shown);
  }
  free(folder);
  free(name);
  return saved;
}

static bool claim_present(void *user, qr_saved_case *item, const qr_target *target,
                          const qr_buffer *raw) {
  (void)item;
  claim(&((job *)user)->merge, target, raw);
  return true;
}

static bool save_if_chosen(void *user, qr_saved_case *item, const qr_target *target,
                           const qr_buffer *raw) {
  job *j = user;
  j->seen++;
  return !claim(&j->merge, target, raw) ||
         save_input(j, target, is_regression_or_huge(item) ? QR_REGRESSION_PREFIX : "", raw, false);
}

static int merge_into(job *j, const qr_saved *present, const qr_saved *sources,
                      const char *sanitizer) {
  if (!qr_prepare_folder(j->corpus, 1)) {
    qr_complain("cannot write in %s: %s", j->corpus, strerror(errno));
    return QR_EXIT_TROUBLE;
  }
  bool merged = qr_merge_open(&j->merge) && each_input(present, offer_settled, &j->merge) &&
                each_input(sources, offer_candidate, &j->merge) &&
                qr_merge_choose(&j->merge, sanitizer) && each_input(present, claim_present, j) &&
                each_input(sources, save_if_chosen, j);
  qr_merge_close(&j->merge);
  if (merged)
    printf("Added %zu of %zu input%s.\n", j->changed, j->seen, plural(j->seen));
  return merged ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}

int qr_verb_corpus_merge(const qr_options *options) {
  size_t named = options->corpus ? 0 : 1; // --corpus stands for DEST
  job j = {.corpus = options->corpus ? options->corpus : options->arguments[0]};
  if (options->argument_count == named) {
    qr_complain("corpus merge needs a destination and at least one source");
    return QR_EXIT_USAGE;
  }
  qr_saved present = {.lenient = true}, sources = {.lenient = true};
  bool valid =
      qr_saved_add_all(&sources, options->arguments + named, options->argument_count - named) &&
      (!qr_is_folder(j.corpus) || qr_saved_add(&present, j.corpus));
  qr_catch_interrupts();
  int code = valid ? merge_into(&j, &present, &sources, options->sanitizer) : QR_EXIT_USAGE;
  qr_saved_free(&present);
  qr_saved_free(&sources);
  return code;
}

// Case files are people's work, and stay. So do links, and what they lead to.
static bool is_removable(const job *j, const qr_saved_case *item) {
  char *root = realpath(j->corpus, NULL), *real = realpath(item->file->path, NULL);
  const char *inside = item->file->path + strlen(j->corpus);
  char *expected = qr_format("%s/%s", root ? root : "", inside + strspn(inside, "/"));
  bool removable = item->file->raw && real && strcmp(real, expected) == 0;
  free(root);
  free(real);
  free(expected);
  return removable;
}

static bool offer_removable(void *user, qr_saved_case *item, const qr_target *target,
                            const qr_buffer *raw) {
  job *j = user;
  return !is_removable(j, item) || offer_candidate(&j->merge, item, target, raw);
}

static bool claim_regression(void *user, qr_saved_case *item, const qr_target *target,
                             const qr_buffer *raw) {
  return !is_regression_or_huge(item) || !is_removable(user, item) ||
         claim_present(user, item, target, raw);
}

// Of files with equal contents, the first claims the input and stays.
static bool remove_unless_chosen(void *user, qr_saved_case *item, const qr_target *target,
                                 const qr_buffer *raw) {
  job *j = user;
  j->seen++;
  if (!is_removable(j, item) || is_regression_or_huge(item) || claim(&j->merge, target, raw))
    return true;
  if (unlink(item->file->path) != 0 && errno != ENOENT) {
    qr_complain("cannot remove %s: %s", item->file->path, strerror(errno));
    return false;
  }
  j->changed++;
  return true;
}

// Nothing is rewritten: the inputs that stay are the files that were there, flushed to the disk
// before any other goes.
static int minimize(job *j, int folder, const char *sanitizer) {
  qr_saved saved = {.lenient = true};
  if (!qr_saved_add(&saved, j->corpus)) {
    qr_saved_free(&saved);
    return QR_EXIT_USAGE;
  }
  qr_catch_interrupts();
  bool done = qr_merge_open(&j->merge) && each_input(&saved, offer_removable, j) &&
              qr_merge_choose(&j->merge, sanitizer);
  if (done && syncfs(folder) != 0) {
    qr_complain("cannot flush %s: %s", j->corpus, strerror(errno));
    done = false;
  }
  done = done && each_input(&saved, claim_regression, j) &&
         each_input(&saved, remove_unless_chosen, j);
  qr_merge_close(&j->merge);
  qr_saved_free(&saved);
  if (done)
    printf("Kept %zu of %zu input%s.\n", j->seen - j->changed, j->seen, plural(j->seen));
  return done ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}

int qr_verb_corpus_minimize(const qr_options *options) {
  if (options->argument_count + (options->corpus != NULL) > 1) {
    qr_complain("corpus minimize takes one folder");
    return QR_EXIT_USAGE;
  }
  job j = {.corpus = options->argument_count ? options->arguments[0]
                     : options->corpus       ? options->corpus
                                             : QR_DEFAULT_CORPUS};
  int folder = open(j.corpus, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) {
    qr_complain("%s: %s", j.corpus, strerror(errno));
    return QR_EXIT_USAGE;
  }
  // Two at once might each remove what the other chose to keep.
  flock(folder, LOCK_EX);
  int code = minimize(&j, folder, options->sanitizer);
  close(folder);
  return code;
}

static bool save_regression(void *user, qr_saved_case *item, const qr_target *target,
                            const qr_buffer *raw) {
  (void)item;
  return save_input(user, target, QR_REGRESSION_PREFIX, raw, true);
}

// In a checkout of quorem, the corpus that its tests replay. The caller frees it.
static char *regression_corpus(void) {
  char *folder = realpath(".", NULL);
  for (char *end = folder ? strchr(folder, '\0') : NULL; end; end = strrchr(folder, '/')) {
    *end = '\0';
    char *mark = qr_format("%s/fuzz/targets/targets.bzl", folder);
    bool found = access(mark, F_OK) == 0;
    free(mark);
    if (found) {
      char *corpus = qr_format("%s/fuzz/corpus", folder);
      free(folder);
      return corpus;
    }
  }
  free(folder);
  return qr_format("%s", QR_DEFAULT_CORPUS);
}

int qr_verb_corpus_add(const qr_options *options) {
  qr_saved saved = {0};
  bool valid = qr_saved_add_all(&saved, options->arguments, options->argument_count);
  if (valid && saved.count == 0) {
    qr_complain("%s holds no finding", options->arguments[0]);
    valid = false;
  }
  char *corpus = options->corpus ? qr_format("%s", options->corpus) : regression_corpus();
  int code = !valid                                                          ? QR_EXIT_USAGE
             : each_input(&saved, save_regression, &(job){.corpus = corpus}) ? QR_EXIT_PASS
                                                                             : QR_EXIT_TROUBLE;
  free(corpus);
  qr_saved_free(&saved);
  return code;
}
