// quorem corpus merge, minimize and add.
#include "fuzz/campaign/upkeep.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "fuzz/campaign/merge.h"
#include "fuzz/input/cost.h"
#include "fuzz/run/loader.h"
#include "support/exit.h"
#include "support/files.h"
#include "support/interrupt.h"

static const char *plural(size_t count) { return count == 1 ? "" : "s"; }

// These inputs are always kept. The fuzzers do not run a huge one, so a merge cannot tell its
// worth.
static bool is_regression_or_huge(const qr_loader *loader) {
  const char *slash = strrchr(loader->file->path, '/'),
             *name = slash ? slash + 1 : loader->file->path;
  return strncmp(name, QR_REGRESSION_PREFIX, strlen(QR_REGRESSION_PREFIX)) == 0 ||
         !qr_cost_bearable(qr_recipe_cost(&loader->recipe, true));
}

typedef struct {
  qr_merge merge;
  const char *corpus;
  size_t seen, changed;
  const qr_loader *loader; // at the input that is being visited
  const qr_target *target;
  const qr_buffer *raw;
} job;

// A raw input is visited as its file's very bytes, so that it keeps its digest.
static bool each_input(job *j, qr_loader *loader, bool (*visit)(job *j)) {
  while (qr_loader_next(loader)) {
    j->loader = loader;
    j->raw = loader->entry ? qr_loader_raw(loader) : &loader->file->raw;
    j->target = qr_target_of(&loader->recipe);
    if (!visit(j))
      return false;
  }
  return true;
}

static bool offer_settled(job *j) { return qr_merge_offer(&j->merge, j->target, true, j->raw); }

static bool offer_candidate(job *j) {
  return qr_merge_offer(&j->merge, j->target, is_regression_or_huge(j->loader), j->raw);
}

static bool claim(const job *j) { return qr_merge_claim(&j->merge, j->target, j->raw); }

static bool save_input(job *j, const char *prefix, bool say) {
  char *folder = qr_format("%s/%s", j->corpus, j->target->name);
  char *name = qr_format("%s%s", prefix, qr_digest_of(j->raw).hex);
  bool saved = qr_make_folders(folder) && qr_publish(folder, name, j->raw->bytes, j->raw->length);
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

static bool claim_present(job *j) {
  claim(j);
  return true;
}

static bool save_if_chosen(job *j) {
  j->seen++;
  return !claim(j) ||
         save_input(j, is_regression_or_huge(j->loader) ? QR_REGRESSION_PREFIX : "", false);
}

static int merge_into(job *j, qr_loader *present, qr_loader *sources, qr_build build) {
  if (!qr_prepare_folder(j->corpus, 1)) {
    qr_complain("cannot write in %s: %s", j->corpus, strerror(errno));
    return QR_EXIT_TROUBLE;
  }
  bool merged = qr_merge_open(&j->merge) && each_input(j, present, offer_settled) &&
                each_input(j, sources, offer_candidate) && qr_merge_choose(&j->merge, build) &&
                each_input(j, present, claim_present) && each_input(j, sources, save_if_chosen);
  qr_merge_close(&j->merge);
  if (merged)
    printf("Added %zu of %zu input%s.\n", j->changed, j->seen, plural(j->seen));
  return merged ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}

int qr_corpus_merge(const qr_options *options) {
  size_t named = options->corpus ? 0 : 1; // --corpus stands for DEST
  job j = {.corpus = options->corpus ? options->corpus : options->arguments[0]};
  if (options->argument_count == named) {
    qr_complain("corpus merge needs a destination and at least one source");
    return QR_EXIT_USAGE;
  }
  qr_loader present = {.lenient = true}, sources = {.lenient = true};
  bool valid = qr_load_all(&sources, options->arguments + named, options->argument_count - named) &&
               (!qr_is_folder(j.corpus) || qr_load(&present, j.corpus));
  qr_catch_interrupts();
  int code =
      valid ? merge_into(&j, &present, &sources, qr_options_fuzzers(options)) : QR_EXIT_USAGE;
  qr_loader_free(&present);
  qr_loader_free(&sources);
  return code;
}

// Case files are people's work, and stay. So do links, and what they lead to.
static bool is_removable(const job *j) {
  char *root = realpath(j->corpus, NULL), *real = realpath(j->loader->file->path, NULL);
  const char *inside = j->loader->file->path + strlen(j->corpus);
  char *expected = qr_format("%s/%s", root ? root : "", inside + strspn(inside, "/"));
  bool removable = !j->loader->entry && real && strcmp(real, expected) == 0;
  free(root);
  free(real);
  free(expected);
  return removable;
}

static bool offer_removable(job *j) { return !is_removable(j) || offer_candidate(j); }

static bool claim_regression(job *j) {
  return !is_regression_or_huge(j->loader) || !is_removable(j) || claim_present(j);
}

// Of files with equal contents, the first claims the input and stays.
static bool remove_unless_chosen(job *j) {
  j->seen++;
  if (!is_removable(j) || is_regression_or_huge(j->loader) || claim(j))
    return true;
  if (unlink(j->loader->file->path) != 0 && errno != ENOENT) {
    qr_complain("cannot remove %s: %s", j->loader->file->path, strerror(errno));
    return false;
  }
  j->changed++;
  return true;
}

// Nothing is rewritten: the inputs that stay are the files that were there, flushed to the disk
// before any other goes.
static int minimize(job *j, int folder, qr_build build) {
  qr_loader loader = {.lenient = true};
  if (!qr_load(&loader, j->corpus)) {
    qr_loader_free(&loader);
    return QR_EXIT_USAGE;
  }
  qr_catch_interrupts();
  bool done = qr_merge_open(&j->merge) && each_input(j, &loader, offer_removable) &&
              qr_merge_choose(&j->merge, build);
  if (done && syncfs(folder) != 0) {
    qr_complain("cannot flush %s: %s", j->corpus, strerror(errno));
    done = false;
  }
  done = done && each_input(j, &loader, claim_regression) &&
         each_input(j, &loader, remove_unless_chosen);
  qr_merge_close(&j->merge);
  qr_loader_free(&loader);
  if (done)
    printf("Kept %zu of %zu input%s.\n", j->seen - j->changed, j->seen, plural(j->seen));
  return done ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}

int qr_corpus_minimize(const qr_options *options) {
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
  int code = minimize(&j, folder, qr_options_fuzzers(options));
  close(folder);
  return code;
}

static bool save_regression(job *j) { return save_input(j, QR_REGRESSION_PREFIX, true); }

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

int qr_corpus_add(const qr_options *options) {
  qr_loader loader = {0};
  bool valid = qr_load_all(&loader, options->arguments, options->argument_count);
  if (valid && loader.count == 0) {
    qr_complain("%s holds no finding", options->arguments[0]);
    valid = false;
  }
  char *corpus = options->corpus ? qr_format("%s", options->corpus) : regression_corpus();
  int code = !valid                                                           ? QR_EXIT_USAGE
             : each_input(&(job){.corpus = corpus}, &loader, save_regression) ? QR_EXIT_PASS
                                                                              : QR_EXIT_TROUBLE;
  free(corpus);
  qr_loader_free(&loader);
  return code;
}
