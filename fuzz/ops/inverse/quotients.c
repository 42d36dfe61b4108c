// Euclid's algorithm and its faster forms, built backwards from the partial quotients of N / A.
//
// A construction makes a fraction x / y with the quotients that it wants. A given N takes the A for
// which N / A is nearest to that, and so keeps the quotients until the cofactors reach its square
// root. The inverse of A has the same quotients in reverse, which reaches the other half.
#include "fuzz/generate/patterns.h"
#include "fuzz/ops/inverse/constructions.h"

// Some steps of the algorithm: the remainders before them are this matrix times those after.
typedef struct {
  mpz_t p, last_p, q, last_q;
} steps;

#define LOCAL_STEPS(name)                                                                          \
  steps name __attribute__((cleanup(clear_steps)));                                                \
  mpz_inits((name).p, (name).last_p, (name).q, (name).last_q, NULL)

static void clear_steps(steps *m) { mpz_clears(m->p, m->last_p, m->q, m->last_q, NULL); }

// Quotients of 1, whose cofactors are Fibonacci numbers and grow by 0.694 bits a step.
static void set_ones(steps *m, size_t bits) {
  mpz_fib2_ui(m->p, m->q, bits * 1440 / 1000 + 2);
  mpz_set(m->last_p, m->q);
  mpz_sub(m->last_q, m->p, m->q);
}

// Cofactors of about `bits` bits, from quotients as they usually come, or now and then from ones.
static void draw_steps(const qr_draw *d, steps *m, size_t bits) {
  if (bits < 3 || qr_one_in(d->random, 4)) {
    set_ones(m, qr_excess(bits, 1));
    return;
  }
  QR_LOCAL(factor);
  qr_uniform_bits(m->p, d->random, bits);
  mpz_setbit(m->p, bits - 1);
  qr_uniform_below(m->q, d->random, m->p);
  mpz_setbit(m->q, 0);
  qr_make_invertible(m->q, m->p);
  mpz_gcdext(factor, m->last_q, m->last_p, m->p, m->q);
  mpz_abs(m->last_p, m->last_p);
  mpz_abs(m->last_q, m->last_q);
}

static void prepend(mpz_t x, mpz_t y, const steps *m) {
  QR_LOCAL(first);
  mpz_mul(first, m->p, x);
  mpz_addmul(first, m->last_p, y);
  mpz_mul(y, m->last_q, y);
  mpz_addmul(y, m->q, x);
  mpz_swap(x, first);
}

static void prepend_steps(const qr_draw *d, mpz_t x, mpz_t y, size_t bits) {
  LOCAL_STEPS(m);
  if (bits > 0) {
    draw_steps(d, &m, bits);
    prepend(x, y, &m);
  }
}

static void prepend_quotient(mpz_t x, mpz_t y, const mpz_t quotient) {
  mpz_addmul(y, quotient, x);
  mpz_swap(x, y);
}

static void prepend_word(mpz_t x, mpz_t y, uint64_t quotient) {
  mpz_t view;
  prepend_quotient(x, y, mpz_roinit_n(view, &quotient, 1));
}

static bool is_given(const qr_case *c) { return mpz_sgn(c->modulus.integer) != 0; }

// y stands in A's place.
static void take_fraction(const qr_draw *d, qr_case *c, mpz_t x) {
  mpz_ptr n = c->modulus.integer, a = c->dividend.integer;
  size_t bits = qr_inverse_bits(d, c);
  if (!is_given(c) && mpz_sizeinbase(x, 2) <= bits && mpz_cmp_ui(x, 2) >= 0) {
    mpz_swap(n, x);
  } else {
    mpz_mul(a, a, qr_settle_inverse_modulus(d, c, false));
    (qr_one_in(d->random, 2) ? mpz_fdiv_q : mpz_cdiv_q)(a, a, x);
  }
  if (qr_one_in(d->random, 3)) {
    qr_make_invertible(a, n);
    mpz_invert(a, a, n);
  }
}

// Lame's worst case. A run of twos is the worst for quotients that are rounded to nearest.
void qr_build_longest_run(qr_draw *d, qr_case *c) {
  enum { LONGEST_OF_TWOS = 4096 };
  size_t bits = qr_inverse_bits(d, c);
  mpz_ptr y = c->dividend.integer;
  QR_LOCAL(x);
  mpz_set_ui(x, 2 + qr_few(d->random));
  mpz_set_ui(y, 1);
  uint64_t quotient = bits <= LONGEST_OF_TWOS && qr_one_in(d->random, 4) ? 2 : 1;
  size_t head = qr_one_in(d->random, 2) ? 0 : qr_any_scale(d->random, bits / 8);
  if (quotient == 1 && bits - head > 8) {
    LOCAL_STEPS(m);
    set_ones(&m, bits - head - 8);
    prepend(x, y, &m);
  }
  while (mpz_sizeinbase(x, 2) <= bits - head)
    prepend_word(x, y, quotient);
  mpz_submul_ui(x, y, quotient); // takes back the step that went too far
  mpz_swap(x, y);
  prepend_steps(d, x, y, qr_excess(head, 1));
  take_fraction(d, c, x);
}

// The bits that Lehmer's method, or some level of the half-gcd, looks at.
static size_t draw_window(const qr_draw *d, size_t bits) {
  size_t window = qr_draw_binary_width(d->random);
  window <<= qr_one_in(d->random, 3);
  window -= qr_few(d->random);
  if (window >= bits || qr_one_in(d->random, bits > QR_SMALL_BITS ? 2 : 8))
    window = qr_about(d->random,
                      qr_one_in(d->random, 4) ? bits / 3 * 2 : bits >> (1 + qr_few(d->random) % 4));
  return qr_clamp(window, 1, bits);
}

// One that is beside the radix, its root or its square, or of any length up to `bits`.
static void draw_huge_quotient(const qr_draw *d, mpz_t q, size_t bits) {
  size_t most = qr_most(1, qr_places_in(d->base, bits));
  size_t places = qr_one_in(d->random, 3)
                      ? qr_any_scale(d->random, most)
                      : qr_about(d->random, d->width * qr_between(d->random, 1, 4) / 2);
  places = qr_clamp(places, 1, most);
  if (qr_one_in(d->random, 2)) {
    qr_draw_exactly(d, q, places);
  } else {
    qr_set_power(d->base, q, places - (places == most));
    qr_nudge(d, q);
  }
  if (mpz_sgn(q) == 0)
    mpz_set_ui(q, 1);
}

// A quotient of 1 before a huge one means that two remainders agree in their top limbs.
void qr_build_huge_quotients(qr_draw *d, qr_case *c) {
  size_t bits = qr_inverse_bits(d, c), scale = is_given(c) ? 2 : 1;
  mpz_ptr y = c->dividend.integer;
  QR_LOCAL(x);
  QR_LOCAL(q);
  size_t heads[] = {0, draw_window(d, bits) / 2, qr_random_below(d->random, bits / scale), bits};
  size_t head = qr_least(QR_PICK(d->random, heads), bits / scale);
  draw_huge_quotient(d, q, qr_most(bits - scale * head, bits / 2));
  size_t count = qr_one_in(d->random, 4) ? 2 + qr_few(d->random) : 1;
  size_t middle = mpz_sizeinbase(q, 2);
  count = qr_clamp(count, 1, qr_most(1, bits / (middle + 1)));
  head = qr_least(head, qr_excess(bits, count * middle + 1) / scale);
  mpz_set_ui(x, 1);
  mpz_set_ui(y, 0);
  prepend_steps(d, x, y, qr_excess(bits, head + count * middle + (head > 0)));
  for (; count > 0; count--)
    prepend_quotient(x, y, q);
  if (qr_one_in(d->random, 2))
    prepend_word(x, y, 1);
  prepend_steps(d, x, y, head);
  take_fraction(d, c, x);
}

// Sets x and y, of about `window` bits, so that some steps leave remainders at which Jebelean's
// condition is just met or just missed: the last remainder, or the difference of the last two, is
// beside the bound that the cofactors put on the error.
static void draw_borderline_tops(const qr_draw *d, mpz_t x, mpz_t y, size_t window) {
  LOCAL_STEPS(m);
  draw_steps(d, &m, qr_excess(window / 2, 1 + qr_few(d->random)));
  QR_LOCAL(bound);
  QR_LOCAL(sum);
  bool of_p = !qr_one_in(d->random, 4), of_difference = qr_one_in(d->random, 2);
  mpz_set(bound, of_p ? m.p : m.q);
  if (of_difference)
    mpz_add(bound, bound, of_p ? m.last_p : m.last_q);
  qr_nudge(d, bound);
  qr_uniform_bits(x, d->random, window);
  mpz_setbit(x, window - 1);
  if (of_difference) { // x = p (y + bound) + last_p y
    mpz_submul(x, m.p, bound);
    mpz_add(sum, m.p, m.last_p);
    mpz_tdiv_q(y, x, sum);
    mpz_abs(y, y);
    mpz_add(x, y, bound);
  } else {
    mpz_submul(x, m.last_p, bound);
    mpz_tdiv_q(x, x, m.p);
    mpz_abs(x, x);
    mpz_set(y, bound);
  }
  prepend(x, y, &m);
}

static void extend(const qr_draw *d, mpz_t x, size_t bits, bool ones) {
  size_t noise = qr_one_in(d->random, 2) ? 0 : qr_random_below(d->random, bits + 1);
  mpz_add_ui(x, x, ones);
  mpz_mul_2exp(x, x, bits - noise);
  mpz_sub_ui(x, x, ones);
  qr_extend(d, x, noise, QR_PATTERN_UNIFORM);
}

// The top words vouch for a step that the rest, at its extremes, only just keeps or undoes. The top
// of a given N cannot be chosen, so A's is put where the steps on the top words run out.
void qr_build_borderline_step(qr_draw *d, qr_case *c) {
  d->base = 2;
  size_t bits = qr_inverse_bits(d, c);
  size_t head = is_given(c) || !qr_one_in(d->random, 4) ? 0 : qr_random_below(d->random, bits / 2);
  size_t window = draw_window(d, bits - head), tail = bits - head - window;
  mpz_ptr n = c->modulus.integer, y = c->dividend.integer;
  bool ones = qr_one_in(d->random, 2);
  QR_LOCAL(x);
  if (is_given(c)) {
    LOCAL_STEPS(m);
    draw_steps(d, &m, qr_about(d->random, window / 2));
    mpz_tdiv_q_2exp(x, n, tail);
    mpz_mul(y, x, m.q);
    mpz_tdiv_q(y, y, m.p);
    qr_nudge(d, y);
    extend(d, y, tail, ones);
    return;
  }
  draw_borderline_tops(d, x, y, window);
  extend(d, x, tail, !ones);
  extend(d, y, tail, ones);
  prepend_steps(d, x, y, qr_excess(head, 1));
  if (mpz_sizeinbase(x, 2) <= bits && mpz_cmp_ui(x, 2) >= 0)
    mpz_swap(n, x);
  else
    qr_settle_inverse_modulus(d, c, false);
}
