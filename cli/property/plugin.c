// The test's subject as a plug-in. It spells each call as a line of the wire, and relays that.
//
// $PROPERTY_SETUP declares contracts, as in "type=u8 zero=0,0 first=tdiv type=i8": clauses belong
// to the latest ROUTINE=OP, or before any, to the default routine.
// $PROPERTY_NAMESAKE names a function of namesakes.c, through which every call then goes.
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/property/relay.h"
#include "quorem_convert.h"
#include "quorem_plugin.h"

enum { LONGEST_LINE = 1 << 16, MOST_ROUTINES = 64 };

static void write_integer(FILE *line, const quorem_int *x) {
  fprintf(line, " %s0x0", x->negative ? "-" : "");
  for (size_t i = x->length; i-- > 0;)
    fprintf(line, "%016" PRIx64, x->limbs[i]);
}

static void write_polynomial(FILE *line, const quorem_poly *x) {
  fputs(" [", line);
  for (size_t i = 0; i < x->length; i++)
    fprintf(line, "0x%" PRIx64 ",", x->coeffs[i]);
  fputs("]", line);
}

static void read_integer(quorem_int *x, const char *word) {
  if (*word == '_')
    quorem_omit(x);
  else if (quorem_set_hex(x, word) != QUOREM_OK)
    abort();
}

static void read_polynomial(quorem_poly *x, char *word) {
  if (*word == '_')
    quorem_omit(x);
  while (*word != '_' && *word != ']' && word[1] != ']')
    x->coeffs[x->length++] = strtoull(word + 1, &word, 16);
}

// `shape` has a letter for each further argument. Operands come first: i for an integer, p for a
// polynomial and w for a word. Results follow: I or P.
static quorem_status relay(const char *name, const char *shape, ...) {
  static char question[LONGEST_LINE];
  va_list arguments;
  va_start(arguments, shape);
  FILE *line = fmemopen(question, sizeof question, "w");
  fputs(name, line);
  for (; *shape != 'I' && *shape != 'P'; shape++) {
    if (*shape == 'i')
      write_integer(line, va_arg(arguments, const quorem_int *));
    else if (*shape == 'p')
      write_polynomial(line, va_arg(arguments, const quorem_poly *));
    else
      fprintf(line, " 0x%" PRIx64, va_arg(arguments, uint64_t));
  }
  fputs("\n", line);
  if (fclose(line) != 0)
    abort();

  const char *namesake = getenv("PROPERTY_NAMESAKE");
  char *reply = namesake ? relay_ask_through(namesake, question) : relay_ask(question);
  quorem_status status = !reply          ? "another library's function ran in place of ours"
                         : *reply == 's' ? QUOREM_SKIP
                         : *reply == 'e' ? "refused"
                                         : QUOREM_OK;
  for (; status == QUOREM_OK && *shape; shape++) {
    if (*shape == 'I')
      read_integer(va_arg(arguments, quorem_int *), strsep(&reply, " \n"));
    else
      read_polynomial(va_arg(arguments, quorem_poly *), strsep(&reply, " \n"));
  }
  va_end(arguments);
  return status;
}

typedef quorem_int *Int;
typedef quorem_poly *Poly;
typedef const quorem_int *IntIn;
typedef const quorem_poly *PolyIn;

// Each operation's name, its parameters, and the arguments of `relay`.
#define DIVISION(X, op) X(op, (Int q, Int r, IntIn a, IntIn b), "iiII", a, b, q, r)
#define OPERATIONS(X)                                                                              \
  DIVISION(X, tdiv)                                                                                \
  DIVISION(X, fdiv)                                                                                \
  DIVISION(X, cdiv)                                                                                \
  DIVISION(X, ediv)                                                                                \
  DIVISION(X, ndiv)                                                                                \
  DIVISION(X, adiv)                                                                                \
  DIVISION(X, ndiv_even)                                                                           \
  DIVISION(X, ndiv_away)                                                                           \
  X(recip, (Int q, IntIn a), "iI", a, q)                                                           \
  X(sqrtrem, (Int q, Int r, IntIn a), "iII", a, q, r)                                              \
  X(invmod, (Int h, IntIn n, IntIn a), "iiI", n, a, h)                                             \
  X(poly_divrem, (Poly q, Poly r, uint64_t n, PolyIn a, PolyIn b), "wppPP", n, a, b, q, r)         \
  X(series_inv, (Poly h, uint64_t n, size_t k, PolyIn g), "wwpP", n, k, g, h)                      \
  X(series_div, (Poly h, uint64_t n, size_t k, PolyIn a, PolyIn g), "wwppP", n, k, a, g, h)        \
  X(series_sqrt, (Poly h, uint64_t n, size_t k, PolyIn a), "wwpP", n, k, a, h)

#define DEFINE(op, parameters, ...)                                                                \
  quorem_status quorem_##op parameters { return relay(#op, __VA_ARGS__); }                         \
  static quorem_status first_##op parameters { return relay(#op ".first", __VA_ARGS__); }          \
  static quorem_status second_##op parameters { return relay(#op ".second", __VA_ARGS__); }
OPERATIONS(DEFINE)

#define OFFER(operation, ...)                                                                      \
  {.name = "first", .op = #operation, .function = QUOREM_FUNCTION(first_##operation)},             \
      {.name = "second", .op = #operation, .function = QUOREM_FUNCTION(second_##operation)},
static const quorem_routine offered[] = {OPERATIONS(OFFER)};

static const struct {
  const char *name;
  size_t offset;
} clauses[] = {
    {"type", offsetof(quorem_options, type)},
    {"dividend", offsetof(quorem_options, dividend)},
    {"divisor", offsetof(quorem_options, divisor)},
    {"quotient", offsetof(quorem_options, quotient)},
    {"modulus", offsetof(quorem_options, modulus)},
    {"overflow", offsetof(quorem_options, overflow)},
    {"zero", offsetof(quorem_options, zero)},
};

static const char **clause_named(quorem_options *options, const char *name) {
  for (size_t i = 0; i < sizeof clauses / sizeof *clauses; i++) {
    if (strcmp(clauses[i].name, name) == 0)
      return (const char **)((char *)options + clauses[i].offset);
  }
  return NULL;
}

static quorem_routine routine_named(const char *name, const char *op) {
  for (size_t i = 0; i < sizeof offered / sizeof *offered; i++) {
    if (strcmp(offered[i].name, name) == 0 && strcmp(offered[i].op, op) == 0)
      return offered[i];
  }
  abort();
}

quorem_status quorem_setup(quorem_options *options) {
  static char setup[LONGEST_LINE];
  static quorem_routine routines[MOST_ROUTINES];
  snprintf(setup, sizeof setup, "%s", getenv("PROPERTY_SETUP"));
  quorem_options *latest = options;
  options->routines = routines;
  for (char *rest = setup, *value; (value = strsep(&rest, " ")) && *value;) {
    const char *name = strsep(&value, "="), **clause = clause_named(latest, name);
    if (clause) {
      *clause = value;
    } else {
      routines[options->routine_count] = routine_named(name, value);
      latest = &routines[options->routine_count++].options;
    }
  }
  relay_connect();
  return QUOREM_OK;
}
