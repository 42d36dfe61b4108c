import os
import pathlib
import subprocess

from tools.cli_testing import ROOT, QuoremTest, data_path

PROGRAM = """
#include <quorem.h>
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

    def shell(self, script):
        done = subprocess.run(["bash", "-ec", script], cwd=self.folder, capture_output=True,
                              text=True, env={**os.environ, "DEB": data_path("quorem.deb")})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def setUp(self):
        super().setUp()
        self.shell('dpkg-deb -x "$DEB" .')

    def test_it_declares_its_dependencies(self):
        depends = self.shell('dpkg-deb -f "$DEB" Depends')
        for package in "libgmp", "libjansson", "gnuplot":
            self.assertIn(package, depends)

    def test_it_fuzzes_from_its_own_files(self):
        self.assertFalse([path for path in self.folder.rglob("*") if path.is_symlink()])
        self.assertIn("PASS", self.shell("usr/bin/quorem fuzz series --time 2"))
        self.assertIn("PASS", self.shell("usr/bin/quorem replay usr/share/quorem/corpus/roots"))

    def test_a_program_links_the_core_through_pkg_config(self):
        self.write("main.c", PROGRAM)
        self.shell("clang-19 main.c $(PKG_CONFIG_PATH=usr/lib/pkgconfig "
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

    def run_with(self, user, **stand_ins):
        for tool in "bash", "env", "dirname", "readlink":
            real = next(p for p in ("/usr/bin", "/bin") if pathlib.Path(p, tool).exists())
            (self.folder / tool).symlink_to(pathlib.Path(real, tool))
        for name, body in {"id": f"echo {user}", **stand_ins}.items():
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
