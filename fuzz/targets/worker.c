#include "fuzz/targets/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/alloc.h"
#include "support/exit.h"

// Removes the variable, so that a subject's own processes do not take it for theirs.
static char *take_variable(const char *name) {
  const char *value = getenv(name);
  char *copy = value ? qr_format("%s", value) : NULL;
  unsetenv(name);
  return copy;
}

static void join(qr_link *link, size_t index) {
  struct stat status;
  qr_shared *shared = MAP_FAILED;
  if (fstat(QR_SHARED_FILE, &status) == 0 &&
      (size_t)status.st_size >= sizeof *shared + (index + 1) * sizeof(qr_slot))
    shared =
        mmap(NULL, (size_t)status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, QR_SHARED_FILE, 0);
  if (shared == MAP_FAILED) {
    qr_complain("this fuzzer does not belong to the quorem that started it");
    _exit(QR_EXIT_TROUBLE);
  }
  close(QR_SHARED_FILE);
  fcntl(QR_SOCKET_FILE, F_SETFD, FD_CLOEXEC);
  *link = (qr_link){.slot = &shared->slots[index], .tally = &shared->tally, .supervised = true};
  link->choice.names = take_variable(QR_ENV_SUBJECTS);
  link->choice.command = take_variable(QR_ENV_COMMAND);
  link->choice.plugin = take_variable(QR_ENV_PLUGIN);
  link->slot->pid = getpid();
}

void qr_link_open(qr_link *link) {
  char *index = take_variable(QR_ENV_SLOT);
  if (index) {
    join(link, strtoul(index, NULL, 10));
    free(index);
    return;
  }
  *link = (qr_link){.slot = qr_new(1, sizeof(qr_slot)), .tally = qr_new(1, sizeof(qr_tally))};
  link->slot->orders = (qr_orders){.contract = QR_ANY_CASE, .load_seconds = INFINITY};
  link->slot->turn = QR_TURN_RUN;
}

static bool receive(void *bytes, size_t count) {
  for (char *next = bytes; count > 0;) {
    ssize_t got = read(QR_SOCKET_FILE, next, count);
    if (got == 0 || (got < 0 && errno != EINTR))
      return false;
    if (got > 0) {
      next += got;
      count -= (size_t)got;
    }
  }
  return true;
}

static void announce(qr_link *link, qr_worker_state state) {
  link->slot->state = state;
  send(QR_SOCKET_FILE, "", 1, MSG_NOSIGNAL | MSG_DONTWAIT);
}

static void await_ring(void) {
  char ring;
  if (!receive(&ring, 1))
    _exit(QR_EXIT_TROUBLE);
}

bool qr_link_await_turn(qr_link *link) {
  if (link->slot->turn == QR_TURN_WAIT) {
    announce(link, QR_WORKER_WAITING);
    while (link->slot->turn == QR_TURN_WAIT)
      await_ring();
    link->slot->state = QR_WORKER_BETWEEN;
  }
  return link->slot->turn == QR_TURN_RUN;
}

void qr_link_deliver(qr_link *link, const qr_verdict *verdict) {
  link->slot->verdict = *verdict;
  announce(link, QR_WORKER_VERDICT);
  // When serving, the next input is the ring.
  while (!link->slot->orders.serving && link->slot->state == QR_WORKER_VERDICT)
    await_ring();
}

bool qr_link_receive(qr_link *link, qr_buffer *input) {
  if (link->slot->state == QR_WORKER_STARTING)
    announce(link, QR_WORKER_WAITING);
  size_t size;
  qr_buffer_truncate(input, 0);
  if (!receive(&size, sizeof size) || !receive(qr_buffer_reserve(input, size), size))
    return false;
  input->length = size;
  return true;
}
