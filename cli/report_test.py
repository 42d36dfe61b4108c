import html.parser
import json
import os
import pathlib
import re
import shlex
import subprocess
import xml.etree.ElementTree

import jsonschema

from tools.cli_testing import QuoremTest, data_path

MARKUP = "</pre><script>document.title='run'</script><img src=x onerror=alert(1)> ]]> &lt; ``` \"'"
DIVIDER = f"python3 {shlex.quote(data_path('cli/sample_divider.py'))}"
COMMAND = f"{DIVIDER} error # <b>'$(touch ran)'"

# Appended to a copy of the page, without its policy, to report what the browser has laid out.
PROBE = """<script>document.body.dataset.probe = JSON.stringify({
  title: document.title, text: document.body.innerText,
  overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
  strangers: document.querySelectorAll('img, p b, h3 b, script').length - 1,
  plots: [...document.querySelectorAll('svg')].map(svg => ({
    height: svg.getBoundingClientRect().height,
    marks: svg.querySelectorAll('g[id*=_plot_] :is(path, polygon, polyline)').length}))
})</script>"""


class ProbeReader(html.parser.HTMLParser):
    def handle_starttag(self, tag, attributes):
        if tag == "body":
            self.probe = json.loads(dict(attributes)["data-probe"])


class Reports(QuoremTest):
    def fail_with_markup(self, *words):
        environment = {**os.environb, b"MESSAGE": MARKUP.encode() + b" \x1b[2J \xff",
                       b"GITHUB_STEP_SUMMARY": bytes(self.folder / "summary.md")}
        self.write("<i>.case", "tdiv 9 2\ntdiv 9 7\n")
        return self.quorem("check", "<i>.case", "--exec", COMMAND, *words, exits=1, env=environment)

    def browse(self, width):
        page = (self.folder / "findings/report.html").read_text()
        copy = self.write("copy.html", re.sub("<meta http-equiv.*", "", page) + PROBE)
        flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", f"--window-size={width},800",
                 f"--user-data-dir={self.folder}/profile"] + ["--no-sandbox"] * (os.geteuid() == 0)
        dom = subprocess.run(["chromium", *flags, "--dump-dom", copy.as_uri()], check=True,
                             capture_output=True, text=True, timeout=300,
                             env={**os.environ, "HOME": str(self.folder), "TMPDIR": "/tmp"}).stdout
        reader = ProbeReader()
        reader.feed(dom)
        self.assertEqual(reader.probe["overflow"], 0)
        self.assertEqual(reader.probe["strangers"], 0)
        for plot in reader.probe["plots"]:
            self.assertTrue(plot["height"] > 50 and plot["marks"] > 0, plot)
        return reader.probe

    def test_the_browser_shows_plots_and_inert_text(self):
        self.fail_with_markup()
        page = self.browse(width=500)
        self.assertEqual(page["title"], "FAIL: quorem check")
        self.assertIn(MARKUP, page["text"])
        self.assertIn(COMMAND, page["text"])
        self.assertIn("replay findings/tdiv-", page["text"])
        self.assertEqual(len(page["plots"]), 3)

    def test_a_campaign_draws_a_histogram_for_each_bound_that_it_checked(self):
        summary = self.summary("fuzz", "reciprocals", "--time", "3")
        self.validate(summary)
        checked = [name for name, bound in summary["bounds"].items() if bound["checks"]]
        page = self.browse(width=1200)
        self.assertEqual(len(page["plots"]), 4 + len(checked))
        self.assertIn("Coverage", page["text"])

    def test_without_gnuplot_the_page_says_so(self):
        self.quorem("check", "--count", "10", env={"PATH": "/nowhere"})
        page = (self.folder / "findings/report.html").read_text()
        self.assertIn("gnuplot could not be run", page)

    def validate(self, summary):
        schema = json.loads(pathlib.Path(data_path("docs/summary.schema.json")).read_text())
        jsonschema.validate(summary, schema)
        self.assertEqual(set(summary), set(schema["properties"]))

    def test_json_meets_its_schema(self):
        summary = json.loads(self.fail_with_markup("--json").stdout)
        self.validate(summary)
        self.assertIn(MARKUP, summary["findings"][0]["detail"])
        self.assertEqual(json.loads((self.folder / "findings/report.json").read_text()), summary)
        self.validate(self.summary("check", "--exec", "exit 1", exits=3))

    def test_junit_holds_the_failure_as_text(self):
        self.fail_with_markup("--junit", "new/junit.xml")
        suite = xml.etree.ElementTree.parse(self.folder / "new/junit.xml").find("testsuite")
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("1", "1"))
        self.assertIn(MARKUP, suite.find("testcase/failure").text)
        self.assertAlmostEqual(sum(float(case.get("time")) for case in suite.iter("testcase")),
                               float(suite.get("time")), places=1)

    def test_the_job_summary_holds_the_finding_in_a_code_block(self):
        self.write("summary.md", "earlier step\n")
        self.fail_with_markup()
        lines = (self.folder / "summary.md").read_text().splitlines()
        self.assertEqual(lines[0], "earlier step")
        self.assertEqual({line[:4] for line in lines if "<" in line}, {"    "})

    def test_the_terminal_gets_no_control_and_the_command_survives_a_shell(self):
        shown = self.fail_with_markup().stdout
        self.assertIn(r"\x1b[2J \xff", shown)
        words = shlex.split(re.search("reproduce +(.*)", shown)[1])
        self.assertEqual(words[3:], ["--exec", COMMAND])

    def test_every_format_says_how_far_a_pass_got(self):
        subject = DIVIDER + " tiny"
        shown = self.quorem("check", "--exec", subject, "--count", "3000", "--seed", "1",
                            "--junit", "junit.xml",
                            env={**os.environ, "GITHUB_STEP_SUMMARY": "summary.md"}).stdout
        reports = ["findings/report.html", "findings/report.json", "junit.xml", "summary.md"]
        for text in ["\n".join(shown.splitlines()[-7:]),
                     *((self.folder / name).read_text() for name in reports)]:
            self.assertIn("up to 8 bits: the subject skipped larger cases", text)
            self.assertRegex(text, "A thin run.*tdiv only up to 8 bits")
            self.assertIn(subject, text)
            self.assertIn("sqrtrem", text)
        self.assertRegex(shown, "PASS: .*a thin run")
        self.validate(json.loads((self.folder / reports[1]).read_text()))

    def test_the_summary_says_why_no_larger_case_was_compared(self):
        self.write("a.case", "tdiv 2^99 3\ntdiv 1 1\n")
        for words, limit, largest, thin in [
            ("--type i32 --count 2000", "contract", 32, False),
            ("--max-bits 300 --count 2000", "contract", 300, False),
            ("--max-bits 16 --count 200", "contract", 16, True),
            ("--count 50", "count", None, True),
            ("a.case", "files", 100, False),
            ("a.case --max-bits 8", "skipped", 1, False),
        ]:
            with self.subTest(words):
                summary = self.summary("check", "--op", "tdiv", "--seed", "1", *words.split())
                sizes = summary["sizes"]["tdiv"]
                self.assertEqual((sizes["limit"], summary["thin"]), (limit, thin))
                self.assertEqual(sizes["largest"], largest or sizes["largest"])
        timed = self.summary("check", "--op", "tdiv", "--subject", "gmp", "--time", "2")
        self.assertIn(timed["sizes"]["tdiv"]["limit"], ["time", "too slow"])

    def test_junit_names_hold_the_subject_and_stay_when_a_test_fails(self):
        def tests(faults, exits):
            self.quorem("check", "--exec", DIVIDER + " $FAULTS", "--count", "300", "--no-shrink",
                        "--junit", "junit.xml", exits=exits, env={**os.environ, "FAULTS": faults})
            cases = xml.etree.ElementTree.parse(self.folder / "junit.xml").iter("testcase")
            return {case.get("name"): case[0].tag for case in cases}
        passing, failing = tests("", 0), tests("sign", 1)
        tdiv = f"tdiv in {DIVIDER} $FAULTS"
        self.assertEqual(passing[tdiv], "system-out")
        self.assertEqual(failing, {**passing, tdiv: "failure"})

    def test_on_github_no_output_holds_a_command_for_the_runner(self):
        environment = {**os.environ, "GITHUB_ACTIONS": "true", "MESSAGE": "::error::a ##[error]b"}
        command = f"{DIVIDER} error # ##[group]"
        self.write("::add-mask::.case", "tdiv 9 7\n")
        self.write("bad.case", "##[error]\n::warning::a")
        runs = [(1, "check", "::add-mask::.case", "--exec", command, "--junit", "/dev/stdout"),
                (1, "check", "::add-mask::.case", "--exec", command, "--json"),
                (2, "check", "bad.case", "##[error]"),
                (2, "show", "##[error]"),
                (3, "check", "--exec", 'echo "$MESSAGE" >&2; exit 1')]
        done = [self.quorem(*words, exits=exits, env=environment) for exits, *words in runs]
        for each in done:
            self.assertNotRegex(each.stdout + each.stderr, r"(?m)##\[|^\s*::")
        self.assertEqual(json.loads(done[1].stdout)["subject"], command)
        self.assertEqual(shlex.split(re.search("reproduce +(.*)", done[0].stdout)[1])[-1], command)
