// Reciprocals of integers.
#include "fuzz/generate/patterns.h"
#include "fuzz/generate/sets.h"
#include "fuzz/ops/family.h"
#include "fuzz/ops/integer/divisor.h"
#include "fuzz/ops/integer/fit.h"
#include "fuzz/ops/integer/hard_reciprocal.h"
#include "fuzz/ops/integer/triage.h"

static void build_reciprocal(qr_draw *d, qr_case *c) {
  size_t places = qr_draw_lone_length(d);
  qr_draw_divisor(d, c->dividend.integer, places);
}

// The last correction, of the whole or of one of the halvings on the way, is a close call.
static void build_borderline_reciprocal(qr_draw *d, qr_case *c) {
  d->base = 2;
  d->width = qr_draw_binary_width(d->random);
  size_t bits = d->request->bits;
  size_t head = qr_one_in(d->random, 2) ? bits : ((bits - 1) >> qr_few(d->random)) + 1;
  qr_borderline_divisor(d, c->dividend.integer, head, 2 * head - 1);
  qr_extend(d, c->dividend.integer, bits - head, qr_draw_pattern(d->random));
}

static const qr_construction constructions[] = {
    {"a hard divisor", build_reciprocal, {3, 3, 3}},
    {"a borderline reciprocal", build_borderline_reciprocal, {1, 1, 2}},
    {0},
};

static void fit(qr_draw *d, qr_case *c) {
  mpz_ptr p = c->dividend.integer;
  mpz_abs(p, p);
  qr_keep_length(2, p, qr_clamp(qr_places_of(2, p), 1, d->request->bits));
  qr_move_into(d, p, d->request->contract->sets[QR_DIVIDEND]);
  QR_LOCAL(reciprocal);
  if (qr_result_must_move(d, c, reciprocal) && mpz_sgn(reciprocal) > 0) { // nearly an involution
    qr_set_power(2, p, 2 * mpz_sizeinbase(reciprocal, 2) - 1);
    mpz_tdiv_q(p, p, reciprocal);
  }
}

static const char *generate(qr_draw *d, qr_case *c) {
  const char *name = qr_construct(d, c, constructions);
  const qr_set *set = d->request->contract->sets[QR_DIVIDEND];
  if (set && qr_one_in(d->random, 8)) {
    name = "the ends of the contract";
    qr_draw_edge(d, c->dividend.integer, set);
  } else {
    fit(d, c);
  }
  return name;
}

static qr_work work(qr_size size) { return (qr_work){2 * size.first, size.first, size.first}; }

const qr_family qr_reciprocals = {
    .operands = &qr_integer_operands,
    .target = "reciprocals",
    .target_weight = 1,
    .never_composed = QR_OP_BIT(QR_OP_RECIP),
    .weights = {[QR_OP_RECIP] = 5},
    .generate = generate,
    .fit = fit,
    .work = work,
    .shrink = qr_shrink_integers,
    .move_nearby = qr_move_integers,
    .list_traits = qr_reciprocal_traits,
};
