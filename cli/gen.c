// quorem gen: hard cases with their answers, for other test suites.
#include <inttypes.h>
#include <jansson.h>
#include <string.h>

#include "cli/verbs.h"
#include "fuzz/generate/solved.h"
#include "fuzz/run/version.h"
#include "oracle/case/text/print.h"
#include "oracle/case/text/vectors.h"
#include "support/exit.h"

enum { DEFAULT_COUNT = 1000 };

typedef struct {
  const qr_case *c;
  const qr_answer *answer;
  const char *construction;
  qr_spelling spelling;
  bool first;
} solved_case;

static void append_case_line(qr_buffer *out, const solved_case *solved) {
  qr_print_case(out, solved->c, solved->spelling);
  qr_append(out, " = ");
  qr_print_answer(out, solved->c, solved->answer, solved->spelling);
  if (qr_case_is_exceptional(solved->c)) // so that the line can be read back alone
    qr_print_settings(out, &solved->c->settings);
  qr_append(out, "\n");
}

static void append_openssl_field(qr_buffer *out, const char *key, const mpz_t value) {
  qr_appendf(out, "%s = ", key);
  char *digits = qr_buffer_reserve(out, mpz_sizeinbase(value, 16) + 1);
  out->length += strlen(mpz_get_str(digits, 16, value));
  qr_append(out, "\n");
}

static void append_openssl_stanza(qr_buffer *out, const solved_case *solved) {
  qr_append(out, "\n");
  append_openssl_field(out, "Quotient", solved->answer->result[0].integer);
  append_openssl_field(out, "Remainder", solved->answer->result[1].integer);
  append_openssl_field(out, "A", solved->c->dividend.integer);
  append_openssl_field(out, "B", solved->c->divisor.integer);
}

// The words from `text` on, which a space parts, as strings: JSON's numbers stop at 2^53.
static json_t *json_words(const char *text) {
  json_t *words = json_array();
  do {
    size_t length = strcspn(text, " ");
    json_array_append_new(words, json_stringn(text, length));
    text += length;
  } while (*text++);
  return words;
}

static int append_dumped(const char *bytes, size_t count, void *out) {
  qr_append_bytes(out, bytes, count);
  return 0;
}

static void append_json_object(qr_buffer *out, const solved_case *solved) {
  const char *op = qr_ops[solved->c->op]->name;
  qr_buffer operands = {0}, results = {0};
  qr_print_case(&operands, solved->c, solved->spelling);
  qr_print_answer(&results, solved->c, solved->answer, solved->spelling);
  json_t *object = json_pack("{s:s, s:o, s:o, s:s}", "op", op, "operands",
                             json_words(operands.bytes + strlen(op) + 1), "results",
                             json_words(results.bytes), "construction", solved->construction);
  qr_append(out, solved->first ? "[\n  " : ",\n  ");
  json_dump_callback(object, append_dumped, out, 0);
  json_decref(object);
  qr_buffer_free(&operands);
  qr_buffer_free(&results);
}

typedef struct {
  const char *name;
  const qr_op *only_op; // NULL if it holds any case
  bool has_comments;
  void (*append)(qr_buffer *out, const solved_case *solved);
  const char *ending;
} format;

static const format formats[] = {
    {"case", NULL, true, append_case_line, ""},
    {"openssl", &qr_openssl_op, true, append_openssl_stanza, ""},
    {"json", NULL, false, append_json_object, "\n]\n"},
};

typedef struct {
  const format *form;
  qr_spelling spelling;
  bool has_written;
} writer;

static bool write_case(void *user, const qr_case *c, const qr_answer *answer,
                       const char *construction) {
  writer *w = user;
  qr_buffer text = {0};
  w->form->append(&text, &(solved_case){c, answer, construction, w->spelling, !w->has_written});
  fwrite(text.bytes, 1, text.length, stdout);
  qr_buffer_free(&text);
  w->has_written = true;
  return !ferror(stdout);
}

int qr_verb_gen(const qr_options *options) {
  const format *form = formats;
  while (strcmp(form->name, options->format) != 0)
    form++;
  qr_contract contract = options->contract;
  if (form->only_op) {
    qr_op_set held = QR_OP_BIT(*form->only_op);
    if (!(contract.ops & held) ||
        (contract.ops_named && contract.ops != held && options->stated.ops != QR_ALL_OPS) ||
        contract.zero > QR_SKIP || contract.overflow > QR_SKIP) {
      qr_complain("the %s format holds only %s cases, with their true results", form->name,
                  qr_ops[*form->only_op]->name);
      return QR_EXIT_USAGE;
    }
    contract.ops = held;
  }
  if (form->has_comments)
    printf("# Division cases from quorem %s, seed %" PRIu64 ".\n", qr_quorem_version(),
           options->seed);
  writer w = {.form = form, .spelling = options->hex ? QR_HEX : QR_DECIMAL};
  bool whole = qr_generate_solved(options->seed, &contract,
                                  options->count ? options->count : DEFAULT_COUNT, write_case, &w);
  fputs(form->ending, stdout);
  return whole ? QR_EXIT_PASS : QR_EXIT_TROUBLE;
}
