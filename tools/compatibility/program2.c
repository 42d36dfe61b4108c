// A user of what the C library gained in its second release.
#include <inttypes.h>
#include <stdio.h>

#include "release2/quorem.h"

static qr_int word(const uint64_t *value) { return (qr_int){value, 1, false}; }

int main(void) {
  static const qr_rounding roundings[] = {QR_AWAY_FROM_ZERO, QR_NEAREST_EVEN, QR_NEAREST_AWAY};
  static const uint64_t two = 2, five = 5, seven = 7;
  qr_context *cx = qr_context_new(NULL);
  qr_int q, r;
  for (size_t i = 0; i < 3; i++) {
    if (qr_divide(cx, &q, &r, word(&five), word(&two), roundings[i]) == QR_OK)
      printf("%" PRIu64 " ", q.limbs[0]);
  }
  if (qr_invmod(cx, &q, word(&seven), word(&five)) == QR_OK)
    printf("%" PRIu64 "\n", q.limbs[0]);
  qr_context_free(cx);
  return 0;
}
