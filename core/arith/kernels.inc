// The transform modulo one prime, written once for the portable lanes and for AVX2.
//
// A residue modulo x^2n - w^2 splits into its residues modulo x^n - w and x^n + w. Starting from
// x^length - 1, the piece numbered b splits by the root w(b) into the pieces 2b and 2b + 1, where
// w(b) is the product of unity[i + 2] over the bits i of b.
//
// The first three levels make eight pieces, and a transposition gives each its own lane. From there
// on the lanes never meet: the eight trees are walked together, depth first so that a subtree stays
// in the cache, and a node is numbered 2^e + j for the piece j of depth e. The splitting stops at
// leaves of 5 to 8 coefficients, which are multiplied directly. So the lengths are at most a
// quarter apart, and every one of them gives a cyclic product.

#include "core/arith/residues.inc"

// a[at, at + 8) as residues below 4p, with zeros past the end. As 2^32 < 5p, the high half of a
// word is below 3p once 2p is taken away.
INLINE lanes load_coefficients(const modulus *m, const uint64_t *a, size_t an, size_t at,
                               bool wide) {
  if (at >= an)
    return splat(0);
  uint64_t padded[QR_LANES];
  const uint64_t *words = a + at;
  if (an - at < QR_LANES) {
    memset(padded, 0, sizeof padded);
    words = memcpy(padded, words, (an - at) * sizeof *words);
  }
  lanes high, low = load_words(words, &high);
  return wide ? shift_down(m, reduce(high, m->two_p), low) : low;
}

KERNEL void split_top(const qr_field *field, const qr_shape *shape, lanes *x, const uint64_t *a,
                      size_t an) {
  const modulus m = modulus_of(field);
  const size_t piece = shape->length / QR_LANES;
  for (size_t i = 0; i < piece; i += QR_LANES) {
    lanes v[QR_LANES];
    UNROLLED for (size_t l = 0; l < QR_LANES; l++) {
      v[l] = load_coefficients(&m, a, an, l * piece + i, shape->wide);
    }
    UNROLLED for (unsigned level = 0; level < 3; level++) {
      UNROLLED for (size_t k = 0; k < 4; k++) {
        size_t half = (size_t)4 >> level, b = k / half;
        lanes *low = &v[k + b * half], *high = low + half;
        split(&m, low, high,
              b ? times(&m, *high, constant(field->forward.top[b])) : reduce(*high, m.two_p));
      }
    }
    transpose(x + i, v);
  }
}

KERNEL void join_top(const qr_field *field, const qr_shape *shape, uint32_t *product,
                     const lanes *x) {
  const modulus m = modulus_of(field);
  const size_t piece = shape->length / QR_LANES;
  for (size_t i = 0; i < piece; i += QR_LANES) {
    lanes v[QR_LANES];
    transpose(v, x + i);
    UNROLLED for (unsigned level = 0; level < 3; level++) {
      UNROLLED for (size_t k = 0; k < 4; k++) {
        size_t half = (size_t)1 << level, b = k / half;
        lanes *low = &v[k + b * half], difference = join(&m, low, low[half]);
        low[half] = b ? times(&m, difference, constant(field->inverse.top[b]))
                      : reduce(difference, m.two_p);
      }
    }
    UNROLLED for (size_t l = 0; l < QR_LANES; l++) store(product + l * piece + i, v[l]);
  }
}

// Splits a node into 2 or 4 parts of n coefficients.
INLINE void split_node(const modulus *m, const qr_twiddle *tree, size_t node, lanes *x, size_t n,
                       size_t parts) {
  const multiplier w = twiddle(&tree[node]);
  if (parts == 2) {
    for (size_t i = 0; i < n; i++)
      split(m, &x[i], &x[n + i], times(m, x[n + i], w));
    return;
  }
  const multiplier left = twiddle(&tree[2 * node]), right = twiddle(&tree[2 * node + 1]);
  for (lanes *end = x + n; x < end; x++) {
    lanes a = x[0], b = x[n], c = x[2 * n], d = x[3 * n];
    split(m, &a, &c, times(m, c, w));
    split(m, &b, &d, times(m, d, w));
    split(m, &a, &x[n], times(m, b, left));
    split(m, &c, &x[3 * n], times(m, d, right));
    x[0] = a;
    x[2 * n] = c;
  }
}

// Undoes split_node, but for a factor of `parts`.
INLINE void join_node(const modulus *m, const qr_twiddle *tree, size_t node, lanes *x, size_t n,
                      size_t parts) {
  const multiplier w = twiddle(&tree[node]);
  if (parts == 2) {
    for (size_t i = 0; i < n; i++)
      x[n + i] = times(m, join(m, &x[i], x[n + i]), w);
    return;
  }
  const multiplier left = twiddle(&tree[2 * node]), right = twiddle(&tree[2 * node + 1]);
  for (lanes *end = x + n; x < end; x++) {
    lanes a = x[0], c = x[2 * n];
    lanes b = times(m, join(m, &a, x[n]), left), d = times(m, join(m, &c, x[3 * n]), right);
    x[2 * n] = times(m, join(m, &a, c), w);
    x[3 * n] = times(m, join(m, &b, d), w);
    x[0] = a;
    x[n] = b;
  }
}

// Two levels go at a time, after one alone if their number is odd.
INLINE unsigned levels_at_once(unsigned levels) { return 2 - levels % 2; }

KERNEL void prepare_tree(const qr_field *field, size_t leaf, unsigned levels, size_t node, lanes *x,
                         qr_constant scale) {
  const modulus m = modulus_of(field);
  unsigned step = levels_at_once(levels), below = levels - step;
  size_t parts = (size_t)1 << step, n = leaf << below;
  split_node(&m, field->forward.tree, node, x, n, parts);
  for (size_t i = 0; below && i < parts; i++)
    prepare_tree(field, leaf, below, node * parts + i, x + i * n, scale);
  for (size_t i = 0; !below && i < parts * n; i++)
    x[i] = reduce(times(&m, x[i], constant(scale)), m.p);
}

// The leaves 2b and 2b + 1 are residues modulo x^leaf - w(b) and x^leaf + w(b).
KERNEL void multiply_leaves(const qr_field *field, size_t leaf, size_t first, size_t count,
                            lanes *x, const lanes *spectrum) {
  const modulus m = modulus_of(field);
  for (size_t node = first; node < first + count; node++, x += leaf, spectrum += leaf) {
    multiplier z = twiddle(&field->forward.tree[node / 2]);
    if (node % 2)
      z = (multiplier){sub(m.p, z.value), sub(splat(UINT32_MAX), z.quotient)};
    // A constant length lets the compiler unroll the leaf.
    if (leaf == 5)
      multiply_leaf(&m, x, spectrum, z, 5);
    else if (leaf == 6)
      multiply_leaf(&m, x, spectrum, z, 6);
    else if (leaf == 7)
      multiply_leaf(&m, x, spectrum, z, 7);
    else
      multiply_leaf(&m, x, spectrum, z, 8);
  }
}

KERNEL void multiply_tree(const qr_field *field, size_t leaf, unsigned levels, size_t node,
                          lanes *x, const lanes *spectrum) {
  const modulus m = modulus_of(field);
  unsigned step = levels_at_once(levels), below = levels - step;
  size_t parts = (size_t)1 << step, n = leaf << below;
  split_node(&m, field->forward.tree, node, x, n, parts);
  for (size_t i = 0; below && i < parts; i++)
    multiply_tree(field, leaf, below, node * parts + i, x + i * n, spectrum + i * n);
  if (!below)
    multiply_leaves(field, leaf, node * parts, parts, x, spectrum);
  join_node(&m, field->inverse.tree, node, x, n, parts);
}

KERNEL void prepare(const qr_field *field, const qr_shape *shape, uint32_t *spectrum,
                    qr_constant scale, const uint64_t *b, size_t bn) {
  split_top(field, shape, (lanes *)spectrum, b, bn);
  prepare_tree(field, shape->leaf, shape->levels, 1, (lanes *)spectrum, scale);
}

KERNEL void multiply(const qr_field *field, const qr_shape *shape, uint32_t *product,
                     uint32_t *scratch, const uint32_t *spectrum, const uint64_t *a, size_t an) {
  split_top(field, shape, (lanes *)scratch, a, an);
  multiply_tree(field, shape->leaf, shape->levels, 1, (lanes *)scratch, (const lanes *)spectrum);
  join_top(field, shape, product, (const lanes *)scratch);
}
