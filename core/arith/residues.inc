// Arithmetic modulo p < 2^30 on eight residues at once. The including file defines the type
// `lanes`, its operations, and INLINE and KERNEL, which begin a function's definition.
//
// Residues are reduced lazily. Whatever takes one asserts the range that keeps it within its word.

#define UNROLLED _Pragma("GCC unroll 8")

typedef struct {
  lanes p, two_p, p_inverse;
} modulus;

typedef struct {
  lanes value, quotient;
} multiplier;

INLINE modulus modulus_of(const qr_field *field) {
  return (modulus){splat(field->p), splat(2 * field->p), splat(field->p_inverse)};
}

INLINE multiplier constant(qr_constant c) {
  return (multiplier){splat(c.value), splat(c.quotient)};
}

INLINE multiplier twiddle(const qr_twiddle *t) {
  return (multiplier){load(t->value), load(t->quotient)};
}

// x - bound if that is not negative, or else x: a negative difference wraps round above x.
INLINE lanes reduce(lanes x, lanes bound) { return minimum(x, sub(x, bound)); }

// x w in [0, 2p), for any x (Shoup): the estimate of x w / p is short by less than 2.
INLINE lanes times(const modulus *m, lanes x, multiplier w) {
  lanes product = sub(mul_low(x, w.value), mul_low(mul_high(x, w.quotient), m->p));
  QR_RANGE(shoup_product, all_below(w.value, m->p) && all_below(product, m->two_p));
  return product;
}

// (2^32 high + low) / 2^32 in (0, high + p] (Montgomery): taking away (low / p mod 2^32) p clears
// the low half, and less than p from the high half.
INLINE lanes shift_down(const modulus *m, lanes high, lanes low) {
  QR_RANGE(montgomery_shift, all_below(high, add(m->two_p, m->p)));
  return sub(add(high, m->p), mul_high(mul_low(low, m->p_inverse), m->p));
}

// (x, y) becomes (x + w y, x - w y), given w y < 2p. Before and after, x and y are below 4p.
INLINE void split(const modulus *m, lanes *x, lanes *y, lanes wy) {
  lanes u = reduce(*x, m->two_p);
  QR_RANGE(forward_butterfly, all_below(u, m->two_p) && all_below(wy, m->two_p));
  *x = add(u, wy);
  *y = sub(add(u, m->two_p), wy);
}

// For x and y below 2p: x becomes x + y < 2p. Returns x - y < 4p, to be divided by w.
INLINE lanes join(const modulus *m, lanes *x, lanes y) {
  QR_RANGE(inverse_butterfly, all_below(*x, m->two_p) && all_below(y, m->two_p));
  lanes difference = sub(add(*x, m->two_p), y);
  *x = reduce(add(*x, y), m->two_p);
  return difference;
}

// r = a b / 2^32 modulo x^n - z, below 2p, for n <= 8, a < 4p and b < p. With a reduced below 2p, a
// coefficient is below 16 p^2 < 2^64, and its high half below 4p.
INLINE void multiply_leaf(const modulus *m, lanes *a, const lanes *b, multiplier z, size_t n) {
  lanes wrapped[2 * QR_MAX_LEAF]; // wrapped[n + i] = a[i], and wrapped[i] = z a[i]
  UNROLLED for (size_t i = 0; i < n; i++) {
    wrapped[n + i] = reduce(a[i], m->two_p);
    wrapped[i] = times(m, a[i], z);
    QR_RANGE(leaf_sum, all_below(wrapped[n + i], m->two_p) && all_below(b[i], m->p));
  }
  UNROLLED for (size_t k = 0; k < n; k++) {
    wide_lanes sum = mul_wide(wrapped[n + k], b[0]);
    UNROLLED for (size_t i = 1; i < n; i++) sum = add_wide(sum, mul_wide(wrapped[n + k - i], b[i]));
    lanes high = reduce(high_half(sum), m->two_p);
    QR_RANGE(leaf_sum, all_below(high, m->two_p));
    a[k] = reduce(shift_down(m, high, low_half(sum)), m->two_p);
  }
}

// Garner's digits: v_i = ((r_i - v_0) / p_0 - v_1) / p_1 ... modulo p_i. A last vector that is not
// full may hold anything in its other lanes.
KERNEL void recombine(const qr_field *const *fields, unsigned primes, uint64_t parts[][QR_CHUNK],
                      const uint32_t *residues, size_t stride, size_t count) {
  lanes v[QR_PRIME_COUNT][QR_CHUNK / QR_LANES];
  size_t vectors = (count + QR_LANES - 1) / QR_LANES;
  for (unsigned i = 0; i < primes; i++) {
    const modulus m = modulus_of(fields[i]);
    for (size_t c = 0; c < vectors; c++) {
      lanes x = load(residues + i * stride + c * QR_LANES);
      QR_RANGE(garner_digit, c == count / QR_LANES || all_below(x, m.two_p));
      for (unsigned j = 0; j < i; j++)
        x = times(&m, sub(add(x, m.two_p), v[j][c]), constant(fields[i]->prime_inverses[j]));
      v[i][c] = reduce(x, m.p);
      QR_RANGE(garner_digit, c == count / QR_LANES || all_below(v[i][c], m.p));
    }
  }
  for (unsigned i = 0; i < primes; i += 2)
    for (size_t c = 0; c < vectors; c++)
      store_pairs(parts[i / 2] + c * QR_LANES, v[i][c], i + 1 < primes ? v[i + 1][c] : splat(0),
                  qr_primes[i]);
}

// A quotient is (2^32 w - (2^32 w mod p)) / p, an exact division that can be done modulo 2^32.
KERNEL void fill_row(const qr_field *field, const qr_roots *roots, unsigned e) {
  const modulus m = modulus_of(field);
  qr_twiddle *row = roots->tree + ((size_t)1 << e);
  for (unsigned i = 0; i < e; i++)
    for (size_t j = 0, half = (size_t)1 << i; j < half; j++)
      store(row[half + j].value,
            reduce(times(&m, load(row[j].value), constant(roots->unity[i + 2])), m.p));
  for (size_t j = 0; j < (size_t)1 << e; j++) {
    lanes shifted = reduce(times(&m, load(row[j].value), constant(field->two_32)), m.p);
    QR_RANGE(shoup_quotient, all_below(shifted, m.p));
    store(row[j].quotient, mul_low(sub(splat(0), shifted), m.p_inverse));
  }
}
