#include "oracle/case/text/decode.h"

#include <stdbool.h>
#include <stdint.h>

#include "support/alloc.h"

enum {
  DROPPED = 0x110000, // past Unicode
  REPLACEMENT = 0xfffd,
  FULLWIDTH_FIRST = 0xff01,
  FULLWIDTH_LAST = 0xff5e,
  BLOCK = 32,
};

typedef struct {
  const unsigned char *at, *end;
  size_t unit; // bytes in a code unit
  bool big_endian;
} source;

static const struct {
  uint32_t first, last, twin;
} twins[] = {
    {'\t', '\t', ' '},     {'\v', '\f', ' '},         {0x1a, 0x1a, DROPPED}, // DOS's end of file
    {0xa0, 0xa0, ' '},     {0xad, 0xad, DROPPED},     {0xb7, 0xb7, '*'},
    {0xd7, 0xd7, '*'},     {0x2000, 0x200a, ' '},     {0x200b, 0x200f, DROPPED},
    {0x2010, 0x2014, '-'}, {0x202a, 0x202e, DROPPED}, {0x202f, 0x202f, ' '},
    {0x205f, 0x205f, ' '}, {0x2060, 0x2069, DROPPED}, {0x2212, 0x2212, '-'},
    {0x2217, 0x2217, '*'}, {0x22c5, 0x22c5, '*'},     {0x3000, 0x3000, ' '},
    {0xfe63, 0xfe63, '-'}, {0xfeff, 0xfeff, DROPPED},
};

static const uint32_t superscripts[] = {0x2070, 0xb9,   0xb2,   0xb3,   0x2074,
                                        0x2075, 0x2076, 0x2077, 0x2078, 0x2079};

// A wide encoding shows in its byte-order mark, or in the zeros of a first character in ASCII.
static source open_source(const qr_buffer *text) {
  const unsigned char *b = (const unsigned char *)qr_buffer_text(text);
  source in = {b, b + text->length, 1, false};
  if (text->length < 2)
    return in;
  bool little = (b[0] == 0xff && b[1] == 0xfe) || (b[0] != 0 && b[1] == 0);
  in.big_endian = (b[0] == 0xfe && b[1] == 0xff) || b[0] == 0;
  if (little || in.big_endian) {
    const unsigned char *high = little ? b + 2 : b;
    in.unit = text->length >= 4 && high[0] == 0 && high[1] == 0 ? 4 : 2;
  }
  return in;
}

// Nothing past the basic plane means anything here, so surrogates need no pairing.
static uint32_t next_wide(source *in) {
  if ((size_t)(in->end - in->at) < in->unit) {
    in->at = in->end;
    return REPLACEMENT;
  }
  uint32_t code = 0;
  for (size_t i = 0; i < in->unit; i++)
    code = code << 8 | in->at[in->big_endian ? i : in->unit - 1 - i];
  in->at += in->unit;
  return code > 0xffff || (code >= 0xd800 && code < 0xe000) ? REPLACEMENT : code;
}

// A byte that starts no UTF-8 sequence is Windows-1252, whose no-break space and dashes most
// Windows and ISO code pages share.
static uint32_t next_narrow(source *in) {
  uint32_t lead = *in->at++;
  if (lead < 0x80)
    return lead;
  size_t tail = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3, seen = 0;
  uint32_t code = lead & (0x3fU >> tail);
  while (seen < tail && in->at + seen < in->end && (in->at[seen] & 0xc0) == 0x80)
    code = code << 6 | (in->at[seen++] & 0x3fU);
  if (tail == 0 || seen < tail || (tail > 1 && code < 0x800))
    return lead == 0x96 || lead == 0x97 ? '-' : lead;
  in->at += tail;
  return tail == 3 ? REPLACEMENT : code;
}

static uint32_t twin_of(uint32_t code) {
  if (code >= FULLWIDTH_FIRST && code <= FULLWIDTH_LAST)
    return code - FULLWIDTH_FIRST + '!';
  for (size_t i = 0; i < QR_COUNT(twins) && twins[i].first <= code; i++) {
    if (code <= twins[i].last)
      return twins[i].twin;
  }
  return code;
}

// The ASCII digit for a superscript one, or 0.
static char raised_digit(uint32_t code) {
  for (size_t i = 0; code >= 0x80 && i < QR_COUNT(superscripts); i++) {
    if (superscripts[i] == code)
      return (char)('0' + i);
  }
  return 0;
}

static void append_code(qr_buffer *out, uint32_t code) {
  char *at = qr_buffer_reserve(out, 3);
  size_t tail = code < 0x80 ? 0 : code < 0x800 ? 1 : 2;
  at[0] = (char)(tail == 0 ? code : (tail == 1 ? 0xc0 : 0xe0) | code >> 6 * tail);
  for (size_t i = 1; i <= tail; i++)
    at[i] = (char)(0x80 | (code >> 6 * (tail - i) & 0x3f));
  at[tail + 1] = '\0';
  out->length += tail + 1;
}

static bool is_plain(unsigned char byte) { return (byte >= ' ' && byte < 0x7f) || byte == '\n'; }

// Has no early exit, so that the compiler can vectorise it.
static bool is_plain_block(const unsigned char *block) {
  unsigned char others = 0;
  for (size_t i = 0; i < BLOCK; i++)
    others |= !is_plain(block[i]);
  return others == 0;
}

static const unsigned char *skip_plain(const source *in) {
  const unsigned char *at = in->at;
  while (in->unit == 1 && in->end - at >= BLOCK && is_plain_block(at))
    at += BLOCK;
  while (in->unit == 1 && at < in->end && is_plain(*at))
    at++;
  return at;
}

void qr_decode(qr_buffer *text) {
  source in = open_source(text);
  if (skip_plain(&in) == in.end)
    return;
  qr_buffer out = {0};
  for (uint32_t previous = 0; in.at < in.end;) {
    uint32_t code = in.unit == 1 ? next_narrow(&in) : next_wide(&in);
    char digit = raised_digit(code);
    if ((digit != 0) != (raised_digit(previous) != 0) && (digit || (code >= '0' && code <= '9')))
      append_code(&out, digit ? '^' : REPLACEMENT); // a plain digit must not join the exponent
    uint32_t twin = digit ? (uint32_t)digit : code == '\r' ? '\n' : twin_of(code);
    if (twin != DROPPED && !(code == '\n' && previous == '\r'))
      append_code(&out, twin);
    previous = twin == DROPPED ? previous : code;
    if (previous < 0x80 && previous != '\r') {
      const unsigned char *plain = in.at;
      in.at = skip_plain(&in);
      qr_append_bytes(&out, plain, (size_t)(in.at - plain));
    }
  }
  qr_buffer_free(text);
  *text = out;
}
