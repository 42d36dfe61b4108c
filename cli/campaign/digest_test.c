#include "cli/campaign/digest.h"

#include <criterion/criterion.h>
#include <string.h>

// The lengths lie on either side of where the padding needs a second block.
Test(digest, agrees_with_sha1sum) {
  static const struct {
    size_t length;
    const char *hex;
  } known[] = {
      {0, "da39a3ee5e6b4b0d3255bfef95601890afd80709"},
      {1, "86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"},
      {55, "c1c8bbdc22796e28c0e15163d20899b65621d65a"},
      {56, "c2db330f6083854c99d4b5bfb6e8f29f201be699"},
      {64, "0098ba824b5c16427bd7a1122a5a442a25ec644d"},
      {200, "e61cfffe0d9195a525fc6cf06ca2d77119c24a40"},
  };
  char letters[200];
  memset(letters, 'a', sizeof letters);
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    qr_digest digest = qr_digest_of(letters, known[i].length);
    cr_expect_str_eq(digest.hex, known[i].hex);
  }
}
