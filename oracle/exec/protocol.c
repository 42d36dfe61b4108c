#include "oracle/exec/protocol.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "support/alloc.h"
#include "support/exit.h"

// A child whose ring is full waits so many microseconds for its parent to read.
enum { FULL_RING_WAIT = 1000 };

static qr_channel *open_channel;

static void say_starved(void) { qr_channel_signal(open_channel, QR_STARVED_RECORD); }

void qr_channel_open(qr_channel *channel) {
  enum { OUT_OF_THE_WAY = 64 };
  *channel = (qr_channel){0};
  channel->requests = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY), "r");
  channel->replies = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, OUT_OF_THE_WAY);
  if (!channel->requests || channel->replies < 0 || !freopen("/dev/null", "r", stdin) ||
      dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
    _exit(QR_EXIT_TROUBLE);
  static char request_buffer[1 << 16], line_buffer[BUFSIZ];
  setvbuf(channel->requests, request_buffer, _IOFBF, sizeof request_buffer);
  setvbuf(stdout, line_buffer, _IOLBF, sizeof line_buffer); // so that a crash loses no line
  open_channel = channel;
  qr_on_out_of_memory(say_starved);
}

const qr_record *qr_channel_receive(qr_channel *channel, qr_buffer *storage) {
  for (qr_record head; (fread_unlocked)(&head, sizeof head, 1, channel->requests) == 1;) {
    size_t rest = qr_record_span(&head) - sizeof head;
    qr_record *record = memcpy(qr_buffer_reserve(storage, sizeof head + rest), &head, sizeof head);
    if ((fread_unlocked)(record->bytes, 1, rest, channel->requests) != rest)
      break;
    if (record->kind != QR_CONTRACT_RECORD)
      return record;
    channel->contract = qr_contract_of_text(record->bytes);
  }
  return NULL;
}

// Returns whether the parent is to be woken.
static bool put_in_ring(qr_reply_ring *ring, const char *bytes, size_t size) {
  size_t written = atomic_load_explicit(&ring->written, memory_order_relaxed);
  while (written + size / sizeof(uint64_t) - ring->read > QR_COUNT(ring->words))
    usleep(FULL_RING_WAIT);
  for (size_t at = 0; at < size; at += sizeof(uint64_t))
    memcpy(&ring->words[written++ % QR_COUNT(ring->words)], bytes + at, sizeof(uint64_t));
  ring->written = written;
  return ring->awaited && atomic_exchange(&ring->awaited, false);
}

void qr_drain_replies(qr_reply_ring *ring, qr_buffer *out) {
  const size_t capacity = QR_COUNT(ring->words);
  size_t written = ring->written, read = ring->read;
  if (written - read > capacity) { // the subject wrote over it
    qr_append_record(out, QR_DAMAGED_RECORD, NULL, 0);
    read = written;
  }
  size_t start = read % capacity, count = written - read;
  size_t first = count < capacity - start ? count : capacity - start;
  qr_append_bytes(out, ring->words + start, first * sizeof(uint64_t));
  qr_append_bytes(out, ring->words, (count - first) * sizeof(uint64_t));
  ring->read = written;
}

void qr_channel_send(qr_channel *channel, const void *records, size_t size) {
  if (channel->ring && !put_in_ring(channel->ring, records, size))
    return;
  for (size_t sent = 0; sent < size;) {
    ssize_t count =
        TEMP_FAILURE_RETRY(write(channel->replies, (const char *)records + sent, size - sent));
    if (count < 0)
      _exit(QR_EXIT_TROUBLE);
    sent += (size_t)count;
  }
}

void qr_channel_signal(qr_channel *channel, qr_record_kind empty_kind) {
  qr_record record = {empty_kind, 0};
  qr_channel_send(channel, &record, sizeof record);
}

// It allocates nothing, since the subject may have damaged the heap.
void qr_channel_reply(qr_channel *channel, const qr_verdict *verdict) {
  qr_record head = {QR_VERDICT_RECORD, sizeof *verdict};
  const void *contents = verdict;
  if (verdict->outcome == QR_SKIPPED) {
    head = (qr_record){QR_SKIPPED_RECORD, 0};
  } else if (verdict->outcome == QR_AGREED) {
    bool any = verdict->omissions.omitted || verdict->omissions.excused;
    head = (qr_record){QR_AGREED_RECORD, any ? sizeof verdict->omissions : 0};
    contents = &verdict->omissions;
  }
  char record[sizeof head + sizeof *verdict + sizeof(uint64_t)];
  memcpy(record, &head, sizeof head);
  memset(record + sizeof head + head.size, 0, sizeof(uint64_t));
  memcpy(record + sizeof head, contents, head.size);
  qr_channel_send(channel, record, qr_record_span(&head));
}

void qr_read_verdict(qr_verdict *verdict, const qr_record *record, const char *culprit) {
  if (record->kind == QR_AGREED_RECORD || record->kind == QR_SKIPPED_RECORD) {
    verdict->outcome = record->kind == QR_AGREED_RECORD ? QR_AGREED : QR_SKIPPED;
    verdict->detail[0] = '\0';
    verdict->omissions = (qr_omissions){0};
    if (record->size == sizeof verdict->omissions)
      memcpy(&verdict->omissions, record->bytes, record->size);
    return;
  }
  if (record->kind == QR_VERDICT_RECORD) {
    memcpy(verdict, record->bytes, sizeof *verdict);
    verdict->culprit[sizeof verdict->culprit - 1] = '\0';
    verdict->symptom[sizeof verdict->symptom - 1] = '\0';
    verdict->detail[sizeof verdict->detail - 1] = '\0';
    verdict->got[sizeof verdict->got - 1] = '\0';
    if (!qr_passed(verdict) && verdict->outcome <= QR_SANITIZER_REPORT)
      return;
  }
  qr_verdict_set(verdict, QR_BAD_ANSWER, culprit, "damaged process",
                 "damaged its process, whose reply made no sense");
}
