#include "oracle/libraries/complaint.h"

#include <inttypes.h>
#include <string.h>

enum { SHOWN_BYTES = 160 }; // of each value

static const char *const input_names[QR_INPUTS] = {"first input", "second input", "third input"};

static const char *output_name(const qr_row *row, size_t output) {
  if (output >= QR_RESULTS)
    return "scratch space";
  return row->op < QR_OP_COUNT && output < qr_ops[row->op]->results.count
             ? qr_ops[row->op]->results.items[output].name
             : "result";
}

static void append_value(qr_buffer *out, const char *label, const qr_trial *trial,
                         const void *value) {
  qr_appendf(out, "\n%s: ", label);
  size_t start = out->length;
  if (trial->row->kind->polynomial)
    qr_print_poly(out, trial->problem->ring, QR_POLY_ELEMENT(value), QR_COMPACT);
  else
    qr_print_integer(out, value, QR_COMPACT);
  if (out->length > start + SHOWN_BYTES) {
    qr_buffer_truncate(out, start + SHOWN_BYTES);
    qr_append(out, "...");
  }
}

static void append_call(qr_buffer *out, const qr_trial *trial) {
  const qr_problem *problem = trial->problem;
  bool aliased = false;
  for (size_t i = 0; i < QR_RESULTS; i++) {
    int over = trial->aliasing.over[i];
    if (over != QR_NO_INPUT)
      qr_appendf(out, "%s the %s aliased to the %s", aliased ? " and" : ", with",
                 output_name(trial->row, i), input_names[over]);
    aliased |= over != QR_NO_INPUT;
  }
  qr_append(out, aliased ? "" : ", with no aliasing");
  for (size_t i = 0; i < QR_INPUTS; i++) {
    if (problem->input[i])
      append_value(out, input_names[i], trial, problem->input[i]);
  }
  for (size_t i = 0; i < problem->words; i++)
    qr_appendf(out, "%s0x%" PRIx64, i == 0 ? "\nwords: " : ", ", problem->word[i]);
}

// Takes over `detail`, which holds the start of its first line.
static bool complain(qr_verdict *verdict, const qr_trial *trial, qr_outcome outcome,
                     const char *symptom, qr_buffer *detail, const char *evidence) {
  append_call(detail, trial);
  qr_verdict_set(verdict, outcome, trial->row->name, symptom, "%s%s", detail->bytes, evidence);
  qr_buffer_free(detail);
  return false;
}

static bool complain_plainly(qr_verdict *verdict, const qr_trial *trial, qr_outcome outcome,
                             const char *subject, const char *predicate) {
  char symptom[sizeof verdict->symptom];
  snprintf(symptom, sizeof symptom, "%s %s", subject, predicate);
  qr_buffer detail = {0};
  qr_append(&detail, symptom);
  return complain(verdict, trial, outcome, symptom, &detail, "");
}

// In the words that every other subject's wrong results get.
static void describe(qr_verdict *words, const qr_trial *trial, size_t result, const void *got) {
  const void *right = trial->problem->result[result];
  qr_buffer detail = {0};
  qr_appendf(&detail, "%s ", output_name(trial->row, result));
  const char *kind =
      trial->row->kind->polynomial
          ? qr_polynomial_type.describe(&detail, trial->problem->ring, QR_POLY_ELEMENT(got),
                                        QR_POLY_ELEMENT(right))
          : qr_integer_type.describe(&detail, NULL, &(qr_element){.integer = {*(mpz_srcptr)got}},
                                     &(qr_element){.integer = {*(mpz_srcptr)right}});
  char symptom[sizeof words->symptom];
  snprintf(symptom, sizeof symptom, "%s %s", output_name(trial->row, result), kind);
  qr_verdict_set(words, QR_WRONG_RESULT, "", symptom, "%s", detail.bytes);
  qr_buffer_free(&detail);
}

bool qr_complain_of_result(qr_verdict *verdict, const qr_trial *trial, size_t result,
                           const void *got) {
  qr_verdict words;
  describe(&words, trial, result, got);
  qr_buffer detail = {0}, evidence = {0};
  qr_append_bytes(&detail, words.detail, strcspn(words.detail, "\n"));
  append_value(&evidence, "got", trial, got);
  append_value(&evidence, "right", trial, trial->problem->result[result]);
  complain(verdict, trial, QR_WRONG_RESULT, words.symptom, &detail, evidence.bytes);
  qr_buffer_free(&evidence);
  return false;
}

bool qr_complain_of_output(qr_verdict *verdict, const qr_trial *trial, size_t output,
                           const char *flaw) {
  return complain_plainly(verdict, trial, QR_BAD_ANSWER, output_name(trial->row, output), flaw);
}

bool qr_complain_of_input(qr_verdict *verdict, const qr_trial *trial, size_t input) {
  return complain_plainly(verdict, trial, QR_WRONG_RESULT, input_names[input], "was changed");
}

bool qr_complain_of_word(qr_verdict *verdict, const qr_trial *trial, uint64_t returned) {
  qr_buffer detail = {0};
  qr_appendf(&detail, "returned %" PRIu64 " instead of %" PRIu64, returned,
             trial->problem->returned);
  return complain(verdict, trial, QR_WRONG_RESULT, "return value wrong", &detail, "");
}

bool qr_complain_of_leak(qr_verdict *verdict, const qr_trial *trial, const qr_fmpz_pool *pool) {
  qr_buffer detail = {0};
  qr_appendf(&detail, "%zu fmpz inits but %zu clears", pool->inits, pool->clears);
  return complain(verdict, trial, QR_SANITIZER_REPORT, "fmpz leaked", &detail, "");
}
