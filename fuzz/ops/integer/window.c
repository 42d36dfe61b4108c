#include "fuzz/ops/integer/window.h"

#include "fuzz/generate/patterns.h"
#include "fuzz/ops/integer/remainder.h"

// No estimate looks at more of the divisor than three digits.
enum { HEAD_DIGITS = 4 };

// One step of long division: v is the scaled divisor's top `digits` digits, and u has one more.
typedef struct {
  const qr_draw *d;
  mpz_ptr u;
  mpz_srcptr v;
  size_t digits, width;
  size_t room; // the quotient digit's places; at most `width`
} step;

// At least 1. Large digits magnify the error of an estimate.
static void draw_digit(const step *s, mpz_t q) {
  const qr_draw *d = s->d;
  switch (qr_random_below(d->random, 10)) {
  case 0:
    mpz_set_ui(q, qr_least(1 + qr_few(d->random), s->room < 4 ? 1 : 8));
    break;
  case 1:
  case 2:
    qr_set_power(d->base, q, s->room);
    mpz_sub_ui(q, q, 1 + qr_few(d->random));
    break;
  case 3:
  case 4:
    qr_fill(d, q, s->room, QR_PATTERN_HIGH);
    break;
  case 5:
    qr_fill(d, q, s->room, QR_PATTERN_EDGES);
    break;
  default:
    qr_fill(d, q, s->room, QR_PATTERN_UNIFORM);
  }
  if (mpz_sgn(q) <= 0)
    mpz_set_ui(q, 1);
}

// The places under v's top digit, or its top two, or three.
static size_t draw_unseen(const step *s) {
  static const uint8_t seen[] = {1, 1, 2, 2, 2, 3};
  return qr_excess(s->digits, QR_PICK(s->d->random, seen)) * s->width;
}

// u = q v - a little: every estimate says q, and the divisor must be added back.
static void under_multiple(const step *s, const mpz_t q) {
  qr_draw_below(s->d, s->u, qr_one_in(s->d->random, 3) ? 0 : draw_unseen(s));
  mpz_com(s->u, s->u);
  mpz_addmul(s->u, q, s->v);
}

// u = q v + a little, or a pattern: the next remainder is zero, short or full of zeros.
static void over_multiple(const step *s, const mpz_t q) {
  if (qr_one_in(s->d->random, 3))
    qr_draw_under(s->d, s->u, s->v);
  else
    qr_draw_below(s->d, s->u, qr_one_in(s->d->random, 2) ? 0 : draw_unseen(s));
  mpz_addmul(s->u, q, s->v);
}

// The top of u is q times the top of v, or nearly: the test of the estimate is an equality.
static void multiple_of_head(const step *s, const mpz_t q) {
  size_t unseen = draw_unseen(s);
  qr_shift_down(s->d->base, s->u, s->v, unseen);
  mpz_mul(s->u, s->u, q);
  if (qr_one_in(s->d->random, 2))
    qr_nudge(s->d, s->u);
  qr_extend(s->d, s->u, unseen, qr_draw_pattern(s->d->random));
}

// The estimate's remainder reaches B, or just fails to, when the top digit is added to it.
static void overflowing_remainder(const step *s, const mpz_t q) {
  size_t unseen = (s->digits - 1) * s->width;
  QR_LOCAL(top);
  qr_shift_down(s->d->base, top, s->v, unseen);
  qr_set_power(s->d->base, s->u, s->width);
  mpz_sub(s->u, s->u, top);
  qr_nudge(s->d, s->u);
  mpz_mod(s->u, s->u, top);
  mpz_addmul(s->u, q, top);
  qr_extend(s->d, s->u, unseen, qr_draw_pattern(s->d->random));
}

// The top digits of u and v are equal, so the trial digit is B or B + 1.
static void equal_heads(const step *s) {
  const qr_draw *d = s->d;
  size_t unseen = draw_unseen(s);
  QR_LOCAL(tail);
  QR_LOCAL(lower);
  qr_shift_down(d->base, s->u, s->v, unseen);
  qr_shift_up(d->base, s->u, s->u, unseen);
  mpz_sub(tail, s->v, s->u);
  if (mpz_sgn(tail) == 0)
    mpz_set_si(lower, -1);
  else if (qr_one_in(d->random, 4))
    mpz_sub_ui(lower, tail, 1);
  else if (!qr_one_in(d->random, 4))
    qr_draw_under(d, lower, tail);
  mpz_add(s->u, s->u, lower);
  qr_extend(d, s->u, s->width, qr_draw_pattern(d->random));
}

static void draw_window(const step *s) {
  QR_LOCAL(q);
  draw_digit(s, q);
  switch (qr_random_below(s->d->random, s->room == s->width ? 16 : 11)) {
  case 0:
  case 1:
  case 2:
  case 3:
    under_multiple(s, q);
    break;
  case 4:
  case 5:
  case 6:
    over_multiple(s, q);
    break;
  case 7:
  case 8:
  case 9:
    multiple_of_head(s, q);
    break;
  case 10:
    overflowing_remainder(s, q);
    break;
  case 11:
    qr_shift_up(s->d->base, q, s->v, s->width);
    qr_draw_under(s->d, s->u, q);
    break;
  default:
    equal_heads(s);
  }
  qr_shift_up(s->d->base, q, s->v, s->room);
  if (mpz_sgn(s->u) < 0 || mpz_cmp(s->u, q) >= 0)
    mpz_sub_ui(s->u, q, 1);
}

static void scale_head(const qr_draw *d, mpz_t v, const qr_splice *s, size_t digits, size_t width,
                       qr_scaling scaling) {
  size_t padded = (s->divisor_places + width - 1) / width * width;
  qr_resize(d->base, v, s->divisor, scaling == QR_SCALE_BY_SHIFT ? s->divisor_places : padded,
            digits * width);
  if (scaling != QR_SCALE_BY_FACTOR)
    return;
  QR_LOCAL(top);
  QR_LOCAL(factor);
  qr_shift_down(d->base, top, v, (digits - 1) * width);
  mpz_add_ui(top, top, 1);
  qr_set_power(d->base, factor, width);
  mpz_tdiv_q(factor, factor, top);
  mpz_mul(v, v, factor);
}

// Ends the dividend with the window itself, unscaled, so that none of its digits is lost.
static void close_with(const qr_draw *d, qr_splice *s, const step *last, size_t below) {
  qr_extend(d, last->u, below, qr_draw_pattern(d->random));
  mpz_mul(last->u, last->u, s->divisor);
  if (qr_one_in(d->random, 2))
    mpz_cdiv_q(last->u, last->u, last->v);
  else
    mpz_fdiv_q(last->u, last->u, last->v);
  qr_shift_up(d->base, s->dividend, s->dividend, s->left);
  mpz_mul(s->dividend, s->dividend, s->divisor);
  mpz_add(s->dividend, s->dividend, last->u);
  s->left = 0;
  s->closed = true;
}

// Writes the digit and `more` places of (u + 1/2) / v, which keeps later places from disturbing u.
static void continue_with(const qr_draw *d, qr_splice *s, const step *next, size_t more) {
  mpz_mul_2exp(next->u, next->u, 1);
  mpz_add_ui(next->u, next->u, 1);
  qr_shift_up(d->base, next->u, next->u, more);
  mpz_tdiv_q(next->u, next->u, next->v);
  mpz_tdiv_q_2exp(next->u, next->u, 1);
  qr_shift_up(d->base, s->dividend, s->dividend, next->room + more);
  mpz_add(s->dividend, s->dividend, next->u);
  s->left -= next->room + more;
}

void qr_splice_event(const qr_draw *d, qr_splice *s, size_t below, size_t width,
                     qr_scaling scaling) {
  size_t room = qr_least(width, s->left - below);
  qr_extend(d, s->dividend, s->left - below - room, qr_draw_plain_pattern(d->random));
  s->left = below + room;

  size_t digits = (s->divisor_places + width - 1) / width;
  if (digits > HEAD_DIGITS && !qr_one_in(d->random, below == 0 || digits < 32 ? 2 : 64))
    digits = HEAD_DIGITS;
  QR_LOCAL(u);
  QR_LOCAL(v);
  scale_head(d, v, s, digits, width, scaling);
  step event = {d, u, v, digits, width, room};
  draw_window(&event);

  // A shorter expansion keeps only the top of the window, but lets the next event follow closely.
  size_t more = width * (qr_one_in(d->random, 3) ? qr_between(d->random, 1, 2) : digits + 1);
  if (below == 0 || (more >= below && qr_one_in(d->random, 2)))
    close_with(d, s, &event, below);
  else
    continue_with(d, s, &event, qr_least(more, below));
}

void qr_splice_close(const qr_draw *d, qr_splice *s) {
  if (s->closed)
    return;
  QR_LOCAL(remainder);
  qr_extend(d, s->dividend, s->left, qr_draw_plain_pattern(d->random));
  qr_draw_remainder(d, remainder, s->divisor);
  mpz_mul(s->dividend, s->dividend, s->divisor);
  mpz_add(s->dividend, s->dividend, remainder);
  s->left = 0;
  s->closed = true;
}
