#include "oracle/exec/protocol.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "support/exit.h"

// Marks the size of a message that holds a contract, and gets no reply.
static const size_t contract_mark = (size_t)1 << 63;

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
}

void qr_send_contract(qr_buffer *out, const qr_contract *kept) {
  const char *text = qr_contract_text(kept);
  size_t size = (strlen(text) / sizeof size + 1) * sizeof size;
  qr_append_bytes(out, &(size_t){size | contract_mark}, sizeof size);
  strncpy(qr_buffer_reserve(out, size), text, size);
  out->length += size;
}

bool qr_channel_receive(qr_channel *channel, qr_buffer *request) {
  for (size_t head; (fread_unlocked)(&head, sizeof head, 1, channel->requests) == 1;) {
    size_t size = head & ~contract_mark;
    request->length = 0;
    char *bytes = memcpy(qr_buffer_reserve(request, sizeof size + size), &size, sizeof size);
    request->length = sizeof size + size;
    if ((fread_unlocked)(bytes + sizeof size, 1, size, channel->requests) != size)
      break;
    if (head == size)
      return true;
    channel->contract = qr_contract_of_text(bytes + sizeof size);
  }
  return false;
}

// A reply is its outcome's byte, and then the whole verdict if it has texts.
static size_t reply_size(int outcome) {
  return 1 + (outcome >= QR_UNAVAILABLE ? sizeof(qr_verdict) : 0);
}

// Returns whether the parent is to be woken.
static bool put_in_ring(qr_reply_ring *ring, const char *bytes, size_t size) {
  size_t written = atomic_load_explicit(&ring->written, memory_order_relaxed);
  while (written + size - ring->read > sizeof ring->bytes)
    usleep(1000);
  for (size_t i = 0; i < size; i++)
    ring->bytes[written++ % sizeof ring->bytes] = bytes[i];
  ring->written = written;
  return ring->awaited && atomic_exchange(&ring->awaited, false);
}

void qr_drain_replies(qr_reply_ring *ring, qr_buffer *out) {
  size_t written = ring->written, read = ring->read;
  if (written - read > sizeof ring->bytes) { // the subject wrote over it
    qr_append_bytes(out, "\xff", 1);
    read = written;
  }
  size_t start = read % sizeof ring->bytes, count = written - read;
  size_t first = count < sizeof ring->bytes - start ? count : sizeof ring->bytes - start;
  qr_append_bytes(out, ring->bytes + start, first);
  qr_append_bytes(out, ring->bytes, count - first);
  ring->read = written;
}

void qr_channel_reply(qr_channel *channel, const qr_verdict *verdict) {
  char bytes[1 + sizeof *verdict]; // at most PIPE_BUF, so written whole
  bytes[0] = (char)verdict->outcome;
  size_t size = reply_size(bytes[0]);
  memcpy(bytes + 1, verdict, size - 1);
  if (channel->ring && !put_in_ring(channel->ring, bytes, size))
    return;
  if (TEMP_FAILURE_RETRY(write(channel->replies, bytes, size)) < 0)
    _exit(QR_EXIT_TROUBLE);
}

size_t qr_read_reply(qr_verdict *verdict, const char *culprit, const char *bytes, size_t count) {
  size_t size = count > 0 ? reply_size((signed char)bytes[0]) : 1;
  if (size > count)
    return 0;
  verdict->outcome = (qr_outcome)bytes[0];
  verdict->detail[0] = '\0';
  if (verdict->outcome == QR_AGREED || verdict->outcome == QR_SKIPPED)
    return size;
  memcpy(verdict, bytes + 1, size - 1);
  verdict->culprit[sizeof verdict->culprit - 1] = '\0';
  verdict->symptom[sizeof verdict->symptom - 1] = '\0';
  verdict->detail[sizeof verdict->detail - 1] = '\0';
  verdict->got[sizeof verdict->got - 1] = '\0';
  if (size == 1 || (int)verdict->outcome != bytes[0] || verdict->outcome > QR_SANITIZER_REPORT)
    qr_verdict_set(verdict, QR_BAD_ANSWER, culprit, "damaged process",
                   "damaged its process, whose reply made no sense");
  return size;
}
