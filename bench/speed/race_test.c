#include "bench/speed/race.h"

#include <criterion/criterion.h>
#include <stdint.h>

#include "support/exit.h"

typedef struct {
  size_t runs, checks, wrong_run;
} counter;

static void run(void *state) { ((counter *)state)->runs++; }

static bool is_right(void *state) {
  counter *c = state;
  c->checks++;
  return c->runs != c->wrong_run;
}

Test(race, checks_each_run_that_it_times) {
  counter c = {.wrong_run = SIZE_MAX};
  qr_contender runner = {.name = "a counter", run, is_right, &c};
  qr_race("counting", 1, &runner, 1);
  cr_assert(c.runs >= 3 && c.checks == c.runs && runner.seconds > 0);
}

Test(race, one_wrong_result_ends_the_benchmark, .exit_code = QR_EXIT_FINDING) {
  qr_race("counting", 1, &(qr_contender){.name = "a counter", run, is_right, &(counter){0, 0, 3}},
          1);
}
