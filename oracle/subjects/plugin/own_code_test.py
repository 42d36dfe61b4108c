"""A plug-in runs its own definitions and its own libraries, and quorem runs none of them."""

import os
import pathlib
import subprocess

from tools.cli_testing import CLANG, QUOREM, QuoremTest

INCLUDE = pathlib.Path(QUOREM).parent.parent / "include"
ADAPTER = """
#include "quorem_convert.h"
quorem_status quorem_setup(quorem_options *options) { options->type = "u32"; return QUOREM_OK; }
quorem_status quorem_tdiv(quorem_int *q, quorem_int *r, const quorem_int *a, const quorem_int *b) {
  quorem_omit(r);
  return quorem_set_u64(q, divide(quorem_get_u64(a), quorem_get_u64(b)));
}
"""
DIVIDE = "unsigned long divide(unsigned long a, unsigned long b)"
WIDE = "typedef unsigned __int128 wide; wide __udivmodti4(wide a, wide b, wide *r)"
BY_UDIVMOD = f"{WIDE}; {DIVIDE} {{ wide r; return __udivmodti4(a, b, &r); }}"
BROKEN_UDIVMOD = WIDE + "{ return *r = 42; }"
RIGHT_DREM = "unsigned long drem(unsigned long a, unsigned long b) { return a % b; }"
BY_DREM = DIVIDE + "{ return drem(a, b) == a % b ? a / b : 42; }"
BY_GMP = "#include <gmp.h>\n" + DIVIDE + """{
  mpz_t x, y;
  mpz_init_set_ui(x, a), mpz_init_set_ui(y, b);
  mpz_tdiv_qr(x, y, x, y);
  a = mpz_get_ui(x);
  mpz_clear(x), mpz_clear(y);
  return a;
}"""
BROKEN_GMP = """#include <gmp.h>
void mpz_tdiv_qr(mpz_ptr q, mpz_ptr r, mpz_srcptr a, mpz_srcptr b) { mpz_set_ui(q, 42); }
"""
# FLINT leaves operands of more than a word to GMP.
BY_FLINT = "#include <flint/fmpz.h>\n" + DIVIDE + """{
  fmpz_t x = {0}, y = {0}, q = {0}, r = {0};
  fmpz_set_ui(x, a), fmpz_set_ui(y, b);
  fmpz_mul_2exp(x, x, 200), fmpz_mul_2exp(y, y, 200);
  fmpz_tdiv_qr(q, r, x, y);
  a = fmpz_get_ui(q);
  fmpz_clear(x), fmpz_clear(y), fmpz_clear(q), fmpz_clear(r);
  return a;
}"""
SANITIZED = "-fsanitize=fuzzer-no-link,address"
BESIDE = ["-L.", "-Wl,-rpath,$ORIGIN"]


def system_file(name):
    return subprocess.check_output([CLANG, f"-print-file-name={name}"], text=True).strip()


class OwnCodeTest(QuoremTest):
    def library(self, name, sources, *flags):
        """Builds without -Bsymbolic. Each source is a file, so that no call is inlined."""
        files = [self.write(f"part{i}.c", text + "\n") for i, text in enumerate(sources)]
        subprocess.run([CLANG, "-shared", "-fPIC", "-w", "-fno-builtin", "-I", INCLUDE, "-o", name,
                        *files, "-Wl,--no-as-needed", *flags], check=True, cwd=self.folder)

    def plugin(self, sources, *flags):
        self.library("mine.so", [*sources, DIVIDE + ";" + ADAPTER], *flags)

    def own_gmp(self, *sources):
        """A libgmp.so.10 with these definitions, and the system's for the rest."""
        other_name = pathlib.Path(system_file("libgmp.so")).read_bytes().replace(
            b"libgmp.so.10\0", b"libpmg.so.10\0")
        self.write("libpmg.so.10", other_name)
        self.library("libgmp.so.10", sources, "-Wl,-soname,libgmp.so.10", *BESIDE,
                     "-l:libpmg.so.10")

    def expect(self, exits, verbs=("check", "replay", "fuzz")):
        self.write("one.case", "tdiv 1000 7\n")
        words = {"check": ["--count", "300", "--no-shrink"], "replay": ["one.case"],
                 "fuzz": ["integers", "--time", "200" if exits else "1", "--no-shrink"]}
        for verb in verbs:
            with self.subTest(verb):
                found = self.summary(verb, *words[verb], "--plugin", "mine.so", exits=exits)
                self.assertEqual([each["kind"] for each in found["findings"]],
                                 ["wrong result"] * exits)

    def test_a_broken_routine_with_a_name_of_the_runtime_is_caught(self):
        self.plugin([BY_UDIVMOD, BROKEN_UDIVMOD])
        self.expect(1)

    def test_however_it_is_called(self):
        by_pointer = (f"{WIDE}; wide (*const volatile p)(wide, wide, wide *) = __udivmodti4;"
                      f"{DIVIDE} {{ wide r; return p(a, b, &r); }}")
        for caller, flags in [(BY_UDIVMOD, ["-fno-plt", "-Wl,-z,now,-z,relro"]), (by_pointer, [])]:
            self.plugin([caller, BROKEN_UDIVMOD], *flags)
            self.expect(1, ["check"])

    def test_a_right_routine_with_a_name_of_the_runtime_passes(self):
        self.plugin([RIGHT_DREM + BY_DREM])
        self.expect(0)

    def test_a_sanitizer_does_not_take_the_place_of_a_routine(self):
        self.plugin([(RIGHT_DREM + BY_DREM).replace("drem", "remquo")], SANITIZED)
        self.expect(0, ["replay"])

    def test_a_sanitizer_still_sees_its_heap(self):
        self.plugin([RIGHT_DREM, "#include <stdlib.h>\n" + DIVIDE +
                     "{ char *p = malloc(4); free(p); return *p; }"], SANITIZED)
        said = self.quorem("replay", self.write("one.case", "tdiv 7 2\n"), "--plugin", "mine.so",
                           exits=1).stdout
        self.assertIn("heap-use-after-free", said)

    def test_there_is_one_heap(self):
        self.plugin(["#include <stdlib.h>\nvoid free(void *p) { abort(); }",
                     "#include <stdlib.h>\n#include <string.h>\n" + DIVIDE +
                     '{ free(strdup("")); return a / b; }'])
        self.expect(0, ["check"])

    def test_a_constructor_runs_its_own_too(self):
        self.plugin([RIGHT_DREM + "static unsigned long one;"
                     "__attribute__((constructor)) static void start(void) { one = drem(7, 3); }" +
                     DIVIDE + "{ return a / b * one; }"])
        self.expect(0, ["check", "replay"])

    def test_a_library_of_the_plugin_runs_its_own(self):
        self.library("libinner.so", [BY_UDIVMOD, BROKEN_UDIVMOD])
        self.library("libouter.so", [""], "-L.", "-linner")
        self.plugin([], *BESIDE, "-Wl,--disable-new-dtags,-Bsymbolic", "-louter")
        self.expect(1)

    def test_its_own_gmp_function(self):
        self.plugin([BY_GMP, BROKEN_GMP], "-lgmp")
        self.expect(1)

    def test_its_own_gmp_of_the_same_soname(self):
        self.plugin([BY_GMP], *BESIDE, "-lgmp")
        self.own_gmp(BROKEN_GMP)
        self.expect(1)

    def test_its_own_gmp_may_have_functions_that_ours_lacks(self):
        self.own_gmp(DIVIDE + "{ return a / b; }")
        self.plugin([], *BESIDE, "-l:libgmp.so.10")
        self.expect(0, ["check"])

    def test_the_systems_flint_calls_its_gmp(self):
        self.plugin([BY_FLINT, BROKEN_GMP], "-lflint", "-lgmp")
        self.expect(1, ["check", "replay"])
        self.plugin([BY_FLINT], *BESIDE, "-lflint", "-lgmp")
        self.own_gmp(BROKEN_GMP)
        self.expect(1, ["check", "replay"])

    def test_a_sound_build_of_flint_passes(self):
        self.plugin([BY_FLINT], *BESIDE, "-lflint", "-lgmp")
        for name in ("libflint.so", "libgmp.so"):
            real = pathlib.Path(system_file(name)).resolve()
            self.write(".".join(real.name.split(".")[:3]), real.read_bytes())
        self.expect(0)

    def test_the_judge_runs_nothing_of_the_plugin(self):
        traps = "void abort(void);" + "".join(
            f"void __gmp{name}(void) {{ abort(); }}"
            for name in ["z_mul", "n_mul", "n_mul_1", "z_addmul", "z_cmp", "z_set", "z_realloc"])
        self.own_gmp(traps)
        self.plugin([traps, DIVIDE + "{ return a / b; }"], *BESIDE, "-l:libgmp.so.10", "-lflint")
        self.expect(0)

    def test_the_judge_does_not_get_its_allocator(self):
        self.plugin(["#include <gmp.h>\n#include <stdlib.h>\n"
                     "__attribute__((constructor)) static void start(void) {"
                     "  mp_set_memory_functions((void *)abort, (void *)abort, (void *)abort); }" +
                     DIVIDE + "{ return a / b; }"], "-lgmp")
        self.expect(0, ["check", "replay"])

    def test_a_variable_of_each_thread_is_its_own_or_it_is_refused(self):
        source = ("__thread unsigned long flint_num_cleanup_functions = 1;" + DIVIDE +
                  "{ return a / b * flint_num_cleanup_functions; }")
        self.plugin([source], "-ftls-model=initial-exec")
        said = self.quorem("check", "--plugin", "mine.so", exits=3).stderr
        self.assertRegex(said, r"(?s)`flint_num_cleanup_functions`.*-Wl,-Bsymbolic")
        self.plugin([source], "-ftls-model=initial-exec", "-Wl,-Bsymbolic")
        self.expect(0, ["check"])
        self.plugin([source])
        self.expect(0, ["check", "replay"])

    def test_a_gmp_that_the_environment_gives_to_the_judge_too_is_refused(self):
        self.plugin([BY_GMP], "-lgmp")
        words = ["check", "--count", "300", "--plugin", "mine.so"]
        self.quorem(*words, env={**os.environ, "LD_LIBRARY_PATH": str(self.folder)})
        self.own_gmp(BROKEN_GMP)
        for name, value in [("LD_LIBRARY_PATH", ""), ("LD_PRELOAD", "libgmp.so.10")]:
            said = self.quorem(*words, exits=3, env={**os.environ, name: str(self.folder / value)})
            self.assertRegex(said.stderr, r"(?s)judge with \S*libgmp.so.10.*-Wl,-rpath")

    def test_a_crash_in_a_copy_names_the_library(self):
        self.plugin([BY_GMP.replace("(y, b)", "(y, 0)"), RIGHT_DREM], "-lgmp")
        said = self.quorem("check", "--plugin", "mine.so", "--no-shrink", exits=1).stdout
        self.assertRegex(said, r"at __gmp\w+ .*libgmp.so")

    def test_a_static_cpp_runtime_keeps_its_unique_symbols(self):
        source = self.write("mine.cpp", "#include <sstream>\n" + DIVIDE +
                            "{ std::stringstream s; s << a / b; s >> a; return a; }" + ADAPTER)
        for flags in [], ["-Wl,-Bsymbolic"]:
            subprocess.run(["g++", "-shared", "-fPIC", "-static-libstdc++", "-I", INCLUDE, "-o",
                            self.folder / "mine.so", source, *flags], check=True)
            self.expect(0, ["check"])

    def test_its_own_c_library_is_refused(self):
        self.plugin([DIVIDE + "{ return a / b; }"], *BESIDE, "-lc")
        self.write("libc.so.6", pathlib.Path(system_file("libc.so.6")).read_bytes())
        self.assertRegex(self.quorem("check", "--plugin", "mine.so", exits=3).stderr,
                         r"(?s)its libc.so.6 is .*--exec")
