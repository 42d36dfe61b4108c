// `failures NAME OP BITS SECONDS` prints, in the wire's spelling, generated cases of up to BITS on
// which a planted divider fails. It stops after so many processor seconds, or a thousand cases.
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench/detection/dividers/subject.h"
#include "fuzz/generate/distributions.h"
#include "fuzz/generate/generate.h"
#include "oracle/case/text/contract_text.h"
#include "oracle/case/text/print.h"
#include "support/exit.h"

enum { MOST_FAILURES = 1000 };

int main(int count, char **arguments) {
  qr_op op;
  qr_subject *subject = count == 5 ? qr_planted_subject(arguments[1]) : NULL;
  if (!subject || !qr_op_named(&op, arguments[2], strlen(arguments[2]))) {
    fputs("usage: failures NAME OP BITS SECONDS\n", stderr);
    return QR_EXIT_USAGE;
  }
  size_t bits = strtoull(arguments[3], NULL, 10);
  double seconds = subject->contract.ops & QR_OP_BIT(op) ? strtod(arguments[4], NULL) : 0;
  clock_t end = (clock_t)(seconds * CLOCKS_PER_SEC);
  qr_generator *generator = qr_generator_new();
  qr_random random = {UINT64_C(0x6a75646765)};
  qr_buffer line = {0};
  qr_case c;
  qr_case_init(&c);
  c.settings.contract = qr_contract_keep(subject->contract);
  for (size_t found = 0; found < MOST_FAILURES && clock() < end;) {
    if (!qr_generate(generator, &c, &random, op, qr_any_scale(&random, bits), &subject->contract))
      continue;
    qr_verdict verdict;
    subject->test(subject, &verdict, &c, INFINITY);
    if (!qr_is_failure(&verdict))
      continue;
    qr_print_case(&line, &c, QR_HEX);
    puts(line.bytes);
    qr_buffer_truncate(&line, 0);
    found++;
  }
  qr_case_clear(&c);
  qr_buffer_free(&line);
  qr_generator_free(generator);
  subject->close(subject);
  return QR_EXIT_PASS;
}
