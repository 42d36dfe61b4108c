// Tests a division in Java (17 or later) with quorem:
//   quorem check --exec 'java -Xlog:disable Adapter.java'
// For a routine of fixed width, add --type i64 or the like.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.util.HexFormat;

public class Adapter {
  static final String OPERATION = "tdiv"; // tdiv rounds the quotient toward zero, fdiv down

  static BigInteger[] divide(BigInteger a, BigInteger b) {
    return a.divideAndRemainder(b); // REPLACE this line with a call of your routine
  }

  // By way of bytes, because BigInteger reads digits in quadratic time.
  static BigInteger read(String word) {
    String digits = word.substring(word.indexOf('x') + 1);
    byte[] bytes = HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits);
    return new BigInteger(word.startsWith("-") ? -1 : 1, bytes);
  }

  static String write(BigInteger n) {
    return (n.signum() < 0 ? "-0x" : "0x") + HexFormat.of().formatHex(n.abs().toByteArray());
  }

  // One line of answer for each case. Print _ for a result that the routine does not give, and
  // anything else on standard error.
  static String answer(String[] words) {
    if (!words[0].equals(OPERATION)) {
      return "skip";
    }
    try {
      BigInteger[] results = divide(read(words[1]), read(words[2]));
      return write(results[0]) + " " + write(results[1]);
    } catch (ArithmeticException error) {
      return "error " + error.toString().replace('\n', ' ');
    }
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(answer(line.split(" ")));
      System.out.flush();
    }
  }
}
