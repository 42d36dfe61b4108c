// RISC-V's DIV and REM for 32 bits, as an emulator or a small core computes them, a bit at a time.
// They never trap: MIN / -1 wraps, and a zero divisor gives -1 and the dividend.
//   cc -shared -fPIC -Wl,-Bsymbolic -I PREFIX/include -o riscv.so riscv.c
//   quorem check --plugin riscv.so --type i32 --overflow wrap --zero -1,a
#include "quorem_convert.h"

typedef struct {
  uint32_t quotient, remainder;
} results;

static results divide_unsigned(uint32_t dividend, uint32_t divisor) {
  uint64_t rest = 0;
  uint32_t quotient = 0;
  for (int bit = 31; bit >= 0; bit--) {
    rest = rest << 1 | (dividend >> bit & 1);
    quotient = quotient << 1 | (rest >= divisor);
    rest -= rest >= divisor ? divisor : 0;
  }
  return (results){quotient, (uint32_t)rest};
}

static uint32_t negated_if(uint32_t negate, uint32_t x) { return negate ? 0 - x : x; }

static results divide_signed(uint32_t rs1, uint32_t rs2) {
  results magnitudes = divide_unsigned(negated_if(rs1 >> 31, rs1), negated_if(rs2 >> 31, rs2));
  return (results){negated_if((rs1 ^ rs2) >> 31 && rs2 != 0, magnitudes.quotient),
                   negated_if(rs1 >> 31, magnitudes.remainder)};
}

quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  results rd = divide_signed((uint32_t)quorem_get_u64(a), (uint32_t)quorem_get_u64(b));
  quorem_set_i64(q, (int32_t)rd.quotient);
  return quorem_set_i64(r, (int32_t)rd.remainder);
}
