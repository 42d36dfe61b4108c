import os
import shutil
import subprocess
import tempfile

from tools.cli_testing import CLANG, ROOT, QuoremTest, data_path

PROGRAM = """
#include <quorem.h>
#include <quorem_convert.h>
#include <quorem_plugin.h>
int main(void) {
  qr_context *cx = qr_context_new(0);
  uint64_t a = 100, b = 7;
  qr_int q, r;
  qr_divide(cx, &q, &r, (qr_int){&a, 1, 0}, (qr_int){&b, 1, 0}, QR_CEILING);
  return !(q.limbs[0] == 15 && r.limbs[0] == 5 && r.negative);
}
"""


class Package(QuoremTest):
    """The .deb, unpacked away from the build."""

    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory(dir=os.environ.get("TEST_TMPDIR"))
        cls.addClassCleanup(folder.cleanup)
        cls.deb = subprocess.check_output(
            [data_path("tools/make_deb.sh"), data_path("release"), folder.name], text=True).strip()

    def shell(self, script):
        done = subprocess.run(["bash", "-ec", script], cwd=self.folder, capture_output=True,
                              text=True, env={**os.environ, "DEB": self.deb})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def setUp(self):
        super().setUp()
        self.shell('dpkg-deb -x "$DEB" .')

    def test_it_declares_its_dependencies(self):
        depends = self.shell('dpkg-deb -f "$DEB" Depends')
        for package in "libgmp", "libjansson", "libmd", "gnuplot":
            self.assertIn(package, depends)

    def test_lintian_finds_no_error(self):
        self.shell('lintian --fail-on error "$DEB"')

    def test_the_manual_has_no_dead_link(self):
        pages = list(self.folder.glob("usr/share/doc/quorem/**/*.md"))
        self.assertIn("README.md", [page.name for page in pages])
        checker = data_path("tools/check_links.py")
        subprocess.run([checker, *pages], check=True)
        page = self.write("page.md", "# A b\n[sound](#a-b) [no file](gone.md) [no heading](#c)")
        said = subprocess.run([checker, page], capture_output=True, text=True)
        self.assertEqual((said.returncode, said.stderr.count("is dead")), (1, 2))

    def test_it_fuzzes_from_its_own_files(self):
        self.assertFalse([path for path in self.folder.rglob("*") if path.is_symlink()])
        self.assertIn("PASS", self.shell("usr/bin/quorem fuzz series --time 2"))
        self.assertIn("PASS", self.shell("usr/bin/quorem replay usr/share/quorem/corpus/roots"))

    def test_a_program_links_the_core_through_pkg_config(self):
        self.write("main.c", PROGRAM)
        self.shell(f"{CLANG} main.c $(PKG_CONFIG_PATH=usr/lib/pkgconfig "
                   "pkg-config --cflags --libs quorem) && ./a.out")

    def test_the_man_page_and_completion_know_the_options(self):
        self.assertIn(r"\-\-keep\-going", self.shell("zcat usr/share/man/man1/quorem.1.gz"))
        for words, expected in [("che", "check"), ("check --ex", "--exec"),
                                ("corpus mi", "minimize"), ("eval --algo h", "halving")]:
            self.assertEqual(expected + "\n", self.shell(
                f"source usr/share/bash-completion/completions/quorem; COMP_WORDS=(quorem {words});"
                f'COMP_CWORD={len(words.split())}; _quorem || :; echo "${{COMPREPLY[@]}}"'))


class MissingPackages(QuoremTest):
    """./run, on a PATH that holds a few tools and stand-ins that only keep a log."""

    OLD_APT = """case $2 in
        clang) echo 'Version: 1:14.0-55~exp2' ;;
        libflint-dev) echo 'Version: 2.8.4-2build1' ;;
        bazel-bootstrap) echo 'Version: 3.5.1+ds-3' ;;
        *) exit 100 ;;
    esac"""

    def run_with(self, user, **stand_ins):
        for tool in "bash", "env", "dirname", "readlink", "grep":
            (self.folder / tool).symlink_to(shutil.which(tool))
        for name, body in {"id": f"echo {user}", "apt_cache": ":", **stand_ins}.items():
            self.write(name.replace("_", "-"), f"#!/bin/sh\n{body}\n").chmod(0o755)
        done = subprocess.run([ROOT / "run", "fuzz"], cwd=self.folder, capture_output=True,
                              text=True, env={"PATH": str(self.folder)})
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        return done.stderr

    def test_without_apt_it_lists_them(self):
        self.assertRegex(self.run_with(user=0), r"(?s)no apt.*  bazel-bootstrap\n.*  clang-19\n")

    def test_root_installs_them_directly(self):
        said = self.run_with(user=0, apt_get='echo "apt-get $*"')
        self.assertRegex(said, "installing bazel-bootstrap .*\n(.*\n)*apt-get install .* clang-19")
        self.assertNotIn("sudo", said)

    def test_another_user_goes_through_sudo(self):
        said = self.run_with(user=1000, apt_get="exit 1", sudo='echo "sudo $*"')
        self.assertRegex(said, "sudo env .*apt-get install .* clang-19")

    def test_it_takes_the_clang_that_apt_has(self):
        said = self.run_with(user=0, apt_get='echo "apt-get $*"',
                             apt_cache='[ "$2" != libclang-rt-18-dev ] || echo Package')
        self.assertRegex(said, "apt-get install .* clang-18 libclang-rt-18-dev lld-18")

    def test_what_apt_has_is_too_old(self):
        said = self.run_with(user=0, apt_get='echo "apt-get $*"', apt_cache=self.OLD_APT)
        self.assertIn("clang 16 or later, and apt has 14. ", said)
        self.assertIn("Bazel 4.2 or later, and apt has 3.5. ", said)
        self.assertRegex(said, "(?s)CLANG=COMMAND.*Debian 12 and 13")
        self.assertNotIn("apt-get install", said)

    def test_an_old_flint_in_apt_matters_only_if_it_is_wanted(self):
        self.write("apt-cache", f"#!/bin/sh\n{self.OLD_APT}\n").chmod(0o755)
        for package, status in ("libflint-dev", 3), ("libgmp-dev", 0):
            done = subprocess.run(
                ["bash", "-euc", f'source "$0"; refuse_old_packages {package}',
                 ROOT / "tools/packages.sh"],
                capture_output=True, text=True, env={"PATH": f"{self.folder}:/usr/bin:/bin"})
            self.assertEqual(done.returncode, status)
            self.assertEqual("FLINT 2.9 or later, and apt has 2.8" in done.stderr, status == 3)

    def test_root_is_not_sent_to_the_command_that_failed(self):
        said = self.run_with(user=0, apt_get="exit 100")
        self.assertIn("docs/install.md", said)
        self.assertNotIn("apt-get install", said)

    def test_it_completes_a_clang_that_is_there(self):
        said = self.run_with(user=0, clang_21=f"echo {self.folder}/lib/clang/21",
                             clang_14="echo /usr/lib/clang/14.0.6")
        self.assertIn("  libclang-rt-21-dev\n", said)


class Versions(QuoremTest):
    """What is too old gets a sentence, before any compiler runs."""

    def refusal(self, *words, **variables):
        done = subprocess.run([ROOT / "run", *words], capture_output=True, text=True, env={
            **os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}", **variables})
        self.assertEqual((done.returncode, done.stdout), (3, ""))
        self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        return done.stderr

    def stand_in(self, name, says):
        self.write(name, f"#!/bin/sh\necho '{says}'\n").chmod(0o755)

    def test_flint(self):
        self.stand_in("bazel", "bazel 4.2.3")
        self.write("include/flint/flint.h", "#define __FLINT_VERSION 2\n"
                   "#define __FLINT_VERSION_MINOR 8\n#define __FLINT_VERSION_PATCHLEVEL 4\n")
        self.assertRegex(self.refusal("fuzz", FLINT_PREFIX=str(self.folder)),
                         "needs FLINT 2.9 or later.* is FLINT 2.8.4")

    def test_bazel(self):
        self.stand_in("bazel", "bazel 3.7.2")
        self.assertIn("needs Bazel 4.2 or later, and this one is 3.7", self.refusal("fuzz"))

    def test_clang(self):
        self.stand_in("old", "/usr/lib/llvm-14/lib/clang/14.0.6")
        self.assertIn("not a clang of version 16", self.refusal("fuzz", CLANG="old"))
