"""quorem's verdict agrees with what the subject really did, in each of a fixed set of trials."""

from cli.property.properties import FOUND, INCOMPLETE, PASSED
from cli.property.runner import RATE, build_subjects, describe, run_trial
from tools.cli_testing import QuoremTest

SEEDS = range(180)


class PropertyTest(QuoremTest):
    def test_verdicts_agree_with_the_log(self):
        subjects = build_subjects(self.folder)
        outcomes = [run_trial(seed, subjects, RATE) for seed in SEEDS]
        failures = [describe(seed, RATE, outcome)
                    for seed, outcome in zip(SEEDS, outcomes) if outcome.violations]
        if failures:
            self.fail("\n".join(["", *failures]))

        # The properties would hold trivially of trials that never got so far.
        seen = {(outcome.trial.way, outcome.exit_code) for outcome in outcomes}
        for way in subjects:
            self.assertIn((way, PASSED), seen)
            self.assertIn((way, FOUND), seen)
        self.assertIn(INCOMPLETE, [outcome.exit_code for outcome in outcomes])
        self.assertTrue(any(outcome.exhaustive for outcome in outcomes))
        self.assertTrue(any(outcome.reproduced for outcome in outcomes))
