#include "core/arith/transform.h"

#include <string.h>

#include "core/arith/cutoffs.h"

size_t qr_transform_length(size_t n) {
  size_t last = qr_max(n, 128) - 1;
  size_t unit = qr_max(64, (size_t)1 << (qr_word_bits(last) - 3));
  return (last / unit + 1) * unit;
}

#ifdef QR_ASSERT_RANGES
static qr_column column_times(qr_column x, uint64_t factor) {
  qr_wide low = (qr_wide)(uint64_t)x.low * factor, high = (x.low >> 64) * factor + (low >> 64);
  return (qr_column){high << 64 | (uint64_t)low, x.top * factor + (uint64_t)(high >> 64)};
}

// Whether terms * largest^2 is below the product of that many primes. Both fit in three words.
static bool primes_hold(unsigned primes, uint64_t largest, size_t terms) {
  if (primes > QR_PRIME_COUNT)
    return false;
  qr_column sum = column_times((qr_column){.low = (qr_wide)largest * largest}, terms);
  qr_column product = {.low = 1};
  for (unsigned i = 0; i < primes; i++)
    product = column_times(product, qr_primes[i]);
  return sum.top != product.top ? sum.top < product.top : sum.low < product.low;
}
#endif

unsigned qr_primes_needed(uint64_t largest, size_t terms) {
  // The sum is below 2^bits, and k primes exceed 2^(30k-1).
  unsigned bits = 2 * qr_word_bits(largest) + qr_word_bits(qr_max(terms, 1) - 1);
  unsigned primes = bits / 30 + 1;
  QR_RANGE(prime_capacity, primes_hold(primes, largest, terms));
  return primes;
}

qr_factor qr_factor_plan(const qr_workspace *ws, const uint64_t *b, size_t bn, size_t n,
                         unsigned primes, uint64_t largest, qr_wide work) {
  qr_factor factor = {.words = b, .length = bn, .primes = primes};
  factor.kernels =
      ws->method == QR_METHOD_PORTABLE_TRANSFORM ? &qr_portable_kernels : qr_fastest_kernels();
  size_t length = qr_transform_length(n);
  size_t price = factor.kernels == &qr_portable_kernels ? QR_PORTABLE_PRICE : QR_VECTOR_PRICE;
  bool wanted = ws->method == QR_METHOD_BY_SIZE ? work >= (qr_wide)length * primes * price
                                                : ws->method >= QR_METHOD_PORTABLE_TRANSFORM;
  if (wanted && length <= QR_TRANSFORM_MAX) {
    unsigned levels = qr_word_bits((length / QR_LANES - 1) / QR_MAX_LEAF);
    factor.shape = (qr_shape){length, length / QR_LANES >> levels, levels, largest >> 30 != 0};
  }
  return factor;
}

bool qr_factor_suits(const qr_workspace *ws, const qr_factor *factor, size_t an) {
  return factor->shape.length && (an >= QR_TRANSFORM_LEAST || ws->method != QR_METHOD_BY_SIZE);
}

static uint32_t *take_residues(qr_workspace *ws, size_t length, unsigned rows) {
  return qr_aligned(qr_take(ws, length / 2 * rows + 7));
}

// Cancels the factors that a product picks up: 2 at each of the inverse's levels + 3, 2^-32 in the
// leaves, and 2^-32 for each of the two operands if they are wide.
static qr_constant scale(const qr_field *field, const qr_shape *shape) {
  uint32_t p = field->p, value = p - ((p - 1) >> (shape->levels + 3));
  for (int i = shape->wide ? 3 : 1; i > 0; i--)
    value = qr_field_mul(p, value, field->two_32.value);
  return qr_constant_of(p, value);
}

void qr_factor_transform(qr_workspace *ws, qr_factor *factor, const uint64_t *b, size_t bn) {
  const qr_shape *shape = &factor->shape;
  factor->spectra = take_residues(ws, shape->length, factor->primes);
  for (unsigned i = 0; i < factor->primes; i++) {
    const qr_field *field = qr_field_of(ws, factor->kernels, i, shape->levels);
    factor->kernels->prepare(field, shape, factor->spectra + i * shape->length, scale(field, shape),
                             b, bn);
  }
}

void qr_cyclic_multiply(qr_workspace *ws, qr_cyclic *product, const uint64_t *a, size_t an,
                        const qr_factor *factor) {
  const qr_shape *shape = &factor->shape;
  // Each prime works in the row after its own, which is then still in the cache for the next.
  // The spare row also lets the last vector of a chunk run past the end of its own.
  uint32_t *row = take_residues(ws, shape->length, factor->primes + 1);
  product->factor = factor;
  product->residues = row;
  for (unsigned i = 0; i < factor->primes; i++, row += shape->length) {
    product->fields[i] = qr_field_of(ws, factor->kernels, i, shape->levels);
    factor->kernels->multiply(product->fields[i], shape, row, row + shape->length,
                              factor->spectra + i * shape->length, a, an);
  }
  for (unsigned i = 0; i < 2; i++)
    product->weights[i] = (uint64_t)qr_primes[2 * i] * qr_primes[2 * i + 1];
  for (unsigned i = (factor->primes + 1) / 2; i < QR_PRIME_COUNT / 2; i++)
    memset(product->parts[i], 0, sizeof product->parts[i]);
}

size_t qr_cyclic_read(qr_cyclic *product, size_t from, size_t to) {
  const qr_factor *factor = product->factor;
  size_t count = qr_min(to - from, QR_CHUNK);
  factor->kernels->recombine(product->fields, factor->primes, product->parts,
                             product->residues + from, factor->shape.length, count);
  return count;
}
