// Node's BigInt as a subject:  quorem check --exec 'node node_bigint.js'
"use strict";
const readline = require("node:readline");

const read = (word) => (word[0] === "-" ? -BigInt(word.slice(1)) : BigInt(word));
const write = (n) => (n < 0n ? `-0x${(-n).toString(16)}` : `0x${n.toString(16)}`);

function answer(op, ...operands) {
  if (op !== "tdiv") return "skip";
  const [a, b] = operands.map(read);
  return `${write(a / b)} ${write(a % b)}`;
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  process.stdout.write(answer(...line.split(" ")) + "\n");
});
