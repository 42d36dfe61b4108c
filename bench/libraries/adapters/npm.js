// The npm package that the argument names. NODE_PATH says where it is.
"use strict";
const readline = require("node:readline");

const digits = (word) => word.replace("0x", "");
const write = (n) => n.toString(16).replace(/^-?/, "$&0x");

// For each package, its operations: from the words of a case to its answer.
const packages = {
  long() {
    const Long = require("long");
    const read = (word) => Long.fromBigInt(BigInt(word.replace("-", "")) * (word[0] === "-" ? -1n : 1n));
    const show = (n) => n.toBigInt().toString();
    return { tdiv: (a, b) => `${show(read(a).div(read(b)))} ${show(read(a).mod(read(b)))}` };
  },
  jsbn() {
    globalThis.navigator ??= {}; // as from Node 21 on; jsbn then takes limbs of 26 bits
    const { BigInteger } = require("jsbn");
    const read = (word) => new BigInteger(digits(word), 16);
    return { tdiv: (a, b) => read(a).divideAndRemainder(read(b)).map(write).join(" ") };
  },
  "@uniswap/sdk-core"() {
    const { sqrt } = require("@uniswap/sdk-core");
    const JSBI = require("jsbi");
    return { sqrtrem: (a) => `${write(sqrt(JSBI.BigInt(a)))} _` };
  },
  "bn.js"() {
    const BN = require("bn.js");
    const read = (word) => new BN(digits(word), 16);
    return {
      tdiv(a, b) {
        const { div, mod } = read(a).divmod(read(b));
        return `${write(div)} ${write(mod)}`;
      },
    };
  },
};

const operations = packages[process.argv[2]]();
readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const [op, ...operands] = line.split(" ");
  process.stdout.write((operations[op]?.(...operands) ?? "skip") + "\n");
});
