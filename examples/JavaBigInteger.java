// Java's BigInteger as a subject:  quorem check --exec 'java JavaBigInteger.java' --op all
// The JVM's own warnings go to standard output, where they are bad answers; -Xlog:disable stops them.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.util.HexFormat;

public class JavaBigInteger {
  // By way of bytes, because BigInteger reads digits in quadratic time.
  static BigInteger read(String word) {
    String digits = word.substring(word.indexOf('x') + 1);
    byte[] bytes = HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : "0" + digits);
    return new BigInteger(word.startsWith("-") ? -1 : 1, bytes);
  }

  static String write(BigInteger n) {
    return (n.signum() < 0 ? "-0x" : "0x") + HexFormat.of().formatHex(n.abs().toByteArray());
  }

  static String answer(String[] words) {
    if (words[0].equals("invmod")) {
      return write(read(words[2]).modInverse(read(words[1])));
    }
    BigInteger[] results = switch (words[0]) {
      case "tdiv" -> read(words[1]).divideAndRemainder(read(words[2]));
      case "sqrtrem" -> read(words[1]).sqrtAndRemainder();
      default -> null;
    };
    return results == null ? "skip" : write(results[0]) + " " + write(results[1]);
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(answer(line.split(" ")));
      System.out.flush();
    }
  }
}
