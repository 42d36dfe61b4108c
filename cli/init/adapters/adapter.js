// Tests a division in JavaScript with quorem:
//   quorem check --exec 'node adapter.js'
// For a routine of fixed width, add --type u256 or the like.
const OPERATION = "tdiv"; // tdiv rounds the quotient toward zero, fdiv down

function divide(a, b) {
  return [a / b, a % b]; // REPLACE this line with a call of your routine
}

const read = (word) => (word[0] === "-" ? -BigInt(word.slice(1)) : BigInt(word));
const write = (n) => (n < 0n ? `-0x${(-n).toString(16)}` : `0x${n.toString(16)}`);

// One line of answer for each case. Print _ for a result that the routine does not give, and
// anything else on standard error.
function answer(operation, ...operands) {
  if (operation !== OPERATION) return "skip";
  try {
    return divide(...operands.map(read)).map(write).join(" ");
  } catch (error) {
    return `error ${String(error).split("\n")[0]}`;
  }
}

// import() serves in an ES module and in CommonJS alike.
import("node:readline").then(({ createInterface }) => {
  createInterface({ input: process.stdin }).on("line", (line) => {
    process.stdout.write(answer(...line.split(" ")) + "\n");
  });
});
