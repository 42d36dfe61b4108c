"""`--exec` with commands that behave and commands that do not."""

import os
import pathlib
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from tools.cli_testing import QUOREM, QuoremTest, data_path

UNRULY = f"{sys.executable} -S {data_path('oracle/subjects/testdata/unruly.py')}"
DIVIDER = """
import sys, time
for line in sys.stdin:
    _, a, b = line.split()
    q, r = divmod(int(a, 16), int(b, 16))
    {}
"""


class ExecTest(QuoremTest):
    def setUp(self):
        super().setUp()
        self.write("many.case", "".join(f"tdiv {a} 10\n" for a in range(1000, 1300)))

    def check(self, command, *options, exits, file="many.case"):
        done = self.quorem("check", file, "--exec", command, *options, exits=exits)
        return done.stdout + done.stderr

    def divider(self, statement):
        return f"{sys.executable} -S {self.write('divider.py', DIVIDER.format(statement))}"


class Findings(ExecTest):
    def side_by_side(self, check, modes):
        """These checks spend their time waiting."""
        with ThreadPoolExecutor(len(modes)) as pool:
            for mode, done in [(mode, pool.submit(check, mode)) for mode in modes]:
                with self.subTest(mode):
                    done.result()

    def assert_blames_the_guilty(self, phrases, *options):
        def check(mode):
            out = self.folder / mode
            command = f"exec {UNRULY} {mode}"
            said = self.check(command, "--out", out, "--no-shrink", *options, exits=1)
            for phrase in phrases[mode]:
                self.assertIn(phrase, said)
            self.assertNotIn("did not repeat", said)
            [finding] = out.glob("*.case")
            self.assertRegex(finding.read_text(), r"(?m)^tdiv 1100 ")
            again = self.quorem("replay", finding, "--exec", command, *options, exits=1)
            self.assertIn(phrases[mode][0], again.stdout)
        self.side_by_side(check, phrases)

    def test_bad_lines(self):
        self.assert_blames_the_guilty({
            "garbled": ["not a number", "what?"], "error": ["out of cheese"],
            "negative-zero": ["negative zero"], "missing-field": ["remainder is missing"],
            "wrong": ["wrong result"], "control": [r"\x1b[2J\x00"]})

    def test_too_much_output(self):
        self.assert_blames_the_guilty({"extra": ["extra line", "debug"]})
        self.assert_blames_the_guilty({"twice": ["extra line"], "endless": ["endless answer"]})

    def test_crashes(self):
        self.assert_blames_the_guilty({
            "crash": ["SIGSEGV", "last words"], "batch-crash": ["SIGSEGV"],
            "exit": ["exited with status 0"]})

    def test_silence(self):
        self.hurry(4)
        hangs = ["hang", "batch-hang", "omitted", "endless-errors"]
        self.assert_blames_the_guilty({"closed": ["closed its standard output"],
                                       **dict.fromkeys(hangs, ["no answer within"])},
                                      "--timeout", "0.2")

    def test_a_hang_is_shrunk(self):
        command = self.divider("time.sleep(1000) if q > 9 else print(q, r, flush=True)")
        self.write("big.case", "tdiv 3^200 7^20\n")
        self.check(command, "--timeout", "0.2", file="big.case", exits=1)
        [finding] = self.folder.glob("findings/*.case")
        self.assertRegex(finding.read_text(), r"(?m)^tdiv \S{1,20} \S{1,20} = ")

    def test_the_end_of_the_run_excuses_no_hang(self):
        command = self.divider("time.sleep(1000) if q > 9 else print(q, r, flush=True)")
        self.quorem("check", "--exec", command, "--op", "tdiv", "--unsigned", "--max-bits", "64",
                    "--time", "0.5", "--timeout", "0.6", "--no-shrink", exits=1)

    def test_a_crash_behind_a_shell_pipeline(self):
        self.hurry(2)
        said = self.check(f"cat | {UNRULY} crash", "--timeout", "0.2", "--no-shrink", exits=1)
        self.assertIn("SIGSEGV", said)

    def test_only_a_sanitizer_reports_undefined_behaviour(self):
        for line, symptom in [
            ("panic: runtime error: integer divide by zero", "exited with status 2"),
            ("divide.c:7:12: runtime error: division by zero", "undefined behaviour"),
        ]:
            with self.subTest(line):
                command = self.divider(f"(print({line!r}, file=sys.stderr), sys.exit(2)) "
                                       "if q == 110 else print(q, r, flush=True)")
                [finding] = self.summary("check", "many.case", "--exec", command, "--no-shrink",
                                         exits=1)["findings"]
                self.assertEqual((finding["kind"], finding["symptom"]), ("crash", symptom))
                self.assertIn(line.split(": ")[-1], finding["detail"])

    def test_a_trailing_zero(self):
        self.write("poly.case", "series_inv 5 2 [1]\n")
        said = self.check("while read -r _; do echo '[1,0]'; done", file="poly.case", exits=1)
        self.assertIn("trailing zero", said)

    def test_a_missing_newline(self):
        self.hurry(4)
        command = self.divider("print(q, r, end='', flush=True)")
        self.assertIn("newline", self.check(command, "--timeout", "0.2", "--no-shrink", exits=1))

    def test_failures_that_need_earlier_cases_say_so(self):
        self.hurry(4)

        def check(mode):
            said = self.check(f"{UNRULY} {mode}", "--timeout", "0.2", "--no-shrink", "--out", mode,
                              exits=1)
            self.assertIn("after 50 other cases, and did not repeat on the case alone", said)
        self.side_by_side(check, ["late-crash", "late-hang", "late-wrong"])

    def test_under_the_fuzzer(self):
        self.hurry(4)
        for slip, phrase in [("print(q + 1, r, flush=True)", "wrong result"),
                             ("sys.exit(9)", "exited with status 9"),
                             ("time.sleep(1000)", "no answer within")]:
            with self.subTest(phrase):
                command = self.divider(f"{slip} if q > 9 else print(q, r, flush=True)")
                found = self.quorem("fuzz", "integers", "--exec", command, "--op", "tdiv",
                                    "--unsigned", "--max-bits", "64", "--time", "200",
                                    "--timeout", "0.2", "--no-shrink", exits=1)
                self.assertIn(phrase, found.stdout)


class Unavailable(ExecTest):
    def test_commands_that_never_start(self):
        for command, phrase in [
            ("no-such-program-here", "not found"),
            ("if then", "yntax error"),
            ("true", "exited with status 0"),
            (f"{sys.executable} -c 'import no_such_module'", "ModuleNotFoundError"),
            ("echo usage: divide FILE; exit 2", "usage: divide FILE"),
            ("read -r _; echo oops >&2; kill -SEGV $$", "oops"),
            ("cat >/dev/null", "answers nothing"),
        ]:
            with self.subTest(command):
                self.assertIn(phrase, self.check(command, "--timeout", "0.2", exits=3))
                self.assertEqual([], list(self.folder.glob("findings/*.case")))

    def test_a_command_that_never_reads(self):
        self.hurry(10)
        done = self.quorem("check", "--exec", "sleep 1000", "--time", "5", "--timeout", "0.1",
                           exits=3)
        self.assertIn("read nothing", done.stdout + done.stderr)

    def test_skipping_everything_shows_standard_error(self):
        said = self.check("echo no backend >&2; while read -r _; do echo skip; done", exits=3)
        self.assertIn("no backend\n", said)

    def test_a_banner(self):
        for banner in "echo ready", "echo", "echo error: no settings; echo using defaults":
            for verb in ["check", "many.case"], ["replay", "many.case"], ["fuzz", "integers"]:
                with self.subTest(banner, verb=verb):
                    done = self.quorem(*verb, "--exec", f"{banner}; {UNRULY} sound", exits=3)
                    self.assertRegex(done.stderr, r"(?s)before its first answer.*standard error")
                    self.assertEqual([], list(self.folder.glob("findings/*.case")))

    def test_no_flush(self):
        for statement in ("print(q, r)", "print(q, r, flush=q < 129)"):
            with self.subTest(statement):
                said = self.check(f"env -u PYTHONUNBUFFERED {self.divider(statement)}",
                                  "--timeout", "0.2", exits=3)
                self.assertIn("seems not to flush", said)


class SoundSubjects(ExecTest):
    def test_slow_start(self):
        self.hurry(4)
        for prefix in ("sleep 0.2; {}", "cat | (sleep 0.2; {})"):
            with self.subTest(prefix):
                self.check(prefix.format(f"{UNRULY} sound"), "--timeout", "0.2", exits=0)

    def test_a_large_case_gets_more_time(self):
        self.write("big.case", "tdiv 7 2\ntdiv 3^100000 7^20000\n")
        command = self.divider("time.sleep(0.7 * (q > 2**80000)); "
                               "print(hex(q), hex(r), flush=True)")
        self.check(command, "--timeout", "0.2", file="big.case", exits=0)

    def test_cases_larger_than_any_pipe(self):
        self.write("big.case", "".join(f"tdiv 2^4000000+{i} 3\n" for i in range(12)))
        noisy = self.divider("print(line, file=sys.stderr); print(hex(q), hex(r), flush=True)")
        self.check(noisy, file="big.case", exits=0)

    def test_what_follows_the_end_of_input_does_not_matter(self):
        self.hurry(4)
        for ending in ("exit 7", "echo done", "sleep 1000"):
            with self.subTest(ending):
                self.check(f"{UNRULY} sound; {ending}", exits=0)

    def test_carriage_returns_and_decimal(self):
        self.check(self.divider(r"print(q, r, end='\r\n', flush=True)"), exits=0)

    def test_the_wire_carries_the_cases_and_nothing_else(self):
        self.check(f"tee wire | {UNRULY} sound", exits=0)
        self.assertEqual((self.folder / "wire").read_text().splitlines(),
                         [f"tdiv {a:#x} 0xa" for a in range(1000, 1300)])


def is_running(process_id):
    try:
        return pathlib.Path(f"/proc/{process_id}/stat").read_text().rsplit(")")[-1][1] != "Z"
    except OSError:
        return False


class Lifetime(ExecTest):
    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)

    def test_no_descendant_outlives_quorem(self):
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            with self.subTest(number.name):
                ids = self.folder / "ids"
                run = subprocess.Popen(
                    [QUOREM, "check", "many.case", "--exec", f"{UNRULY} orphans", "--timeout",
                     "500"], cwd=self.folder, start_new_session=True, stdout=subprocess.DEVNULL)
                self.addCleanup(run.kill)
                self.wait_until(ids.exists)
                descendants = ids.read_text().split()
                self.assertEqual([True] * 3, [is_running(each) for each in descendants])
                os.killpg(run.pid, number)
                self.assertNotEqual(1, run.wait(timeout=60))
                self.wait_until(lambda: not any(map(is_running, descendants)))
                ids.unlink()
