// Sharing the jobs among a campaign's fuzzers, by their weights.
#include <math.h>

#include "cli/campaign/campaign.h"
#include "support/clock.h"

static const double longest_turn = 0.25, longest_start = 2;

// A worker can only pause between inputs. Past this, the next one starts beside it.
static const double longest_overstay = 2;

void qr_set_turn(qr_member *member, qr_turn turn) {
  member->worker.slot->turn = turn;
  member->turn_changed = qr_now();
  qr_worker_ring(&member->worker);
}

static bool has_turn(const qr_member *member) { return member->worker.slot->turn == QR_TURN_RUN; }

static bool is_running(const qr_member *member) {
  return member->worker.process.warden &&
         (has_turn(member) || member->worker.slot->state != QR_WORKER_WAITING);
}

static double due(const qr_member *member) { return member->seconds_used / member->weight; }

static bool is_eligible(const qr_campaign *campaign, const qr_member *member, bool only_idle) {
  return !member->retired &&
         (!only_idle || qr_total_of(campaign, member->worker.target).comparisons == 0);
}

// Of those that wait, the one that has had the least of its share; NULL if none does.
static qr_member *next_in_line(qr_campaign *campaign, bool only_idle) {
  qr_member *next = NULL;
  for (size_t i = 0; i < campaign->crew.size; i++) {
    qr_member *member = &campaign->members[i];
    if (!is_running(member) && is_eligible(campaign, member, only_idle) &&
        (!next || due(member) < due(next)))
      next = member;
  }
  return next;
}

bool qr_share_turns(qr_campaign *campaign, bool only_idle_targets) {
  const qr_options *options = campaign->run.options;
  double now = qr_now(), elapsed = now - campaign->shared_at;
  double turn = fmin(longest_turn, options->seconds / 24);
  double overstay = fmin(longest_overstay, options->seconds / 12);
  campaign->shared_at = now;

  qr_member *next = next_in_line(campaign, only_idle_targets);
  size_t taken = 0;
  bool any_eligible = false;
  for (size_t i = 0; i < campaign->crew.size; i++) {
    qr_member *member = &campaign->members[i];
    bool eligible = is_eligible(campaign, member, only_idle_targets);
    any_eligible |= eligible;
    if (!is_running(member))
      continue;
    member->seconds_used += elapsed;
    // Starting is no use of a turn, unless it takes very long.
    double length = member->worker.slot->executions ? turn : longest_start;
    bool spent = now - member->turn_changed > length;
    if (has_turn(member) && (!eligible || (spent && next && due(next) < due(member))))
      qr_set_turn(member, QR_TURN_WAIT);
    taken += has_turn(member) || now - member->turn_changed < overstay;
  }
  for (; next && taken < options->jobs && !campaign->run.troubled; taken++) {
    qr_set_turn(next, QR_TURN_RUN);
    if (!next->worker.process.warden)
      qr_start_member(campaign, next);
    next = next_in_line(campaign, only_idle_targets);
  }
  return any_eligible;
}
