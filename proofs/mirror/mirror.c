#include "proofs/mirror/mirror.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/events.h"
#include "proofs/mirror/lines.h"

enum { BATCH_BYTES = 1 << 22 };

static const char *const relations[] = {
#define QR_BOUND_ROW(name, relation, inequality) #relation,
#include "core/bounds.def"
#undef QR_BOUND_ROW
};

static struct {
  qr_context *cx;
  sweep_settings settings;
  qr_buffer cases; // the model's input
  qr_buffer core;  // what the core made of each; "broken" stands for the rest of a case
  bool seen[QR_BOUND_COUNT];
  size_t broken;
} state;

static void on_step(void *user, const qr_step_event *event) {
  qr_appendf(user, "%s %zx %s", event->stage, event->step, event->label);
  append_value(user, event->value);
  qr_append(user, "\n");
}

static void on_bound(void *user, const qr_bound_event *event) {
  qr_appendf(user, "%s %zx %s", event->stage, event->step, qr_bound_at(event->index)->name);
  append_value(user, event->left);
  qr_appendf(user, " %s", relations[event->index]);
  append_value(user, event->right);
  qr_append(user, "\n");
  state.seen[event->index] = true;
}

// All that the model writes for the cases. The caller frees it.
static char *run_model(const qr_buffer *cases) {
  FILE *input = tmpfile(), *output = tmpfile();
  cr_assert(input && output);
  cr_assert(fputs(cases->bytes, input) >= 0 && fseek(input, 0, SEEK_SET) == 0);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, fileno(output), STDOUT_FILENO);
  char *arguments[] = {"proofs/mirror/model", NULL}, *text = NULL;
  pid_t model;
  int status;
  cr_assert(posix_spawn(&model, arguments[0], &files, NULL, arguments, environ) == 0);
  cr_assert(waitpid(model, &status, 0) == model && status == 0, "the model failed");
  posix_spawn_file_actions_destroy(&files);

  size_t capacity = 0;
  cr_assert(fseek(output, 0, SEEK_SET) == 0 && getdelim(&text, &capacity, '\0', output) > 0);
  cr_assert(fclose(input) == 0 && fclose(output) == 0);
  return text;
}

static char *next_line(char **text) {
  if (!*text)
    cr_assert_fail("the model's output ends too soon");
  return strsep(text, "\n");
}

static void compare_case(const char *name, char **core, char **model) {
  qr_buffer reduced = {0};
  for (const char *line = ""; strcmp(line, "end") != 0;) {
    line = next_line(core);
    if (strcmp(line, "broken") == 0) {
      while (strcmp(next_line(model), "end") != 0)
        continue;
      break;
    }
    qr_buffer_truncate(&reduced, 0);
    append_reduced(&reduced, next_line(model));
    if (strcmp(line, reduced.bytes) != 0)
      cr_assert_fail("the core and its model part ways\n  case:  %s\n  core:  %s\n  model: %s",
                     name, line, reduced.bytes);
  }
  qr_buffer_free(&reduced);
}

void mirror_compare(void) {
  if (state.cases.length == 0)
    return;
  char *output = run_model(&state.cases);
  char *cases = state.cases.bytes, *core = state.core.bytes, *model = output;
  while (*cases)
    compare_case(next_line(&cases), &core, &model);
  free(output);
  qr_buffer_free(&state.cases);
  qr_buffer_free(&state.core);
}

void mirror_open(void) {
  state.cx = qr_context_new(NULL);
  cr_assert(state.cx);
  qr_set_observer(state.cx,
                  &(qr_observer){.on_step = on_step, .on_bound = on_bound, .user = &state.core});
}

void mirror_close(void) {
  if (state.cases.length > 0)
    abort();
  qr_context_free(state.cx);
}

void mirror_choose(sweep_settings settings) {
  sweep_apply(state.cx, settings);
  state.settings = settings;
}

bool mirror_saw_bound(size_t index) { return state.seen[index]; }
size_t mirror_broken_cases(void) { return state.broken; }

// A case is ALGORITHM BASE GUARD BLOCK DIRECT OP OPERAND...
static void begin_case(const char *op) {
  const sweep_settings *s = &state.settings;
  qr_appendf(&state.cases, "%s %x%016" PRIx64 " %x %zx %zx %s", qr_algorithm_name(s->algorithm),
             s->base == QR_BASE_2_64, s->base, s->guard, s->plan.block, s->plan.direct, op);
}

// Starts the line of the result, if there is one.
static bool has_result(qr_status status) {
  if (status != QR_OK && (status != QR_BOUND_BROKEN || state.settings.guard >= 2)) {
    const char *newline = strrchr(state.cases.bytes, '\n');
    cr_assert_fail("%s: %s", newline ? newline + 1 : state.cases.bytes, qr_status_text(status));
  }
  state.broken += status != QR_OK;
  qr_append(&state.core, status == QR_OK ? "result" : "broken\n");
  return status == QR_OK;
}

static void end_case(bool has_result) {
  qr_append(&state.cases, "\n");
  qr_append(&state.core, has_result ? "\nend\n" : "");
  if (state.core.length > BATCH_BYTES)
    mirror_compare();
}

static qr_int operand(const mpz_t x) {
  append_integer(&state.cases, x);
  return (qr_int){mpz_limbs_read(x), mpz_size(x), mpz_sgn(x) < 0};
}

static void end_with_integers(qr_status status, const qr_int *results, size_t count) {
  bool finished = has_result(status);
  for (size_t i = 0; finished && i < count; i++)
    append_limbs(&state.core, results[i]);
  end_case(finished);
}

void mirror_divide(const mpz_t a, const mpz_t b, qr_rounding rounding) {
  static const char *const ops[] = {
      [QR_TOWARD_ZERO] = "tdiv",       [QR_FLOOR] = "fdiv",
      [QR_CEILING] = "cdiv",           [QR_EUCLIDEAN] = "ediv",
      [QR_NEAREST] = "ndiv",           [QR_AWAY_FROM_ZERO] = "adiv",
      [QR_NEAREST_EVEN] = "ndiv_even", [QR_NEAREST_AWAY] = "ndiv_away"};
  begin_case(ops[rounding]);
  qr_int dividend = operand(a), divisor = operand(b), out[2];
  end_with_integers(qr_divide(state.cx, &out[0], &out[1], dividend, divisor, rounding), out, 2);
}

void mirror_reciprocal(const mpz_t p) {
  begin_case("recip");
  qr_int out;
  end_with_integers(qr_reciprocal(state.cx, &out, operand(p)), &out, 1);
}

void mirror_sqrtrem(const mpz_t a) {
  begin_case("sqrtrem");
  qr_int out[2];
  end_with_integers(qr_sqrtrem(state.cx, &out[0], &out[1], operand(a)), out, 2);
}

void mirror_invmod(const mpz_t modulus, const mpz_t a) {
  begin_case("invmod");
  qr_int n = operand(modulus), x = operand(a), out;
  qr_status status = qr_invmod(state.cx, &out, n, x);
  if (status == QR_NOT_A_UNIT) {
    qr_append(&state.core, "result none");
    end_case(true);
  } else {
    end_with_integers(status, &out, 1);
  }
}

static void begin_series(const char *op, uint64_t modulus, size_t terms, qr_poly a, qr_poly b) {
  begin_case(op);
  qr_appendf(&state.cases, " %" PRIx64 " %zx", modulus, terms);
  append_poly(&state.cases, a);
  append_poly(&state.cases, b);
}

static void end_with_polys(qr_status status, const qr_poly *results, size_t count) {
  bool finished = has_result(status);
  for (size_t i = 0; finished && i < count; i++)
    append_poly(&state.core, results[i]);
  end_case(finished);
}

void mirror_poly_divrem(uint64_t modulus, qr_poly a, qr_poly b) {
  begin_series("poly_divrem", modulus, 0, a, b);
  qr_poly out[2];
  end_with_polys(qr_poly_divrem(state.cx, &out[0], &out[1], modulus, a, b), out, 2);
}

void mirror_series_inv(uint64_t modulus, size_t terms, qr_poly g) {
  begin_series("series_inv", modulus, terms, (qr_poly){0}, g);
  qr_poly h;
  end_with_polys(qr_series_inv(state.cx, &h, modulus, terms, g), &h, 1);
}

void mirror_series_div(uint64_t modulus, size_t terms, qr_poly a, qr_poly g) {
  begin_series("series_div", modulus, terms, a, g);
  qr_poly h;
  end_with_polys(qr_series_div(state.cx, &h, modulus, terms, a, g), &h, 1);
}

void mirror_series_sqrt(uint64_t modulus, size_t terms, qr_poly a) {
  begin_series("series_sqrt", modulus, terms, a, (qr_poly){0});
  qr_poly h;
  end_with_polys(qr_series_sqrt(state.cx, &h, modulus, terms, a), &h, 1);
}
