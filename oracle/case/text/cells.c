#include "oracle/case/text/cells.h"

#include "oracle/case/text/lines.h"

typedef struct {
  qr_row_shape shape;
  const char *at, *line_end, *text_end;
  const char *comment; // NULL until one is found
  bool lacks_bracket;  // no ] is left in the line, so a search would be wasted
} cursor;

static void find_line_end(cursor *c) {
  c->line_end = qr_span_cut(&(qr_span){c->at, c->text_end}, '\n').end;
  c->lacks_bracket = false;
}

static bool is_padding(const cursor *c, char byte) {
  return byte == ' ' || (byte == '\t' && c->shape.separator != '\t');
}

static const char *skip_padding(const cursor *c, const char *at) {
  while (at < c->text_end && is_padding(c, *at))
    at++;
  return at;
}

bool qr_starts_with_error_value(qr_span text) {
  if (text.start == text.end || *text.start != '#')
    return false;
  const char *name = text.start + 1, *at = name;
  while (at < text.end && (isupper((unsigned char)*at) || *at == '/' || *at == '0'))
    at++;
  return qr_span_is((qr_span){name, at}, "N/A") ||
         (at > name && at < text.end && (*at == '!' || *at == '?'));
}

static bool is_comment_mark(const char *at, const char *end) {
  return *at == '#' || (*at == '/' && at + 1 < end && at[1] == '/');
}

// Where a number is due, #N/A, #12 and ### are cells, so that they are refused. So is 7//2.
static bool comment_follows_number(const cursor *c, const char *cell) {
  qr_span rest = {c->at, c->line_end};
  if (*c->at == '/')
    return c->at == cell || qr_find_slashes((qr_span){c->at - 1, c->line_end}) == c->at;
  if (c->at > cell)
    return *cell != '#';
  if (qr_starts_with_error_value(rest))
    return false;
  const char *after = c->at + strspn(c->at, "#");
  bool is_cell = after == c->line_end || *after == c->shape.separator
                     ? after > c->at + 1
                     : isdigit((unsigned char)*after);
  return c->shape.separator == ' ' || !is_cell;
}

// In a note, a comment must not hide the cells after it.
static bool comment_follows_note(const cursor *c, const char *cell, size_t column) {
  const char *after = c->at + (*c->at == '#' ? 1 : 2);
  if (after == c->line_end)
    return false;
  if (*c->at == '#' && *after == ':')
    return column + 1 == c->shape.width ||
           !qr_span_has((qr_span){after, c->line_end}, c->shape.separator);
  const char *word = skip_padding(c, after);
  return c->shape.is_typed && c->at > cell && c->at[-1] == ' ' && word > after &&
         word < c->line_end && *word != c->shape.separator;
}

// Moves to the end of a group in brackets or quotes, if one starts here and ends in this line.
static void skip_group(cursor *c) {
  const char *close = NULL, *inside = c->at + 1;
  if (*c->at == '"' && c->shape.is_typed) {
    close = memchr(inside, '"', (size_t)(c->line_end - inside));
  } else if (*c->at == '[' && !c->lacks_bracket && inside < c->line_end &&
             (c->shape.is_typed || !isalpha((unsigned char)*inside))) {
    close = memchr(inside, ']', (size_t)(c->line_end - inside));
    c->lacks_bracket = !close;
  }
  c->at = close ? close : c->at;
}

static qr_span take_bare_cell(cursor *c, size_t column) {
  const char *start = c->at;
  bool is_note = qr_has_column(c->shape.notes, column);
  for (; c->at < c->line_end && *c->at != c->shape.separator; c->at++) {
    if (is_comment_mark(c->at, c->line_end) &&
        (is_note ? comment_follows_note(c, start, column) : comment_follows_number(c, start))) {
      c->comment = c->at;
      break;
    }
    if (!is_note || c->shape.is_typed)
      skip_group(c);
  }
  return (qr_span){start, c->at};
}

// The quote that closes the one here; NULL if none does, or if more of the cell follows it.
static const char *find_closing_quote(const cursor *c) {
  const char *at = c->at + 1;
  while ((at = memchr(at, '"', (size_t)(c->text_end - at))) && at + 1 < c->text_end && at[1] == '"')
    at += 2;
  if (!at)
    return NULL;
  const char *next = skip_padding(c, at + 1);
  bool ends_cell = next == c->text_end || *next == '\n' || *next == c->shape.separator ||
                   at[1] == c->shape.separator;
  // After a line break, `"#2"` is more likely to open a cell than to close one before a comment.
  return ends_cell || (at < c->line_end && is_comment_mark(next, c->text_end)) ? at : NULL;
}

static qr_span take_quoted_cell(cursor *c, const char *close, size_t *breaks) {
  qr_span cell = {c->at + 1, close};
  for (const char *at = cell.start; at < close; at++)
    *breaks += *at == '\n';
  c->at = close + 1;
  if (c->at > c->line_end)
    find_line_end(c);
  if (c->shape.separator != ' ')
    c->at = skip_padding(c, c->at);
  if (c->at < c->line_end && is_comment_mark(c->at, c->line_end))
    c->comment = c->at;
  return cell;
}

qr_table_row qr_split_row(qr_span text, qr_row_shape shape) {
  qr_table_row row = {.count = 0};
  for (size_t i = 0; i < QR_MAX_COLUMNS; i++)
    row.cells[i] = qr_span_of("");
  cursor c = {.shape = shape, .at = text.start, .text_end = text.end};
  find_line_end(&c);
  for (;; c.at++) {
    size_t column = row.width++;
    c.at = skip_padding(&c, c.at);
    const char *close = c.at < c.line_end && *c.at == '"' ? find_closing_quote(&c) : NULL;
    qr_span cell = qr_span_trim_blanks(close ? take_quoted_cell(&c, close, &row.breaks)
                                             : take_bare_cell(&c, column));
    if (column < QR_MAX_COLUMNS) {
      row.cells[column] = cell;
      row.quoted |= (qr_column_set)(close != NULL) << column;
    }
    row.count = cell.start < cell.end ? column + 1 : row.count;
    if (c.comment || c.at == c.line_end)
      break;
  }
  if (shape.separator == ' ') // blanks at the end are no cells
    row.width = row.count;
  row.comment = (qr_span){c.comment ? c.comment : c.line_end, c.line_end};
  row.rest = (qr_span){c.line_end + (c.line_end < text.end), text.end};
  return row;
}
