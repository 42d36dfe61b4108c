#include "core/arith/field.h"

#include "core/arith/modular.h"

// The first is the modulus that users of transforms choose, and then no other prime is needed.
const uint32_t qr_primes[QR_PRIME_COUNT] = {998244353,  1053818881, 1051721729,
                                            1045430273, 1012924417, 1007681537};

// Modulo each prime, an element of order 2^20.
static const uint32_t primitive_roots[QR_PRIME_COUNT] = {565042129, 973782742, 513054490,
                                                         36657000,  547381916, 437477051};

// w(2^e l), for l < 8: the product of unity[i + 2] over the bits i of 2^e l.
static uint32_t root_at(uint32_t p, const qr_roots *roots, unsigned e, unsigned l) {
  uint32_t w = 1;
  for (unsigned i = e; l; i++, l >>= 1)
    w = l & 1 ? qr_field_mul(p, w, roots->unity[i + 2].value) : w;
  return w;
}

static void fill_roots(const qr_kernels *kernels, const qr_field *field, qr_roots *roots,
                       uint32_t root, unsigned levels) {
  uint32_t p = field->p;
  for (unsigned i = QR_ROOT_ORDER_LOG + 1; i--; root = qr_field_mul(p, root, root))
    roots->unity[i] = qr_constant_of(p, root);
  for (unsigned l = 0; l < 4; l++)
    roots->top[l] = qr_constant_of(p, root_at(p, roots, 0, l));
  for (unsigned e = 0; e < levels; e++) {
    for (unsigned l = 0; l < QR_LANES; l++)
      roots->tree[(size_t)1 << e].value[l] = root_at(p, roots, e, l);
    kernels->fill_row(field, roots, e);
  }
}

static uint32_t invert(uint32_t p, uint32_t a) {
  qr_modulus mod = qr_modulus_of(p);
  return (uint32_t)qr_mod_inverse(&mod, a % p);
}

const qr_field *qr_field_of(qr_workspace *ws, const qr_kernels *kernels, unsigned prime,
                            unsigned levels) {
  qr_table *table = &ws->tables[prime];
  size_t nodes = (size_t)1 << levels;
  table->idle = 0;
  if (table->length >= nodes)
    return (const qr_field *)table->words;

  qr_deallocate(ws, table->words);
  *table = (qr_table){0};
  size_t header = sizeof(qr_field) / sizeof(uint64_t);
  table->words = qr_allocate(ws, header + 7 + 2 * nodes * sizeof(qr_twiddle) / sizeof(uint64_t));
  table->length = nodes;

  // p = 1 + 2^20 c, so p (2 - p) = 1 - 2^40 c^2.
  uint32_t p = qr_primes[prime];
  qr_field *field = (qr_field *)table->words;
  *field = (qr_field){.p = p, .p_inverse = 2 - p, .two_32 = qr_constant_of(p, -p % p)};
  for (unsigned i = 0; i < prime; i++)
    field->prime_inverses[i] = qr_constant_of(p, invert(p, qr_primes[i]));
  field->forward.tree = qr_aligned(table->words + header);
  field->inverse.tree = field->forward.tree + nodes;
  fill_roots(kernels, field, &field->forward, primitive_roots[prime], levels);
  fill_roots(kernels, field, &field->inverse, invert(p, primitive_roots[prime]), levels);
  return field;
}
