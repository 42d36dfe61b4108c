"""An fdiv subject that is slow, stuck or greedy in the way that argv[1] names."""

import os
import sys
import time

MODE = sys.argv[1]
RATE = float(os.environ.get("QUOREM_CLOCK_RATE", 1))  # times here are on quorem's clock


def compute(seconds: float) -> None:
    end = time.process_time() + seconds / RATE
    while time.process_time() < end:
        pass


def delay(a: int, b: int, calls: int) -> None:
    bits = max(a.bit_length(), b.bit_length())
    if MODE == "slope":  # a second at 8,000 bits
        compute((bits / 8000) ** 2)
    elif MODE == "cliff" and b.bit_length() > 3000:
        compute(1000)
    elif MODE == "giant" and bits > 3_000_000:
        time.sleep(1000)
    elif MODE == "pause" and calls == 0:
        time.sleep(0.8 / RATE)
    elif MODE == "greedy" and b.bit_length() > 100:
        hoard = [bytearray(b"x") * 2**20 for _ in range(200)]
        time.sleep(len(hoard))


answered = 0
for line in sys.stdin:
    op, *operands = line.split()
    if op != "fdiv":
        print("skip", flush=True)
        continue
    dividend, divisor = (int(word, 16) for word in operands)
    delay(dividend, divisor, answered)
    answered += 1
    print(*map(hex, divmod(dividend, divisor)), flush=True)
