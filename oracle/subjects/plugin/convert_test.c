// The companion header's conversions, against GMP's.
#include <criterion/criterion.h>
#include <gmp.h>

#include "quorem_convert.h"

enum { CAPACITY = 8, MOST_LIMBS = 64 * CAPACITY };

static uint64_t words[2][CAPACITY];

static quorem_int operand(const mpz_t value) {
  memset(words[0], 0, sizeof words[0]);
  quorem_int x = {words[0], 0, CAPACITY, mpz_sgn(value) < 0};
  mpz_export(x.limbs, &x.length, -1, 8, 0, 0, value);
  return x;
}

static quorem_int result(size_t capacity) {
  memset(words[1], 0xa5, sizeof words[1]);
  return (quorem_int){words[1], 0, capacity, 0};
}

static bool holds(const quorem_int *x, const mpz_t value) {
  mpz_t view;
  mp_size_t length = (mp_size_t)x->length;
  return x->length <= x->capacity && x->negative == (mpz_sgn(value) < 0) &&
         mpz_cmp(mpz_roinit_n(view, x->limbs, x->negative ? -length : length), value) == 0;
}

// Calls `check` on 2^k - 1, 2^k, 2^k + 1 and a number with long runs, of both signs.
static void for_each_value(unsigned most_bits, void (*check)(const mpz_t)) {
  gmp_randstate_t random;
  gmp_randinit_default(random);
  mpz_t value;
  mpz_init(value);
  for (unsigned i = 0; i < 8 * (most_bits + 1); i++) {
    mpz_ui_pow_ui(value, 2, i / 8);
    mpz_add_ui(value, value, i % 4);
    mpz_sub_ui(value, value, 1);
    if (i % 4 == 3)
      mpz_rrandomb(value, random, i / 8);
    if (i & 4)
      mpz_neg(value, value);
    check(value);
  }
  mpz_clear(value);
  gmp_randclear(random);
}

static bool fits_signed(const mpz_t value, size_t bits) {
  return mpz_sgn(value) < 0 ? mpz_scan0(value, bits - 1) == ULONG_MAX
                            : mpz_scan1(value, bits - 1) == ULONG_MAX;
}

static void check_machine_integers(const mpz_t value) {
  quorem_int x = operand(value), back = result(CAPACITY);
  quorem_u128 low = 0;
  for (unsigned bit = 0; bit < 128; bit++)
    low |= (quorem_u128)mpz_tstbit(value, bit) << bit;
  cr_assert(quorem_get_u128(&x) == low && quorem_get_u64(&x) == (uint64_t)low);
  if (fits_signed(value, 64))
    cr_assert(!quorem_set_i64(&back, quorem_get_i64(&x)) && holds(&back, value));
  if (fits_signed(value, 128))
    cr_assert(!quorem_set_i128(&back, quorem_get_i128(&x)) && holds(&back, value));
  if (!x.negative && quorem_bits(&x) <= 64)
    cr_assert(!quorem_set_u64(&back, (uint64_t)low) && holds(&back, value));
  if (!x.negative && quorem_bits(&x) <= 128)
    cr_assert(!quorem_set_u128(&back, low) && holds(&back, value));
}

Test(convert, machine_integers) { for_each_value(130, check_machine_integers); }

static void check_layout(const mpz_t value, size_t size, unsigned bits, int layout) {
  size_t count = 256 / bits;
  bool is_signed = layout & QUOREM_TWOS_COMPLEMENT;
  unsigned char got[8 * MOST_LIMBS];
  quorem_int x = operand(value), back = result(CAPACITY);
  bool fits =
      is_signed ? fits_signed(value, count * bits) : mpz_sizeinbase(value, 2) <= count * bits;
  cr_assert_eq(quorem_get_limbs(got, count, size, bits, layout, &x), fits);
  if (!fits)
    return;
  mpz_t read, wanted;
  mpz_inits(read, wanted, NULL);
  mpz_import(read, count, layout & QUOREM_BIG_ENDIAN ? 1 : -1, size, 0, 8 * size - bits, got);
  if (is_signed)
    mpz_fdiv_r_2exp(wanted, value, count * bits);
  else
    mpz_abs(wanted, value);
  cr_assert(mpz_cmp(read, wanted) == 0, "%u bits in %zu bytes, layout %d", bits, size, layout);
  cr_assert_null(quorem_set_limbs(&back, got, count, size, bits, layout));
  cr_assert(holds(&back, is_signed ? value : wanted));
  mpz_clears(read, wanted, NULL);
}

static void check_limbs(const mpz_t value) {
  static const unsigned shapes[][2] = {{1, 1},  {1, 7},  {1, 8},  {2, 15}, {2, 16}, {4, 26},
                                       {4, 32}, {8, 52}, {8, 62}, {8, 63}, {8, 64}};
  for (size_t i = 0; i < 4 * sizeof shapes / sizeof *shapes; i++)
    check_layout(value, shapes[i / 4][0], shapes[i / 4][1], (int)(i % 4));
}

Test(convert, limbs_of_any_width_in_every_layout) { for_each_value(260, check_limbs); }

static void check_hex(const mpz_t value) {
  char got[100], wanted[100];
  quorem_int x = operand(value), back = result(CAPACITY);
  cr_assert_str_eq(quorem_get_hex(got, quorem_hex_size(&x), &x), mpz_get_str(wanted, 16, value));
  cr_assert_null(quorem_get_hex(got, strlen(wanted), &x));
  cr_assert(!quorem_set_hex(&back, wanted) && holds(&back, value));
  gmp_snprintf(wanted, sizeof wanted, "%#090ZX", value);
  cr_assert(!quorem_set_hex(&back, wanted) && holds(&back, value));
}

Test(convert, hex) { for_each_value(260, check_hex); }

Test(convert, a_signed_top_limb_keeps_its_sign) {
  int32_t limbs[2];
  cr_assert(quorem_get_limbs(limbs, 2, 4, 30, QUOREM_TWOS_COMPLEMENT,
                             &(quorem_int){(uint64_t[]){1}, 1, 1, 1}));
  cr_expect(limbs[0] == (1 << 30) - 1 && limbs[1] == -1);
}

Test(convert, a_result_that_cannot_be_set_is_never_cut_to_fit) {
  quorem_int x = result(1);
  cr_expect(quorem_set_u128(&x, (quorem_u128)1 << 64) && x.length > x.capacity);
  cr_expect(quorem_set_hex(&x, "10000000000000001") && x.length > x.capacity);
  cr_expect(quorem_set_hex(&x, "12g") && x.length > x.capacity);
  cr_expect(quorem_set_hex(&x, "") && x.length > x.capacity);
  cr_expect(quorem_set_limbs(&x, (uint32_t[]){1 << 26, 0}, 2, 4, 26, 0) && x.length > x.capacity);
  cr_expect_eq(words[1][1], 0xa5a5a5a5a5a5a5a5);
  cr_expect(!quorem_set_hex(&x, "-0") && x.negative); // for quorem to report
}
