// SHA-1, as FIPS 180-4 defines it.
#include "cli/campaign/digest.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { BLOCK = 64, WORDS = 5, ROUNDS = 80 };

static uint32_t rotate(uint32_t x, unsigned bits) { return x << bits | x >> (32 - bits); }

static uint32_t mix(unsigned round, uint32_t b, uint32_t c, uint32_t d) {
  switch (round / 20) {
  case 0:
    return ((b & c) | (~b & d)) + 0x5a827999;
  case 1:
    return (b ^ c ^ d) + 0x6ed9eba1;
  case 2:
    return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
  default:
    return (b ^ c ^ d) + 0xca62c1d6;
  }
}

static void absorb(uint32_t state[WORDS], const uint8_t *block) {
  uint32_t w[ROUNDS] = {0}, v[WORDS];
  for (unsigned i = 0; i < BLOCK; i++)
    w[i / 4] = w[i / 4] << 8 | block[i];
  memcpy(v, state, sizeof v);
  for (unsigned i = 0; i < ROUNDS; i++) {
    if (i >= 16)
      w[i] = rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
    uint32_t next = rotate(v[0], 5) + mix(i, v[1], v[2], v[3]) + v[4] + w[i];
    memcpy(v, (uint32_t[]){next, v[0], rotate(v[1], 30), v[2], v[3]}, sizeof v);
  }
  for (unsigned i = 0; i < WORDS; i++)
    state[i] += v[i];
}

qr_digest qr_digest_of(const void *bytes, size_t size) {
  uint32_t state[WORDS] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
  size_t rest = size % BLOCK, tail_size = rest < BLOCK - 8 ? BLOCK : 2 * BLOCK;
  for (size_t at = 0; at < size - rest; at += BLOCK)
    absorb(state, (const uint8_t *)bytes + at);
  uint8_t tail[2 * BLOCK] = {0};
  if (rest)
    memcpy(tail, (const uint8_t *)bytes + size - rest, rest);
  tail[rest] = 0x80;
  for (unsigned i = 0; i < 8; i++)
    tail[tail_size - 1 - i] = (uint8_t)((uint64_t)size * 8 >> (8 * i));
  for (size_t at = 0; at < tail_size; at += BLOCK)
    absorb(state, tail + at);

  qr_digest digest;
  for (size_t i = 0; i < WORDS; i++)
    snprintf(digest.hex + 8 * i, 9, "%08" PRIx32, state[i]);
  return digest;
}
