// `divider NAME` serves a planted divider on the wire. `divider --list` names them all.
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench/detection/dividers/divider.h"
#include "oracle/case/text/print.h"
#include "oracle/types/poly.h"
#include "support/exit.h"

// Tab-separated: name, batch, interface, the first divider with the same twin, kind, family, radix,
// threshold, slip, contract.
static void list(void) {
  qr_planted planted, first;
  for (size_t i = 0; qr_planted_at(&planted, i); i++) {
    const qr_divider *d = &planted.divider;
    qr_planted_at(&first, qr_planted_twin_index(i));
    printf("%s\t%d\t%s\t%s\t%s\t%s\t%u^%u\t%zu\t%s\t%s\n", d->name, planted.family->batch,
           planted.family->in_place ? "plugin" : "exec", first.divider.name,
           qr_fault_kind_names[d->kind], planted.family->name, d->base, d->exponent, d->threshold,
           d->story, d->shape ? d->shape->contract : "");
  }
}

static void answer_case(qr_buffer *out, const qr_planted *planted, qr_answer *answer,
                        const qr_case *c) {
  if (!qr_planted_supports(planted, c)) {
    qr_append(out, "skip");
    return;
  }
  qr_conduct conduct = qr_planted_compute(planted, answer, c);
  if (conduct == QR_ABORTS)
    abort();
  if (conduct == QR_STALLS)
    pause();
  if (conduct == QR_REFUSES) {
    qr_append(out, "error outside the contract");
  } else if (conduct == QR_WRITES_MINUS_ZERO) {
    qr_print_integer(out, answer->result[0].integer, QR_HEX);
    qr_append(out, " -0x0");
  } else {
    qr_print_answer(out, c, answer, QR_HEX);
  }
}

// Reads a polynomial's hex coefficients, up to its closing bracket.
static void read_poly(const qr_case *c, qr_element *x, char *text, mpz_t value) {
  char *rest = NULL;
  size_t degree = 0;
  qr_zero_poly(c, x);
  for (char *word = strtok_r(text, "[,]", &rest); word; word = strtok_r(NULL, "[,]", &rest)) {
    if (qr_has_large_modulus(c))
      mpz_set_str(value, word, 0);
    else
      mpz_set_ui(value, strtoull(word, NULL, 16));
    qr_set_coefficient(c, x, degree++, value);
  }
}

// The wire's spelling is strict, so GMP and the C library can read it.
static bool read_case(qr_case *c, char *line, mpz_t scratch) {
  char *rest = NULL, *field = strtok_r(line, " \n", &rest);
  qr_op op;
  if (!field || !qr_op_named(&op, field, strlen(field)))
    return false;
  qr_case_set_op(c, op);
  QR_EACH(each, qr_ops[op]->fields) {
    field = strtok_r(NULL, " \n", &rest);
    if (!field)
      return false;
    if (each->type == &qr_polynomial_type) {
      read_poly(c, &c->field[each->role], field, scratch);
    } else {
      mpz_set_str(scratch, field, 0);
      qr_set_field_words(c, each, qr_view_integer(scratch));
    }
  }
  return true;
}

static void serve(const qr_planted *planted) {
  qr_case c;
  qr_answer answer;
  qr_case_init(&c);
  qr_answer_init(&answer);
  mpz_t scratch;
  mpz_init(scratch);
  qr_buffer out = {0};
  char *line = NULL;
  for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0; fflush(stdout)) {
    qr_buffer_truncate(&out, 0);
    if (read_case(&c, line, scratch) && (planted->divider.shape || !qr_case_flaw(&c)))
      answer_case(&out, planted, &answer, &c);
    else
      qr_append(&out, "error not a case of the wire");
    puts(qr_buffer_text(&out));
  }
  mpz_clear(scratch);
  free(line);
  qr_buffer_free(&out);
  qr_answer_clear(&answer);
  qr_case_clear(&c);
}

int main(int count, char **arguments) {
  qr_planted planted;
  if (count == 2 && strcmp(arguments[1], "--list") == 0) {
    list();
  } else if (count == 2 && qr_planted_named(&planted, arguments[1])) {
    serve(&planted);
  } else {
    fputs("usage: divider --list | divider NAME | divider NAME:twin\n", stderr);
    return QR_EXIT_USAGE;
  }
  return QR_EXIT_PASS;
}
