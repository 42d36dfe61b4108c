// The core's division beside FLINT's.
#include <errno.h>
#include <getopt.h>
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include <flint/flint.h>

#include "bench/speed/cutoffs.h"
#include "bench/speed/table.h"
#include "core/arith/field.h"
#include "support/exit.h"
#include "support/files.h"

static const char usage[] =
    "usage: ./run bench speed [--tsv] [--out DIR] [--max-size N]\n"
    "       ./run bench speed --cutoffs\n"
    "\n"
    "Times divisions of 2n by n in the core and in FLINT, checks each result, and draws "
    "speed.svg.\n"
    "\n"
    "  --tsv         print op, size, core_seconds and flint_seconds; the rest goes to stderr.\n"
    "                The core's times are with its bounds off\n"
    "  --out DIR     where the plot goes (default: the current folder)\n"
    "  --max-size N  the largest n, from 16 to 1048576 (the default)\n"
    "  --cutoffs     instead, measure the sizes at which the core should change its method\n";

typedef struct {
  bool tsv, cutoffs;
  const char *out;
  size_t max_size;
} settings;

static _Noreturn void refuse(const char *cause, const char *word) {
  qr_complain("%s: %s", cause, word);
  fputs(usage, stderr);
  exit(QR_EXIT_USAGE);
}

static size_t parse_size(const char *text) {
  char *end;
  long long size = strtoll(text, &end, 10);
  if (*end || size < QR_LEAST_SIZE || size > QR_GREATEST_SIZE)
    refuse("--max-size takes a number from 16 to 1048576", text);
  return (size_t)size;
}

static settings parse(int argc, char **argv) {
  static const struct option options[] = {
      {"tsv", no_argument, NULL, 't'},       {"cutoffs", no_argument, NULL, 'c'},
      {"out", required_argument, NULL, 'o'}, {"max-size", required_argument, NULL, 'm'},
      {"help", no_argument, NULL, 'h'},      {0},
  };
  settings s = {.out = ".", .max_size = QR_GREATEST_SIZE};
  for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;) {
    if (option == 't') {
      s.tsv = true;
    } else if (option == 'c') {
      s.cutoffs = true;
    } else if (option == 'o') {
      s.out = optarg;
    } else if (option == 'm') {
      s.max_size = parse_size(optarg);
    } else if (option == 'h') {
      fputs(usage, stdout);
      exit(QR_EXIT_PASS);
    } else {
      refuse(option == ':' ? "this option needs a value" : "unknown option", argv[optind - 1]);
    }
  }
  if (optind < argc)
    refuse("unexpected argument", argv[optind]);
  return s;
}

static void print_machine(FILE *out) {
  qr_buffer cpus = {0};
  qr_read_file(&cpus, "/proc/cpuinfo", SIZE_MAX);
  const char *model = strstr(qr_buffer_text(&cpus), "model name\t: ");
  model = model ? model + strlen("model name\t: ") : "unknown processor";
  fprintf(out, "%.*s, %s transform; FLINT %s, GMP %s, %s\n\n", (int)strcspn(model, "\n"), model,
          qr_fastest_kernels() == &qr_portable_kernels ? "portable" : "AVX2", flint_version,
          gmp_version, __VERSION__);
  qr_buffer_free(&cpus);
}

// The powers of two, and between each two of them 1.41 times the lower, which suits no transform.
static size_t size_at(size_t index) {
  size_t power = (size_t)QR_LEAST_SIZE << index / 2;
  return index % 2 ? power * 141 / 100 : power;
}

static void print_row(const qr_timed_op *op, const qr_timing *row, bool tsv) {
  if (tsv)
    printf("%s\t%zu\t%.6g\t%.6g\n", op->name, row->size, row->core, row->flint);
  else
    printf("%-14s %8zu %12.2f %12.2f %8.2f %9.2f %10.2f\n", op->name, row->size, 1e6 * row->core,
           1e6 * row->flint, row->flint / row->core, row->core / row->product,
           row->checked / row->core);
  fflush(stdout);
}

static void measure(qr_speed_table *table, const settings *s) {
  if (s->tsv)
    puts("op\tsize\tcore_seconds\tflint_seconds");
  else
    printf("The core's bounds are off, but in the last column: its time with them on, over off.\n"
           "%-14s %8s %12s %12s %8s %9s %10s\n",
           "op", "size", "core us", "FLINT us", "speedup", "products", "bounds on");
  table->count = 0;
  while (size_at(table->count) <= s->max_size)
    table->count++;
  for (size_t op = 0; op < QR_TIMED_OPS; op++) {
    for (size_t i = 0; i < table->count; i++) {
      table->rows[op][i] = qr_time_division(&qr_timed_ops[op], size_at(i));
      print_row(&qr_timed_ops[op], &table->rows[op][i], s->tsv);
    }
  }
}

// Bazel starts a program away from the folder in which its user stands.
static char *user_path(const char *path) {
  const char *here = getenv("BUILD_WORKING_DIRECTORY");
  if (!here || path[0] == '/')
    return qr_format("%s", path);
  return strcmp(path, ".") ? qr_format("%s/%s", here, path) : qr_format("%s", here);
}

static bool compare_with_flint(FILE *notes, const settings *s) {
  char *folder = user_path(s->out), *plot = qr_format("%s/speed.svg", folder);
  bool done = qr_make_folders(folder);
  if (done) {
    qr_speed_table table;
    measure(&table, s);
    fputc('\n', notes);
    qr_print_targets(notes, &table);
    done = qr_plot_speed(plot, &table);
    if (done)
      fprintf(notes, "\nThe plot is %s\n", plot);
  } else {
    qr_complain("cannot make the folder %s: %s", folder, strerror(errno));
  }
  free(folder);
  free(plot);
  return done;
}

int main(int argc, char **argv) {
  settings s = parse(argc, argv);
  FILE *notes = s.tsv ? stderr : stdout;
  print_machine(notes);
  bool done = true;
  if (s.cutoffs)
    qr_print_cutoffs();
  else
    done = compare_with_flint(notes, &s);
  flint_cleanup_master();
  if (fflush(stdout) || ferror(stdout)) {
    qr_complain("cannot write the table: %s", strerror(errno));
    done = false;
  }
  return done ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}
