"""A tdiv subject for positive operands. It misbehaves as argv[1] says when the dividend is 1100."""

import os
import signal
import subprocess
import sys
import time

MODE = sys.argv[1]
GUILTY = 1100
LINES = {"garbled": "what?", "error": "error out of cheese", "negative-zero": "110 -0",
         "wrong": "111 -10", "missing-field": "110", "control": "\x1b[2J\0"}


def write(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


def misbehave(mode: str, right: str) -> None:
    if mode in LINES:
        write(LINES[mode] + "\n")
    elif mode == "crash":
        print("last words", file=sys.stderr, flush=True)
        os.kill(os.getpid(), signal.SIGSEGV)
    elif mode == "exit":
        sys.exit(0)
    elif mode == "closed":
        os.close(1)
        time.sleep(1000)
    elif mode == "hang":
        time.sleep(1000)
    elif mode == "endless":
        while True:
            write("1" * 4096)
    elif mode == "endless-errors":
        while True:
            sys.stderr.write("help\n" * 4096)
    elif mode == "extra":
        write(right)
        time.sleep(0.002)
        write("debug\n")
    elif mode == "twice":
        write(right + right)
    elif mode == "orphans":
        sleeper = [sys.executable, "-c", "import time; time.sleep(1000)"]
        children = [subprocess.Popen(sleeper, start_new_session=apart) for apart in (False, True)]
        with open("ids.new", "w") as ids:
            print(os.getpid(), *[child.pid for child in children], file=ids)
        os.rename("ids.new", "ids")
        time.sleep(1000)
    elif mode != "omitted":
        write(right)


def serve(line: str, count: int) -> None:
    _, a, b = line.split()
    right = "%#x %#x\n" % divmod(int(a, 16), int(b, 16))
    if MODE.startswith("late-"):  # whatever the case
        misbehave(MODE[5:] if count == 50 else "", right)
    elif int(a, 16) == GUILTY:
        misbehave(MODE.removeprefix("batch-"), right)
    elif MODE.startswith("batch-"):
        sys.stdout.write(right)
    else:
        write(right)


# As event loops do, it flushes at the latest when it has used up what it read.
pending, served = "", 0
while chunk := os.read(0, 1 << 20).decode():
    *lines, pending = (pending + chunk).split("\n")
    for each in lines:
        serve(each, served)
        served += 1
    sys.stdout.flush()
