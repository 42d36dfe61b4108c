#include "fuzz/input/recipe.h"

#include <string.h>

#include "fuzz/ops/family.h"

static const uint8_t magic[] = {0x89, 'Q', 'R'};

static const char past_the_limit[] = "the raw input expands past the format's limit";
enum { LAST_GUARD = 64 };

// Its place among the parameters, or SIZE_MAX.
static size_t place_of(qr_op op, qr_role role) {
  const qr_field *field = qr_field_of(op, role);
  return field && field->type->is_parameter ? (size_t)(field - qr_ops[op]->fields.items) : SIZE_MAX;
}

qr_int qr_recipe_parameter(const qr_recipe *recipe, qr_role role) {
  size_t place = place_of(recipe->op, role);
  const qr_parameter *p = &recipe->parameters[place == SIZE_MAX ? 0 : place];
  return (qr_int){p->words, place == SIZE_MAX ? 0 : p->length, false};
}

size_t qr_recipe_width(const qr_recipe *recipe) {
  return qr_most(qr_recipe_parameter(recipe, QR_MODULUS).length, 1);
}

size_t qr_recipe_terms(const qr_recipe *recipe) {
  qr_int terms = qr_recipe_parameter(recipe, QR_TERMS);
  return terms.length > 0 ? terms.limbs[0] * qr_recipe_width(recipe) : 0;
}

void qr_recipe_set_terms(qr_recipe *recipe, size_t digits) {
  size_t place = place_of(recipe->op, QR_TERMS);
  if (place != SIZE_MAX)
    recipe->parameters[place].words[0] = qr_most(1, digits / qr_recipe_width(recipe));
}

size_t qr_recipe_parts(const qr_recipe *recipe) {
  return qr_operands_of(recipe->op).count + recipe->composed;
}

size_t qr_part_digits(const qr_part *part) {
  size_t digits = 0;
  for (size_t i = 0; i < part->piece_count; i++)
    digits += part->pieces[i].count;
  return digits;
}

uint64_t qr_part_radix(const qr_recipe *recipe, const qr_part *part) {
  return qr_has_ring(recipe->op) ? qr_coefficient_radix(qr_recipe_parameter(recipe, QR_MODULUS))
                                 : part->radix;
}

bool qr_op_composes(qr_op op) { return !(qr_family_of(op)->never_composed & QR_OP_BIT(op)); }

bool qr_is_raw_input(const void *bytes, size_t size) {
  return size >= sizeof magic && memcmp(bytes, magic, sizeof magic) == 0;
}

static bool takes_argument(qr_drill drill) {
  return drill == QR_DRILL_STARVED || drill == QR_DRILL_PRODUCTS;
}

// After the first error, every read gives 0.
typedef struct {
  const uint8_t *next;
  size_t left;
  size_t max_digits;
  const char *error;
} reader;

static uint64_t refuse(reader *in, const char *cause) {
  if (!in->error)
    in->error = cause;
  in->left = 0;
  return 0;
}

static const uint8_t *take(reader *in, size_t count) {
  if (count > in->left) {
    refuse(in, "the raw input is cut short");
    return NULL;
  }
  const uint8_t *taken = in->next;
  in->next += count;
  in->left -= count;
  return taken;
}

static unsigned read_code(reader *in, unsigned last, const char *unknown) {
  const uint8_t *byte = take(in, 1);
  return (unsigned)(byte && *byte <= last ? *byte : refuse(in, unknown));
}

static uint64_t read_number(reader *in) {
  uint64_t number = 0;
  for (unsigned shift = 0;; shift += 7) {
    uint64_t byte = read_code(in, shift < 63 ? 255 : 1, "a number in the raw input passes 2^64");
    number |= (byte & 127) << shift;
    if (byte < 128)
      return number;
  }
}

static size_t read_length(reader *in, size_t most) {
  uint64_t length = read_number(in);
  return length <= most ? length : refuse(in, past_the_limit);
}

static uint64_t read_radix(reader *in) {
  uint64_t radix = read_number(in);
  return radix != 1 ? radix : refuse(in, "the raw input has a base of 1");
}

static void read_piece(reader *in, qr_piece *piece, size_t most_digits) {
  piece->kind = read_code(in, QR_PIECE_KINDS - 1, "the raw input has an unknown kind of piece");
  piece->count = read_length(in, most_digits);
  piece->value = read_number(in);
  piece->bytes = NULL;
  if (piece->kind != QR_PIECE_LITERAL)
    return;
  if (piece->value < 1 || piece->value > 8)
    refuse(in, "the raw input has a literal of unknown width");
  else
    piece->bytes = take(in, piece->count * piece->value);
}

static void read_part(reader *in, qr_part *part, bool has_radix) {
  part->negative = read_code(in, 1, "the raw input has an unknown sign");
  part->radix = has_radix ? read_radix(in) : 0;
  part->piece_count = read_code(in, QR_MAX_PIECES, "the raw input has too many pieces");
  size_t room = in->max_digits;
  for (size_t i = 0; i < part->piece_count; i++) {
    read_piece(in, &part->pieces[i], room);
    room -= part->pieces[i].count;
  }
}

// From version 2, a parameter that may have several words starts with their count.
static bool is_counted(const qr_field *field, unsigned version) {
  return version > 1 && field->type->most_words > 1;
}

static void read_parameter(reader *in, qr_parameter *p, const qr_field *field, unsigned version) {
  p->length = is_counted(field, version) ? read_code(in, QR_MAX_PARAMETER_WORDS,
                                                     "the raw input's modulus passes the limit")
                                         : 1;
  p->words[0] = 0;
  for (size_t i = 0; i < p->length; i++)
    p->words[i] = read_number(in);
  while (p->length > 1 && p->words[p->length - 1] == 0)
    p->length--;
}

static void read_parameters(reader *in, qr_recipe *recipe, unsigned version) {
  qr_fields fields = qr_parameters_of(recipe->op);
  for (size_t i = 0; i < fields.count; i++) {
    qr_parameter *p = &recipe->parameters[i];
    read_parameter(in, p, &fields.items[i], version);
    if (fields.items[i].role == QR_MODULUS && p->length <= 1 && p->words[0] < 2)
      refuse(in, "the raw input has a modulus below 2");
    if (fields.items[i].role == QR_TERMS && p->words[0] > in->max_digits / qr_recipe_width(recipe))
      refuse(in, past_the_limit);
    if (p->length > 1 && recipe->drill == QR_DRILL_PRODUCTS)
      refuse(in, "the raw input asks the core for products modulo more than a word");
  }
}

static void read_header(reader *in, qr_recipe *recipe) {
  unsigned version =
      read_code(in, QR_INPUT_VERSION,
                "the raw input is of a newer format version; a newer quorem can read it");
  if (version == 0)
    refuse(in, "the raw input has no format version");
  recipe->op = 0;
  if (!qr_op_coded(&recipe->op, read_code(in, UINT8_MAX, NULL)))
    refuse(in, "the raw input has an unknown operation");
  recipe->settings = QR_DEFAULT_SETTINGS;
  recipe->settings.algorithm = read_code(in, UINT8_MAX, NULL);
  if (!qr_algorithm_name(recipe->settings.algorithm))
    refuse(in, "the raw input has an unknown algorithm");
  recipe->settings.guard = read_code(in, LAST_GUARD, "the raw input has too many guard digits");
  recipe->settings.base = read_radix(in);
  recipe->settings.contract = NULL;
  recipe->drill = read_code(in, QR_DRILL_KINDS - 1, "the raw input has an unknown drill");
  recipe->drill_argument = takes_argument(recipe->drill) ? read_number(in) : 0;
  recipe->product_shape =
      recipe->drill == QR_DRILL_PRODUCTS
          ? read_code(in, QR_PRODUCT_SHAPES - 1, "the raw input has an unknown shape of product")
          : 0;
  read_parameters(in, recipe, version);
  recipe->composed =
      read_code(in, qr_op_composes(recipe->op), "the raw input has an unknown composition");
}

const char *qr_recipe_read(qr_recipe *recipe, const void *bytes, size_t size) {
  if (!qr_is_raw_input(bytes, size))
    return "not a raw fuzzer input";
  reader in = {.next = bytes, .left = size, .max_digits = QR_FREE_DIGITS + size};
  take(&in, sizeof magic);
  read_header(&in, recipe);
  for (size_t i = 0; i < qr_recipe_parts(recipe); i++)
    read_part(&in, &recipe->parts[i], !qr_has_ring(recipe->op));
  return in.error;
}

// Codes are below 128, where a number is one byte.
static void write_number(qr_buffer *out, uint64_t number) {
  uint8_t *next = (uint8_t *)qr_buffer_reserve(out, 10);
  for (; number > 127; number >>= 7, out->length++)
    *next++ = (uint8_t)(number | 128);
  *next = (uint8_t)number;
  out->length++;
}

static void write_part(qr_buffer *out, const qr_part *part, bool has_radix) {
  write_number(out, part->negative);
  if (has_radix)
    write_number(out, part->radix);
  write_number(out, part->piece_count);
  for (size_t i = 0; i < part->piece_count; i++) {
    const qr_piece *piece = &part->pieces[i];
    write_number(out, piece->kind);
    write_number(out, piece->count);
    write_number(out, piece->value);
    if (piece->kind == QR_PIECE_LITERAL)
      qr_append_bytes(out, piece->bytes, piece->count * piece->value);
  }
}

static void write_header(qr_buffer *out, const qr_recipe *recipe) {
  unsigned version = qr_recipe_width(recipe) > 1 ? 2 : 1;
  qr_append_bytes(out, magic, sizeof magic);
  write_number(out, version);
  write_number(out, qr_ops[recipe->op]->code);
  write_number(out, recipe->settings.algorithm);
  write_number(out, recipe->settings.guard);
  write_number(out, recipe->settings.base);
  write_number(out, recipe->drill);
  if (takes_argument(recipe->drill))
    write_number(out, recipe->drill_argument);
  if (recipe->drill == QR_DRILL_PRODUCTS)
    write_number(out, recipe->product_shape);
  qr_fields fields = qr_parameters_of(recipe->op);
  for (size_t i = 0; i < fields.count; i++) {
    const qr_parameter *p = &recipe->parameters[i];
    if (is_counted(&fields.items[i], version))
      qr_append_bytes(out, &(uint8_t){(uint8_t)p->length}, 1);
    for (size_t k = 0; k < p->length; k++)
      write_number(out, p->words[k]);
  }
  write_number(out, recipe->composed);
}

void qr_recipe_write(qr_buffer *out, const qr_recipe *recipe) {
  qr_buffer_truncate(out, 0);
  write_header(out, recipe);
  size_t longest = qr_recipe_terms(recipe);
  for (size_t i = 0; i < qr_recipe_parts(recipe); i++) {
    write_part(out, &recipe->parts[i], !qr_has_ring(recipe->op));
    size_t digits = qr_part_digits(&recipe->parts[i]);
    longest = digits > longest ? digits : longest;
  }
  if (longest > QR_FREE_DIGITS + out->length) {
    size_t padding = longest - QR_FREE_DIGITS - out->length;
    memset(qr_buffer_reserve(out, padding), 0, padding);
    out->length += padding;
  }
}
