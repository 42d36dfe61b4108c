#include "fuzz/triage/needs.h"

qr_traits qr_traits_of(const qr_case *c, size_t group, qr_judge *judge) {
  qr_traits traits = {0};
  qr_family_of(c->op)->list_traits(&traits, c, group, judge);
  return traits;
}

bool qr_meets_needs(const qr_needs *needs, const qr_case *c, qr_judge *judge) {
  for (const qr_need *need = needs->need; need < needs->need + needs->count; need++) {
    qr_traits traits = qr_traits_of(c, need->group, judge);
    if (need->least ? traits.sizes[need->index].value < need->least
                    : !(traits.present >> need->index & 1))
      return false;
  }
  return true;
}

// The width of limb at which a long threshold starts another limb; 0 if there is none.
static size_t limb_width(size_t bits) {
  return bits <= 256 ? 0 : bits % 64 == 1 ? 64 : bits % 32 == 1 ? 32 : bits % 30 == 1 ? 30 : 0;
}

void qr_append_need(qr_buffer *out, qr_need need, bool certain, const qr_case *c, qr_judge *judge) {
  static const char *const units[] = {"bits", "decimal digits", "coefficients", "terms"};
  qr_traits traits = qr_traits_of(c, need.group, judge);
  if (!need.least) {
    qr_appendf(out, "needs %s%s", traits.phrases[need.index], traits.suffix);
    return;
  }
  qr_measure size = traits.sizes[need.index];
  size_t width = size.unit == QR_IN_BITS ? limb_width(need.least) : 0;
  qr_appendf(out, certain ? "fails from %zu %s up" : "needs at least %zu %s",
             width ? need.least / width + 1 : need.least, width ? "limbs" : units[size.unit]);
  if (size.of)
    qr_appendf(out, " in the %s", size.of);
  if (width)
    qr_appendf(out, " (%zu bits, counted in %zu-bit limbs)", need.least, width);
}
