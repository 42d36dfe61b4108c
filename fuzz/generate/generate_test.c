#include "fuzz/generate/generate.h"

#include <criterion/criterion.h>

#include <flint/ulong_extras.h>

#include "oracle/types/poly.h"
#include "support/alloc.h"

static qr_generator *generator;
static qr_random rng;
static qr_case c;

static void set_up(void) {
  generator = qr_generator_new();
  qr_case_init(&c);
}

static void tear_down(void) {
  qr_generator_free(generator);
  qr_case_clear(&c);
}

TestSuite(generate, .init = set_up, .fini = tear_down);

static bool in_normal_form(const qr_element *x) {
  return !qr_polynomial_type.malformed(&c, x) &&
         (qr_has_large_modulus(&c) || x->poly->mod.n == qr_word_modulus(&c));
}

static void generate_checked(qr_op op, size_t bits, const qr_contract *contract) {
  const char *name = qr_generate(generator, &c, &rng, op, bits, contract);
  if (op == QR_OP_INVMOD && contract->max_bits == 1) {
    cr_assert_null(name, "no modulus has one bit");
    return;
  }
  bool sound = c.op == op && !qr_case_flaw(&c) && qr_contract_admits(contract, &c) &&
               qr_case_bits(&c) <= (bits < 64 ? 64 : bits);
  for (size_t i = 0; qr_has_ring(op) && i < qr_operands_of(op).count; i++)
    sound &= in_normal_form(qr_operand(&c, i));
  if (!sound)
    cr_assert_fail("%s, %s: bad case of %zu bits", qr_ops[op]->name, name, bits);
}

Test(generate, every_small_size_gives_valid_cases) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t bits = 0; bits < 700; bits++) {
      for (int i = 0; i < (bits < 70 ? 100 : 10); i++)
        generate_checked(op, bits, &QR_ANY_CASE);
    }
  }
}

Test(generate, large_sizes_give_valid_cases) {
  for (qr_op op = 0; op < QR_OP_COUNT; op++) {
    for (size_t bits = 700; bits < 100000; bits += bits / 64)
      generate_checked(op, bits, &QR_ANY_CASE);
  }
}

Test(generate, limits_hold_whatever_size_is_asked_for) {
  static const size_t widths[] = {1, 2, 3, 7, 8, 31, 32, 63, 64, 65, 128, 256, 1000};
  for (size_t w = 0; w < QR_COUNT(widths); w++) {
    for (size_t i = 0; i < 5000; i++)
      generate_checked(
          i % QR_OP_COUNT, SIZE_MAX,
          &(qr_contract){.ops = QR_ALL_OPS, .max_bits = widths[w], .unsigned_only = i % 2});
  }
}

Test(generate, a_fixed_width_is_filled) {
  for (size_t width = 8; width <= 256; width *= 2) {
    size_t full = 0, long_divisors = 0;
    for (int i = 0; i < 2000; i++) {
      generate_checked(QR_OP_TDIV, width,
                       &(qr_contract){.ops = QR_ALL_OPS, .max_bits = width, .unsigned_only = true});
      full += mpz_sizeinbase(c.dividend.integer, 2) == width;
      long_divisors += mpz_sizeinbase(c.divisor.integer, 2) > width / 2;
    }
    cr_expect(full > 500, "%zu of 2000 dividends have all %zu bits", full, width);
    cr_expect(long_divisors > 500 && long_divisors < 1500, "%zu at %zu", long_divisors, width);
  }
}

Test(generate, a_request_fixes_modulus_signs_and_divisor) {
  for (size_t i = 0; i < 5000; i++) {
    qr_request request = qr_request_within(i % QR_OP_COUNT, 1000, &QR_ANY_CASE);
    request.modulus = 3329;
    request.divisor_bits = 1 + i % 100;
    request.negative[qr_last_field(request.op)->role] = false;
    qr_generate_request(generator, &c, &rng, &request);
    cr_assert_null(qr_case_flaw(&c));
    if (qr_has_ring(c.op))
      cr_assert_eq(qr_word_modulus(&c), 3329);
    else if (c.op == QR_OP_INVMOD)
      cr_assert(mpz_sgn(c.dividend.integer) > 0);
    else if (qr_operands_of(c.op).count == 2)
      cr_assert(mpz_sgn(c.divisor.integer) > 0 &&
                mpz_sizeinbase(c.divisor.integer, 2) <= request.divisor_bits);
  }
}

Test(generate, primes_lie_either_side_of_every_power_of_two) {
  uint64_t below = 0, above = 0;
  for (int i = 0; i < 30000; i++) {
    generate_checked(QR_OP_SERIES_INV, 64, &QR_ANY_CASE);
    unsigned bits = 64 - __builtin_clzll(qr_word_modulus(&c));
    uint64_t power = UINT64_C(1) << (bits - 1);
    if (n_is_prime(qr_word_modulus(&c))) {
      below |= 2 * power - qr_word_modulus(&c) < 200 ? power : 0;
      above |= qr_word_modulus(&c) - power < 200 ? power : 0;
    }
  }
  cr_expect_eq(below, UINT64_MAX - 1);
  cr_expect_eq(above, UINT64_MAX - 1);
}

Test(generate, a_case_depends_on_the_dice_alone) {
  qr_case again;
  qr_case_init(&again);
  for (size_t i = 0; i < 2000; i++) {
    qr_random same = rng;
    generate_checked(i % QR_OP_COUNT, 1 + i, &QR_ANY_CASE);
    qr_generator *fresh = qr_generator_new();
    qr_generate(fresh, &again, &same, c.op, 1 + i, &QR_ANY_CASE);
    qr_generator_free(fresh);
    cr_assert(qr_case_equal(&c, &again));
  }
  qr_case_clear(&again);
}
