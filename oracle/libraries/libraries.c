#include "oracle/libraries/libraries.h"

#include "oracle/libraries/row.h"

static size_t entries_in(const qr_library_table *table) {
  size_t count = table->count;
  for (size_t i = 0; i < table->count; i++)
    count += table->rows[i].helper != NULL;
  return count;
}

qr_subject *qr_flint_subject(const qr_harness *harness) {
  return qr_table_subject(&qr_flint_table, 0, harness);
}

qr_subject *qr_gmp_subject(const qr_harness *harness) {
  return qr_table_subject(&qr_gmp_table, entries_in(&qr_flint_table), harness);
}

size_t qr_entry_point_count(void) {
  return entries_in(&qr_flint_table) + entries_in(&qr_gmp_table);
}

static const char *name_in(const qr_library_table *table, size_t index) {
  for (const qr_row *row = table->rows; row < table->rows + table->count; row++) {
    if (index-- == 0)
      return row->name;
    if (row->helper && index-- == 0)
      return row->helper;
  }
  return NULL;
}

const char *qr_entry_point_name(size_t index) {
  size_t in_flint = entries_in(&qr_flint_table);
  return index < in_flint ? name_in(&qr_flint_table, index)
                          : name_in(&qr_gmp_table, index - in_flint);
}
