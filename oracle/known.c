#include "oracle/known.h"

#include <string.h>

// `./mine.so` and `mine.so` are one plug-in.
static void copy_title(char *to, size_t size, const char *title) {
  const char *dot = strstr(title, " in ./");
  if (dot)
    snprintf(to, size, "%.*s in %s", (int)(dot - title), title, dot + strlen(" in ./"));
  else
    snprintf(to, size, "%s", title);
}

bool qr_known_add(qr_known_list *list, size_t fault, qr_op op, const char *title,
                  const char *symptom, const char *cause) {
  if (list->count == QR_MOST_KNOWN_ROWS)
    return false;
  qr_known_row *row = &list->rows[list->count++];
  *row = (qr_known_row){.fault = fault, .op = op};
  copy_title(row->title, sizeof row->title, title);
  snprintf(row->symptom, sizeof row->symptom, "%s", symptom);
  snprintf(row->cause, sizeof row->cause, "%s", *symptom ? "" : cause);
  return true;
}

// Whether the first line of `detail` is how the saved cause begins, apart from their numbers.
static bool has_cause(const qr_known_row *row, const char *detail) {
  static const char digits[] = "0123456789";
  const char *saved = row->cause;
  for (;; saved++, detail++) {
    saved += strspn(saved, digits);
    detail += strspn(detail, digits);
    if (*saved != *detail || !*saved)
      break;
  }
  bool cut_short = !*saved && strlen(row->cause) + 1 == sizeof row->cause;
  return *row->cause &&
         (cut_short || ((!*detail || *detail == '\n') && (!*saved || *saved == ';')));
}

qr_known_row *qr_known_find(qr_known_list *list, const qr_case *c, const qr_verdict *verdict) {
  if (!c || list->count == 0 || !qr_is_failure(verdict))
    return NULL;
  qr_buffer text = {0};
  char title[sizeof list->rows->title], symptom[sizeof list->rows->symptom];
  qr_append_title(&text, verdict, qr_routine_of(c));
  copy_title(title, sizeof title, text.bytes);
  qr_buffer_truncate(&text, 0);
  qr_append_printable(&text, verdict->symptom, strlen(verdict->symptom));
  snprintf(symptom, sizeof symptom, "%s", qr_buffer_text(&text));
  qr_buffer_free(&text);
  for (size_t end = strlen(symptom); end > 0 && symptom[end - 1] == ' '; end--)
    symptom[end - 1] = '\0'; // as an editor may do to the file
  for (qr_known_row *row = list->rows; row < list->rows + list->count; row++) {
    if (row->op != c->op || strcmp(row->title, title) != 0)
      continue;
    if (!*row->symptom && has_cause(row, verdict->detail))
      memcpy(row->symptom, symptom, sizeof symptom);
    if (*row->symptom && strcmp(row->symptom, symptom) == 0)
      return row;
  }
  return NULL;
}

bool qr_known_count(qr_known_list *list, const qr_case *c, const qr_verdict *verdict) {
  qr_known_row *row = qr_known_find(list, c, verdict);
  if (row) {
    qr_count(&row->failures);
    qr_count(&list->failures);
  }
  return row != NULL;
}
