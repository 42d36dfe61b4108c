#include <criterion/criterion.h>

#include "oracle/exec/protocol.h"

static qr_subprocess process;
static qr_buffer sent;

static void tear_down(void) {
  qr_buffer_free(&process.received.buffer);
  qr_buffer_free(&sent);
}

TestSuite(record, .fini = tear_down);

Test(record, one_is_taken_only_when_it_is_whole) {
  qr_append_text_record(&sent, QR_ORIGIN_RECORD, "ten letters");
  for (size_t i = 0; i < sent.length; i++) {
    cr_assert_null(qr_take_record(&process));
    qr_append_bytes(&process.received.buffer, sent.bytes + i, 1);
  }
  cr_assert_str_eq(qr_take_record(&process)->bytes, "ten letters");
  cr_assert_null(qr_take_record(&process));
}

Test(record, want_of_memory_marks_the_process) {
  qr_append_record(&process.received.buffer, QR_AGREED_RECORD, NULL, 0);
  qr_append_record(&process.received.buffer, QR_STARVED_RECORD, NULL, 0);
  cr_assert_eq(qr_take_record(&process)->kind, QR_AGREED_RECORD);
  cr_assert_not(process.starved);
  cr_assert_null(qr_take_record(&process));
  cr_assert(process.starved);
}

Test(record, stray_bytes_are_a_failure_and_are_not_waited_on) {
  qr_append(&process.received.buffer, "no record at all");
  qr_verdict verdict;
  qr_read_verdict(&verdict, qr_take_record(&process), "it");
  cr_assert_eq(verdict.outcome, QR_BAD_ANSWER);
  cr_assert_null(qr_take_record(&process));
}
