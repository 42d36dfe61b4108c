#include "support/figures.h"

#include <math.h>
#include <stdio.h>

void qr_append_count(qr_buffer *out, double count) {
  if (count > 0x1p53) {
    qr_appendf(out, "%.2g", count);
    return;
  }
  char digits[24];
  int length = snprintf(digits, sizeof digits, "%.0f", count);
  for (int i = 0; i < length; i++)
    qr_appendf(out, "%s%c", i > 0 && (length - i) % 3 == 0 ? "," : "", digits[i]);
}

void qr_append_duration(qr_buffer *out, double seconds) {
  static const struct {
    double seconds;
    const char *name;
  } units[] = {
      {365.25 * 86400, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}, {1, "s"}};
  size_t i = 0;
  while (units[i].seconds > 1 && seconds < 2 * units[i].seconds)
    i++;
  qr_appendf(out, "%.3g %s", ceil(seconds / units[i].seconds), units[i].name);
}
