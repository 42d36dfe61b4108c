// Any bytes as the rest of a vector file, after the start of each format.
#include "fuzz/parsers/round_trip.h"
#include "support/alloc.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const starts[] = {"Title = Tests\n\n", "[Division]\n"};
  for (size_t i = 0; i < QR_COUNT(starts); i++) {
    qr_buffer text = {0};
    qr_append(&text, starts[i]);
    qr_append_bytes(&text, data, size);
    qr_require_sound_file(text.bytes, text.length);
    qr_buffer_free(&text);
  }
  return 0;
}
