// The conditions that need no radix. Where two explain equally well, the earlier is named.
#include <flint/ulong_extras.h>

#include "fuzz/triage/condition.h"
#include "support/alloc.h"

static bool negative_dividend(const qr_facts *f) { return mpz_sgn(f->c->operand[0].integer) < 0; }
static bool negative_divisor(const qr_facts *f) { return mpz_sgn(f->c->operand[1].integer) < 0; }
static bool opposite_signs(const qr_facts *f) {
  return negative_dividend(f) != negative_divisor(f);
}
static bool equal_signs(const qr_facts *f) { return !opposite_signs(f); }
static bool both_negative(const qr_facts *f) { return negative_dividend(f) && negative_divisor(f); }
static bool any_negative(const qr_facts *f) { return negative_dividend(f) || negative_divisor(f); }
static bool none_negative(const qr_facts *f) { return !any_negative(f); }

static bool zero_operand(const qr_facts *f) { return mpz_sgn(f->c->operand[0].integer) == 0; }
static bool no_remainder(const qr_facts *f) { return mpz_sgn(f->parts.r) == 0; }
static bool zero_quotient(const qr_facts *f) { return mpz_sgn(f->parts.q) == 0; }
static bool unit_divisor(const qr_facts *f) { return mpz_cmp_ui(f->parts.b, 1) == 0; }
static bool power_of_two(const qr_facts *f) { return mpz_popcount(f->parts.b) == 1; }
static bool all_ones(const qr_facts *f) {
  return mpz_popcount(f->parts.b) == mpz_sizeinbase(f->parts.b, 2);
}
static bool equal_magnitudes(const qr_facts *f) {
  return no_remainder(f) && mpz_cmp_ui(f->parts.q, 1) == 0;
}

// Compares b - multiple * r with `value`.
static int compare_gap(const qr_facts *f, unsigned long multiple, long value) {
  mpz_t gap;
  mpz_init_set(gap, f->parts.b);
  mpz_submul_ui(gap, f->parts.r, multiple);
  int order = mpz_cmp_si(gap, value);
  mpz_clear(gap);
  return order;
}

static bool tie(const qr_facts *f) { return compare_gap(f, 2, 0) == 0; }
static bool largest_remainder(const qr_facts *f) { return compare_gap(f, 1, 1) == 0; }

static bool even_modulus(const qr_facts *f) { return f->c->modulus % 2 == 0; }
static bool modulus_two(const qr_facts *f) { return f->c->modulus == 2; }
static bool modulus_above_two(const qr_facts *f) { return f->c->modulus > 2; }
static bool composite_modulus(const qr_facts *f) { return !n_is_prime(f->c->modulus); }

static const nmod_poly_struct *divisor(const qr_facts *f) {
  return f->c->operand[qr_ops[f->c->op].operands - 1].poly;
}
static slong excess_degree(const qr_facts *f) {
  return f->c->operand[0].poly->length - divisor(f)->length;
}

static bool zero_polynomial(const qr_facts *f) { return f->c->operand[0].poly->length == 0; }
static bool lower_degree(const qr_facts *f) { return excess_degree(f) < 0; }
static bool equal_degrees(const qr_facts *f) { return excess_degree(f) == 0; }
static bool constant_divisor(const qr_facts *f) { return divisor(f)->length == 1; }
static bool not_monic(const qr_facts *f) { return divisor(f)->coeffs[divisor(f)->length - 1] != 1; }
static bool divisor_has_x(const qr_facts *f) { return divisor(f)->coeffs[0] == 0; }
static bool divides(const qr_facts *f) {
  return f->answer && f->answer->result[1].poly->length == 0;
}
static bool quotient_has_x(const qr_facts *f) {
  return f->answer && f->answer->result[0].poly->length > 0 &&
         f->answer->result[0].poly->coeffs[0] == 0;
}
static bool short_remainder(const qr_facts *f) {
  return f->answer && f->answer->result[1].poly->length < divisor(f)->length - 1;
}

static bool one_term(const qr_facts *f) { return f->c->terms == 1; }
static bool odd_terms(const qr_facts *f) { return f->c->terms % 2 == 1; }
static bool is_power_of_two(size_t n) { return n > 0 && (n & (n - 1)) == 0; }
static bool round_terms(const qr_facts *f) { return is_power_of_two(f->c->terms); }
static bool unround_terms(const qr_facts *f) { return !round_terms(f); }
static bool terms_past_round(const qr_facts *f) { return is_power_of_two(f->c->terms - 1); }
static bool constant_not_one(const qr_facts *f) { return divisor(f)->coeffs[0] != 1; }
static bool short_series(const qr_facts *f) { return (size_t)divisor(f)->length < f->c->terms; }
static bool long_series(const qr_facts *f) {
  return (size_t)FLINT_MAX(f->c->operand[0].poly->length, divisor(f)->length) > f->c->terms;
}
static bool short_result(const qr_facts *f) {
  return f->answer && (size_t)f->answer->result[0].poly->length < f->c->terms;
}

#define DIVISION QR_INTEGER_DIVISIONS
#define RECIP QR_OP_BIT(QR_OP_RECIP)
#define ROOT QR_OP_BIT(QR_OP_SQRTREM)
#define DIVREM QR_OP_BIT(QR_OP_POLY_DIVREM)
#define SERIES (QR_ALL_OPS & ~(DIVISION | RECIP | ROOT | DIVREM))

const qr_trait qr_traits[] = {
    {"a negative dividend", DIVISION, true, negative_dividend},
    {"a negative divisor", DIVISION, true, negative_divisor},
    {"operands of opposite signs", DIVISION, true, opposite_signs},
    {"two negative operands", DIVISION, true, both_negative},
    {"operands of the same sign", DIVISION, true, equal_signs},
    {"a negative operand", DIVISION, true, any_negative},
    {"operands that are not negative", DIVISION, true, none_negative},
    {"an exact division", DIVISION, false, no_remainder},
    {"a tie (a remainder of half the divisor)", DIVISION, false, tie},
    {"a dividend smaller than the divisor", DIVISION, false, zero_quotient},
    {"a dividend of zero", DIVISION, false, zero_operand},
    {"operands of equal magnitude", DIVISION, false, equal_magnitudes},
    {"a divisor of 1 or -1", DIVISION, false, unit_divisor},
    {"a divisor that is a power of two", DIVISION | RECIP, false, power_of_two},
    {"a divisor of the form 2^k-1", DIVISION | RECIP, false, all_ones},
    {"the largest remainder, one less than the divisor", DIVISION, false, largest_remainder},
    {"a perfect square", ROOT, false, no_remainder},
    {"one less than a square (k^2-1)", ROOT, false, largest_remainder},
    {"an operand of zero", ROOT, false, zero_operand},
    {"a composite modulus", DIVREM | SERIES, false, composite_modulus},
    {"the modulus 2", DIVREM | SERIES, false, modulus_two},
    {"an even modulus", DIVREM | SERIES, false, even_modulus},
    {"a leading coefficient other than 1", DIVREM, false, not_monic},
    {"a constant term other than 1", SERIES, false, constant_not_one},
    {"a modulus above 2", DIVREM | SERIES, false, modulus_above_two},
    {"a dividend of zero", DIVREM | QR_OP_BIT(QR_OP_SERIES_DIV), false, zero_polynomial},
    {"a dividend of lower degree than the divisor", DIVREM, false, lower_degree},
    {"operands of equal degree", DIVREM, false, equal_degrees},
    {"a constant divisor", DIVREM, false, constant_divisor},
    {"a divisor divisible by x", DIVREM, false, divisor_has_x},
    {"a quotient divisible by x", DIVREM | QR_OP_BIT(QR_OP_SERIES_DIV), false, quotient_has_x},
    {"an exact division", DIVREM, false, divides},
    {"a remainder whose top coefficient cancels", DIVREM, false, short_remainder},
    {"K = 1", SERIES, false, one_term},
    {"an odd K", SERIES, false, odd_terms},
    {"a K that is a power of two", SERIES, false, round_terms},
    {"a K that is not a power of two", SERIES, false, unround_terms},
    {"a K one above a power of two", SERIES, false, terms_past_round},
    {"an operand of fewer than K terms", SERIES, false, short_series},
    {"an operand of more than K terms", SERIES, false, long_series},
    {"a result whose last term is zero", SERIES, false, short_result},
};

_Static_assert(QR_COUNT(qr_traits) <= 64, "a set of traits is one word");
const size_t qr_trait_count = QR_COUNT(qr_traits);
