#include "fuzz/targets/link.h"

#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "oracle/case/text/contract_text.h"
#include "oracle/exec/reaper.h"
#include "oracle/libraries/library_faults.h"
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
  qr_worker_memory *shared = MAP_FAILED;
  if (fstat(QR_SHARED_FILE, &status) == 0 &&
      (size_t)status.st_size >= sizeof *shared + (index + 1) * sizeof(qr_worker_slot))
    shared =
        mmap(NULL, (size_t)status.st_size, PROT_READ | PROT_WRITE, MAP_SHARED, QR_SHARED_FILE, 0);
  if (shared == MAP_FAILED) {
    qr_complain("this fuzzer does not belong to the quorem that started it");
    _exit(QR_EXIT_TROUBLE);
  }
  close(QR_SHARED_FILE);
  *link = (qr_link){.slot = &shared->slots[index], .tally = &shared->tally, .supervised = true};
  link->choice.names = take_variable(QR_ENV_SUBJECTS);
  link->choice.command = take_variable(QR_ENV_COMMAND);
  link->choice.plugin = take_variable(QR_ENV_PLUGIN);
  char *contract = take_variable(QR_ENV_CONTRACT);
  qr_routines_of_text(&link->routines, contract ? contract : "");
  free(contract);
  qr_channel_open(&link->channel);
}

void qr_link_open(qr_link *link) {
  char *index = take_variable(QR_ENV_SLOT);
  if (index) {
    join(link, strtoul(index, NULL, 10));
    free(index);
    return;
  }
  *link =
      (qr_link){.slot = qr_new(1, sizeof(qr_worker_slot)), .tally = qr_new(1, sizeof(qr_tally))};
  link->slot->orders = (qr_orders){.deadline = INFINITY, .load_seconds = INFINITY};
  for (size_t i = 0; qr_library_fault_at(i); i++)
    qr_know_library_fault(&link->tally->known, i, qr_library_fault_at(i));
  link->routines.count = 1;
  link->slot->command = QR_RUN;
}

static void announce(qr_link *link, qr_worker_state state) {
  link->slot->state = state;
  qr_channel_signal(&link->channel, QR_NOTICE_RECORD);
}

static void await_notice(qr_link *link) {
  while (!qr_channel_receive(&link->channel, &link->notice)) {
    if (feof(link->channel.requests))
      _exit(QR_EXIT_TROUBLE);
  }
}

static bool must_wait(const qr_worker_slot *slot) {
  return slot->command == QR_PAUSE || (slot->command == QR_RUN && qr_has_met_quota(slot));
}

bool qr_link_may_run(qr_link *link) {
  if (must_wait(link->slot)) {
    announce(link, QR_WORKER_WAITING);
    while (must_wait(link->slot))
      await_notice(link);
    link->slot->state = QR_WORKER_BETWEEN;
  }
  return link->slot->command == QR_RUN;
}

void qr_link_deliver(qr_link *link, const qr_verdict *verdict) {
  link->slot->verdict = *verdict;
  announce(link, QR_WORKER_VERDICT);
  while (link->slot->state == QR_WORKER_VERDICT)
    await_notice(link);
}
