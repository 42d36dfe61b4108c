"""Contracts, named routines, and trying every case."""

import shlex
import subprocess
import sys

from tools.cli_testing import QUOREM, QuoremTest, data_path

RISC_V = ["--overflow", "wrap", "--zero", "-1,a"]


def command(*words):
    return ["--exec", shlex.join([sys.executable, data_path("cli/testdata/shaped_divider.py"),
                                  *words])]


class Shaped(QuoremTest):
    def plugin(self, name="shaped.so", **macros):
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", "-o", name,
                        "-I", data_path("oracle/subjects/plugin"),
                        *(f"-D{key}={value}" for key, value in macros.items()),
                        data_path("cli/testdata/shaped_plugin.c")], cwd=self.folder, check=True)
        return ["--plugin", name]

    def finding(self, *words):
        findings = self.summary("check", "--seed", "1", "--time", "200", *words,
                                exits=1)["findings"]
        self.assertEqual(len(findings), 1)
        return findings[0]

    def routines(self, summary):
        return {row["name"]: row for row in summary["routines"]}


class Contracts(Shaped):
    def test_bad_contracts_exit_2_with_the_cause(self):
        for words, cause in [
                (["--type", "uint8"], "uN or iN"),
                (["--divisor", "9..1"], "empty"),
                (["--type", "u8", "--divisor", "256"], "no divisor"),
                (["--divisor", "0"], "--zero"),
                (["--overflow", "wrap"], "--type"),
                (["--zero", "7"], "Q,R"),
                (["--modulus", "8..10", "--prime"], "prime")]:
            for verb in (["check"], ["gen"], ["fuzz"], ["replay", "."]):
                self.assertIn(cause, self.quorem(*verb, *words, exits=2).stderr)
        bad = self.plugin(DIVIDEND='"u0"')
        self.assertIn("dividend 'u0'", self.quorem("check", *bad, exits=2).stderr)
        conflict = self.quorem("check", *self.plugin(), "--divisor", "7", exits=2)
        self.assertIn("no divisor", conflict.stderr)

    def test_a_finding_carries_its_contract(self):
        found = self.finding(*command("i32", "signed"), "--type", "i32", "--overflow", "wrap")
        self.assertEqual((found["case"], found["expected"]),
                         ("tdiv -2147483648 -1", "-2147483648 0"))
        self.quorem("replay", "findings", *command("i32", "signed"), exits=1)
        self.quorem("replay", "findings", *command("i32"))

    def test_overflow_and_zero_are_sent_only_under_a_rule(self):
        self.quorem("check", *command("i32", "signed"), "--type", "i32", "--count", "3000")
        self.quorem("check", *command("u32"), "--type", "u32", *RISC_V, "--count", "3000")
        found = self.finding(*command("u32"), "--type", "u32", "--zero", "error")
        self.assertRegex(found["case"], r"^tdiv \d+ 0$")
        self.assertEqual(found["expected"], "error")
        self.quorem("replay", "findings", *command("u32"), exits=1)

    def test_files_may_state_one_result_or_a_rules(self):
        self.write("a.case", "tdiv 7 2 = _ 1\ntdiv 7 0 = 255 7\n")
        self.assertIn("a.case:2", self.quorem("check", "a.case", exits=2).stderr)
        self.quorem("check", "a.case", *command("u8"), "--type", "u8", *RISC_V)
        self.write("c.case", "tdiv -128 -1 = 128 0\ntdiv -128 -1 = -128 0\ntdiv 7 0 = 0 7\n")
        for verb in "check", "replay":
            found, = self.summary(verb, "c.case", *command("i8"), "--type", "i8", *RISC_V,
                                  "--keep-going", exits=1)["findings"]
            self.assertEqual((found["culprit"], found["case"]), ("the file", "tdiv 7 0"))
        self.write("b.case", "tdiv 7 2 = _ 0\n")
        self.assertIn("remainder", self.quorem("check", "b.case", exits=1).stdout)

    def test_an_answer_without_a_result_is_no_comparison(self):
        done = self.quorem("check", "--exec", "while read x; do echo _ _; done", "--op", "tdiv",
                           "--count", "50", exits=3)
        self.assertIn("nothing was compared", done.stderr)

    def test_what_gen_writes_reads_back(self):
        text = self.quorem("gen", "--op", "tdiv", "--type", "i8", *RISC_V, "--seed", "1").stdout
        self.assertRegex(text, r"tdiv -?\d+ 0 = -1 ")
        summary = self.summary("check", self.write("a.case", text), *command("i8"))
        self.assertEqual(summary["comparisons"], 1000)

    def test_fuzz_keeps_to_the_contract(self):
        self.quorem("fuzz", *command("i32"), "--type", "i32", *RISC_V, "--time", "3")
        self.quorem("fuzz", "integers", *command("i32", "signed"), "--type", "i32", *RISC_V,
                    "--time", "200", "--seed", "1", exits=1)
        self.quorem("replay", "findings", *command("i32"))
        self.quorem("replay", "findings", *command("i32", "signed"), exits=1)


class Routines(Shaped):
    TWO = ["--zero", "-1,a", "--routine", "u5", "--type", "u5",
           "--routine", "i5", "--type", "i5", "--overflow", "wrap"]

    def test_a_command_has_a_contract_and_counts_for_each(self):
        summary = self.summary("check", *command("u1"), *self.TWO, "--time", "200")
        self.assertEqual({name: row["exhaustive"] for name, row in self.routines(summary).items()},
                         {"u5": True, "i5": True})
        self.assertEqual(summary["exhaustive_cases"], 2 * 32 * 32)
        self.assertEqual(sum(row["comparisons"] for row in summary["routines"]),
                         summary["comparisons"])

    def test_a_finding_names_its_routine_and_replays_there(self):
        found = self.finding(*command("u1", "signed"), *self.TWO)
        self.assertEqual(found["routine"], "i5")
        self.quorem("replay", "findings", *command("u1", "signed"), exits=1)
        self.quorem("replay", "findings", *command("u1"))

    def test_a_plugin_declares_them(self):
        sound = self.plugin(ROUTINES=1)
        summary = self.summary("check", *sound, "--time", "200")
        self.assertEqual(list(self.routines(summary)), ["default", "i8", "narrow"])
        narrow = sum(16 * divisor for divisor in range(1, 16))
        self.assertEqual(summary["exhaustive_cases"], 256 + 65536 + narrow)
        self.assertEqual(list(self.routines(self.summary("check", *sound, "--routine", "i8"))),
                         ["i8"])
        self.assertIn("it has default, i8, narrow",
                      self.quorem("check", *sound, "--routine", "i9", exits=2).stderr)

        faulty = self.plugin("faulty.so", ROUTINES=1, WHEN="y == 0", ACT="put(q, 0)")
        self.assertEqual(self.finding(*faulty)["routine"], "i8")
        self.quorem("replay", "findings", *faulty, exits=1)
        self.quorem("replay", "findings", *sound)

    def test_files_and_fuzzing_reach_each(self):
        self.write("a.case", "tdiv 20 3\ntdiv -7 2\ntdiv 7 2\n")
        for words, counts in [(self.plugin(ROUTINES=1), {"i8": 3, "narrow": 2}),
                              (command("u1") + self.TWO, {"u5": 2, "i5": 2})]:
            rows = self.routines(self.summary("check", "a.case", *words))
            self.assertEqual({name: rows[name]["comparisons"] for name in counts}, counts)
            rows = self.routines(self.summary("fuzz", "integers", *words, "--time", "3"))
            self.assertTrue(all(rows[name]["comparisons"] for name in counts), rows)


class Exhaustion(Shaped):
    def test_a_sound_plugin_passes_every_case(self):
        for jobs in "13":
            done = self.quorem("check", *self.plugin(), "--jobs", jobs, "--time", "200")
            self.assertIn("all 1,048,576 cases", done.stdout.splitlines()[-1])
        self.assertIs(self.summary("check", *self.plugin(), "--time", "200")["exhaustive"], True)

    def test_each_kind_of_failure_is_blamed_on_its_case(self):
        for act, kind in [("r->limbs[0]++", "wrong result"), ("abort()", "crash"),
                          ("r->limbs[r->capacity]=0", "crash"), ("for(;;)", "hang"),
                          ("r->length=99", "bad answer")]:
            faulty = self.plugin(DIVIDEND='"u24"', WHEN="x == 12345677", ACT=act)
            found = self.finding(*faulty, "--jobs", "2", "--timeout", "0.3", "--no-shrink")
            self.assertEqual((found["kind"], found["case"]), (kind, "tdiv 12345677 3329"))

    def test_a_fault_that_needs_the_call_before_is_not_lost(self):
        faulty = self.plugin(WHEN="x == 777777 && previous == x - 1")
        self.assertEqual(self.finding(*faulty)["kind"], "wrong result")
        self.assertEqual(subprocess.run([QUOREM, "replay", "findings", *faulty], cwd=self.folder,
                                        capture_output=True).returncode, 1)

    def test_commands_and_built_in_subjects_are_tried_whole_too(self):
        for words in (command("i6"), command("i6") + ["--jobs", "2"], ["--op", "tdiv"]):
            summary = self.summary("check", *words, "--type", "i6", "--time", "200")
            self.assertEqual((summary["exhaustive"], summary["exhaustive_cases"]),
                             (True, 64 * 63 - 1))
        found = self.finding(*command("u7", "remainder"), "--type", "u7", "--jobs", "2")
        self.assertEqual((found["case"], found["detail"]),
                         ("tdiv 13 5", "remainder 1 too large\ngot _ 4"))

    def test_it_is_claimed_only_when_true(self):
        for words in ([*command("u6", "picky"), "--type", "u6"],
                      [*command("u6"), "--type", "u6", "--op", "all"],
                      [*command("u6"), "--type", "u6", "--count", "9000"],
                      self.plugin(WHEN="x == 99", ACT="return QUOREM_SKIP")):
            self.assertIs(self.summary("check", *words, "--time", "200")["exhaustive"], False)
        lacking = self.summary("check", *command("u6"), "--type", "u6", "--op", "tdiv,fdiv",
                               exits=3)
        self.assertIs(lacking["exhaustive"], False)

    def test_it_says_how_long_all_cases_would_take(self):
        for words in (self.plugin(DIVIDEND='"u32"'), command("u64") + ["--type", "u64"]):
            done = self.quorem("check", *words, "--time", "1")
            self.assertRegex(done.stdout, r"every case.* would take about \d")
            self.assertNotIn("in all", done.stdout.splitlines()[-1])

    def test_jobs_share_generated_cases(self):
        summary = self.summary("check", "--op", "tdiv", "--count", "1001", "--jobs", "3")
        self.assertEqual(summary["comparisons"], 1001)
