#include "oracle/case/text/syntax.h"

#include "oracle/case/text/difference.h"
#include "oracle/case/text/input_limits.h"

static void print_integer(qr_buffer *out, const qr_case *c, const qr_element *x,
                          qr_spelling spelling) {
  (void)c;
  qr_print_integer(out, x->integer, spelling);
}

static const char *read_integer(qr_reading *reading, const qr_case *c, qr_element *x,
                                qr_span text) {
  (void)c;
  return qr_read_integer(reading, x->integer, text);
}

static void print_poly(qr_buffer *out, const qr_case *c, const qr_element *x,
                       qr_spelling spelling) {
  (void)c;
  qr_print_poly(out, x->poly, spelling);
}

const qr_syntax *qr_syntax_of(const qr_case *c) {
  static const qr_syntax syntaxes[QR_RING_COUNT] = {
      [QR_INTEGERS] = {print_integer, read_integer, qr_wire_integer, qr_integer_difference,
                       QR_MAX_BITS},
      [QR_WORD_POLYNOMIALS] = {print_poly, qr_read_polynomial, qr_wire_polynomial,
                               qr_poly_difference, SIZE_MAX},
      [QR_LARGE_POLYNOMIALS] = {qr_print_large_poly, qr_read_polynomial, qr_wire_large_polynomial,
                                qr_poly_difference, SIZE_MAX},
  };
  return &syntaxes[qr_ring_of(c)->id];
}
