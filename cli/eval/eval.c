// quorem eval: one case, computed by the core and confirmed by its identity.
#include <jansson.h>
#include <string.h>

#include "cli/eval/trace.h"
#include "cli/verbs.h"
#include "oracle/case/text/parse.h"
#include "oracle/case/text/print.h"
#include "oracle/compute.h"
#include "oracle/subjects/values/values.h"
#include "support/alloc.h"
#include "support/exit.h"

typedef struct {
  const qr_options *options;
  qr_judge *judge;
  qr_case c;
  qr_answer answer, stated;
  bool computed, has_stated;
  qr_trace trace;
  qr_verdict verdict;
} evaluation;

static bool serves(qr_algorithm algorithm, qr_op op) {
  return qr_type_of(op)->core_bits(algorithm);
}

static void complain_of_algorithm(const qr_case *c) {
  qr_buffer names = {0};
  for (qr_algorithm each = 0; qr_algorithm_name(each); each++) {
    if (serves(each, c->op))
      qr_appendf(&names, "%s%s", names.length ? ", " : "", qr_algorithm_name(each));
  }
  qr_complain("the algorithm %s does not serve %s; choose from %s",
              qr_algorithm_name(c->settings.algorithm), qr_ops[c->op]->name,
              qr_buffer_text(&names));
  qr_buffer_free(&names);
}

static int refuse(const qr_case *c, qr_status status) {
  qr_algorithm algorithm = c->settings.algorithm;
  const qr_type *type = qr_type_of(c->op);
  if (status == QR_WRONG_ALGORITHM)
    complain_of_algorithm(c);
  else if (status == QR_TOO_LARGE)
    qr_complain("an operand of %zu %s is too large: the limit of the algorithm %s is %zu %s",
                qr_case_size(c), type->unit, qr_algorithm_name(algorithm),
                type->core_bits(algorithm) / qr_unit_bits(c), type->unit);
  else
    qr_complain("%s", qr_status_text(status));
  return status == QR_OUT_OF_MEMORY ? QR_EXIT_TROUBLE : QR_EXIT_USAGE;
}

static void start_trace(evaluation *e) {
  const qr_settings *settings = &e->c.settings;
  e->trace.stream = e->options->json ? stderr : stdout;
  e->trace.base = settings->base;
  qr_buffer *title = &e->trace.title;
  qr_appendf(title, "%s by %s", qr_ops[e->c.op]->name, qr_algorithm_name(settings->algorithm));
  if (qr_type_of(e->c.op)->core_has_base) {
    qr_append(title, ", in base B = ");
    qr_append_base(title, settings->base);
    if (settings->algorithm == QR_ALGO_NEWTON)
      qr_appendf(title, ", with g = %u guard digits", settings->guard);
  }
}

static qr_status compute(evaluation *e) {
  qr_context *cx = qr_context_new(NULL);
  if (!cx)
    return QR_OUT_OF_MEMORY;
  if (e->options->trace)
    start_trace(e);
  qr_observer observer = qr_trace_observer(&e->trace);
  qr_set_observer(cx, &observer);
  qr_status status = qr_core_compute(cx, &e->answer, &e->c);
  qr_context_free(cx);
  return status;
}

// Past the core's limits the answer is the judge's own, which the identity has confirmed.
static qr_status ask_judge(evaluation *e) {
  if (!serves(e->c.settings.algorithm, e->c.op))
    return QR_WRONG_ALGORITHM;
  const qr_answer *right = qr_right_answer(e->judge, &e->c);
  if (!right)
    return QR_TOO_LARGE;
  qr_answer_copy(&e->answer, right, &e->c);
  qr_complain("the core did not compute this result, as %s. It comes from FLINT and GMP, and the "
              "identity confirms it",
              qr_beyond_core(&e->c));
  return QR_OK;
}

static void judge_results(evaluation *e) {
  if (qr_judge_answer(e->judge, &e->verdict, "the core", &e->c, &e->answer) && e->has_stated)
    qr_judge_answer(e->judge, &e->verdict, "the stated answer", &e->c, &e->stated);
}

static qr_spelling spelling(const evaluation *e) { return e->options->hex ? QR_HEX : QR_DECIMAL; }

static void print_text(const evaluation *e) {
  if (e->trace.broken)
    printf("%s\n", qr_buffer_text(&e->trace.broken_text));
  if (!e->computed)
    return;
  qr_buffer results = {0};
  qr_print_answer(&results, &e->c, &e->answer, spelling(e));
  puts(qr_buffer_text(&results));
  qr_buffer_free(&results);
}

// Results are strings, since readers of JSON round large numbers.
static json_t *results_as_json(const evaluation *e) {
  const qr_op_info *info = qr_ops[e->c.op];
  json_t *results = json_array();
  qr_buffer text = {0};
  for (size_t i = 0; e->computed && i < info->results.count; i++) {
    qr_buffer_truncate(&text, 0);
    info->results.items[i].type->print(&text, &e->c, &e->answer.result[i], spelling(e));
    json_array_append_new(results, json_string(qr_buffer_text(&text)));
  }
  qr_buffer_free(&text);
  return results;
}

static void print_json(const evaluation *e) {
  const qr_verdict *v = &e->verdict;
  qr_buffer base = {0};
  qr_append_base(&base, e->c.settings.base);
  json_t *finding = !qr_is_failure(v)
                        ? json_null()
                        : json_pack("{ss ss ss ss}", "kind", qr_outcome_name(v->outcome), "culprit",
                                    v->culprit, "symptom", v->symptom, "detail", v->detail);
  json_t *object = json_pack(
      "{ss ss ss si so sb sI so}", "op", qr_ops[e->c.op]->name, "algorithm",
      qr_algorithm_name(e->c.settings.algorithm), "base", qr_buffer_text(&base), "guard",
      (int)e->c.settings.guard, "results", results_as_json(e), "by_core", !qr_beyond_core(&e->c),
      "bounds_checked", (json_int_t)e->trace.bounds_checked, "finding", finding);
  if (!object)
    qr_out_of_memory();
  json_dumpf(object, stdout, 0);
  putchar('\n');
  json_decref(object);
  qr_buffer_free(&base);
}

static int evaluate(evaluation *e) {
  qr_status status = qr_beyond_core(&e->c) ? ask_judge(e) : compute(e);
  e->computed = status == QR_OK;
  if (e->computed)
    judge_results(e);
  else if (e->trace.broken)
    qr_verdict_set(&e->verdict, QR_BROKEN_BOUND, "the core", e->trace.broken->name, "%s",
                   qr_buffer_text(&e->trace.broken_text));
  else
    return refuse(&e->c, status);

  (e->options->json ? print_json : print_text)(e);
  fflush(stdout);
  if (e->verdict.outcome == QR_AGREED || e->verdict.outcome == QR_SKIPPED)
    return QR_EXIT_PASS;
  if (e->trace.broken)
    qr_complain("no result, as the bound %s is broken", e->trace.broken->name);
  else
    qr_complain("%s: %.*s", e->verdict.culprit, (int)strcspn(e->verdict.detail, "\n"),
                e->verdict.detail);
  return qr_is_failure(&e->verdict) ? QR_EXIT_FINDING : QR_EXIT_TROUBLE;
}

int qr_verb_eval(const qr_options *options) {
  evaluation e = {.options = options, .judge = qr_judge_new()};
  qr_case_init(&e.c);
  qr_answer_init(&e.answer);
  qr_answer_init(&e.stated);
  qr_buffer error = {0};

  int code = QR_EXIT_USAGE;
  if (qr_parse_words(&e.c, &e.stated, &e.has_stated, options->arguments, options->argument_count,
                     &error)) {
    qr_options_apply(options, &e.c.settings);
    code = evaluate(&e);
  } else {
    qr_complain("%s", qr_buffer_text(&error));
  }

  qr_buffer_free(&error);
  qr_trace_clear(&e.trace);
  qr_answer_clear(&e.stated);
  qr_answer_clear(&e.answer);
  qr_case_clear(&e.c);
  qr_judge_free(e.judge);
  return code;
}
