// Tests a division in Rust with quorem:
//   rustc -O adapter.rs && quorem check --exec ./adapter --type i128
use std::io::{self, BufRead, Write};

const OPERATION: &str = "tdiv"; // tdiv rounds the quotient toward zero, fdiv down

// Any type with from_str_radix and Display serves; give --type to match.
type Number = i128;

fn divide(a: Number, b: Number) -> (Number, Number) {
    (a / b, a % b) // REPLACE this line with a call of your routine
}

fn read(word: &str) -> Option<Number> {
    Number::from_str_radix(&word.replace("0x", ""), 16).ok()
}

// One line of answer for each case; None to skip it. Print _ for a result that the routine does
// not give, and anything else on standard error.
fn answer(line: &str) -> Option<String> {
    let words: Vec<&str> = line.split(' ').collect();
    if words[0] != OPERATION {
        return None;
    }
    let (q, r) = divide(read(words[1])?, read(words[2])?);
    Some(format!("{} {}", q, r))
}

fn main() -> io::Result<()> {
    let mut output = io::stdout();
    for line in io::stdin().lock().lines() {
        writeln!(output, "{}", answer(&line?).as_deref().unwrap_or("skip"))?;
        output.flush()?;
    }
    Ok(())
}
