import re

from tools.cli_testing import QuoremTest

VERBS = ["fuzz", "check", "replay", "eval", "gen", "init", "show", "corpus merge",
         "corpus minimize", "corpus add"]


class Usage(QuoremTest):
    def test_every_verb_has_help_with_an_example(self):
        overview = self.quorem("--help").stdout
        for verb in VERBS:
            self.assertIn(f"  {verb} ", overview)
            self.assertIn(f"Example:\n  quorem {verb} ",
                          self.quorem(*verb.split(), "--help").stdout)
        self.assertIn("Example:\n  quorem corpus", self.quorem("corpus", "--help").stdout)

    def test_version_names_the_libraries(self):
        self.assertRegex(self.quorem("--version").stdout,
                         r"^quorem [\d.]+, FLINT \d\.\d.*, GMP \d\.\d")

    def test_the_help_lists_the_operations_and_algorithms_that_exist(self):
        summary = self.summary("check", "-", input="tdiv 1 1\n")
        listed = set(re.split(r"[,\s]+", self.quorem("check", "--help").stdout))
        self.assertLessEqual({*summary["operations"], *summary["algorithms"]}, listed)

    def test_bad_usage_exits_2_and_names_the_cause(self):
        for words, cause in [
            ("", "Usage"),
            ("chekc", "did you mean 'check'"),
            ("corpus minimise", "did you mean 'minimize'"),
            ("--verison", "did you mean '--version'"),
            ("check --tiem 3", "did you mean '--time'"),
            ("check -time 3", "did you mean '--time'"),
            ("check --max 3", "did you mean '--max-bits'"),
            ("check --op tdiv,sqrt", "did you mean 'sqrtrem'"),
            ("check --subject flnt", "did you mean 'flint'"),
            ("check --time", "needs a value"),
            ("check --exec --json", "needs a value"),
            ("check --time 0", "above 0"),
            ("check --time 3x", "'3x'"),
            ("check --time nan", "'nan'"),
            ("check --max-bits -1", "--max-bits must be from 1"),
            ("check --seed 2^64", "--seed must be from 0"),
            ("check --json=1", "takes no value"),
            ("check --exec a --plugin b", "only one of"),
            ("check --exec a --guard 1", "not the subject"),
            ("check --coverage", "does not apply to check"),
            ("gen 5", "takes no argument"),
            ("gen --format yaml", "case openssl json"),
            ("replay", "needs PATH"),
            ("eval tdiv 1 1 --algo newtn", "did you mean 'newton'"),
            ("eval tdiv 1 1 --base 1", "from 2 to 2^64"),
            ("eval tdiv 1 1 --base 2^64+1", "from 2 to 2^64"),
        ]:
            with self.subTest(words):
                self.assertIn(cause, self.quorem(*words.split(), exits=2).stderr)

    def test_a_negative_operand_is_not_an_option(self):
        for words, results in [
            ("tdiv -7 --base=2^64 -2", "3 -1"),
            ("tdiv -0x7 -(2)", "3 -1"),
            ("-- tdiv -7 2", "-3 -1"),
            ("poly_divrem 5 -x^2 x", "[0,4] []"),
        ]:
            self.assertEqual(self.quorem("eval", *words.split()).stdout, results + "\n")
