#include "oracle/case/text/contract_text.h"

#include <stdlib.h>

#include "support/alloc.h"
#include "support/intern.h"

typedef struct {
  qr_contract contract;
  const char *text; // the members that qr_print_contract may leave out, then its clauses
} kept_contract;

static int by_text(const void *a, const void *b) {
  return strcmp(((const kept_contract *)a)->text, ((const kept_contract *)b)->text);
}

static const qr_contract *find_kept(const char *text) {
  return qr_interned(&(kept_contract){.text = text}, by_text);
}

const qr_contract *qr_contract_keep(qr_contract contract) {
  qr_buffer text = {0};
  qr_appendf(&text, "%x %d %d", contract.ops, contract.ops_named, contract.word_parameters);
  size_t head = text.length;
  qr_print_contract(&text, &contract);
  const qr_contract *found = find_kept(text.bytes);
  if (found || (text.length == head && contract.ops == QR_ALL_OPS && !contract.word_parameters)) {
    qr_buffer_free(&text);
    return found;
  }
  kept_contract *kept = qr_new(1, sizeof *kept);
  *kept = (kept_contract){contract, qr_buffer_take(&text)};
  return qr_intern(kept, by_text);
}

const char *qr_contract_text(const qr_contract *kept) {
  return kept ? ((const kept_contract *)kept)->text : "";
}

const qr_contract *qr_contract_of_text(const char *text) {
  const qr_contract *found = find_kept(text);
  if (found || !*text)
    return found;
  char *rest;
  qr_op_set ops = (qr_op_set)strtoul(text, &rest, 16);
  bool ops_named = strtol(rest, &rest, 10), word_parameters = strtol(rest, &rest, 10);
  qr_contract contract = QR_ANY_CASE;
  qr_buffer error = {0};
  for (qr_span words = qr_span_of(rest); words.start < words.end;) {
    qr_span value = qr_span_cut(&words, ' '), option = qr_span_cut(&value, '=');
    const qr_clause *clause = qr_clause_named(option);
    if (clause)
      clause->read(clause, &contract, value, &error);
  }
  qr_buffer_free(&error);
  contract.ops = ops;
  contract.ops_named = ops_named;
  contract.word_parameters = word_parameters;
  return qr_contract_keep(contract);
}

char *qr_routines_text(const qr_routines *routines) {
  qr_buffer text = {0};
  for (size_t i = 0; i < routines->count; i++)
    qr_appendf(&text, "%s\n", qr_contract_text(routines->items[i]));
  return qr_buffer_take(&text);
}

void qr_routines_of_text(qr_routines *routines, const char *text) {
  routines->count = 0;
  for (const char *end; routines->count < QR_MAX_ROUTINES && (end = strchr(text, '\n'));
       text = end + 1) {
    char *line = qr_format("%.*s", (int)(end - text), text);
    routines->items[routines->count++] = qr_contract_of_text(line);
    free(line);
  }
}
