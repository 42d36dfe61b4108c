// Any bytes as a file, in any encoding.
#include "fuzz/parsers/round_trip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  qr_require_sound_file(data, size);
  return 0;
}
