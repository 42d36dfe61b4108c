// BigInteger's division, with and without the remainder: they take different branches.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigInteger;
import java.util.HexFormat;

public class Adapter {
  static BigInteger read(String word) {
    String digits = word.substring(2);
    return new BigInteger(1, HexFormat.of().parseHex("0".repeat(digits.length() % 2).concat(digits)));
  }

  static StringBuilder write(StringBuilder line, BigInteger n) {
    String digits = HexFormat.of().formatHex(n.abs().toByteArray());
    int start = 0;
    while (start < digits.length() - 1 && digits.charAt(start) == '0') {
      start++;
    }
    return line.append(n.signum() < 0 ? "-0x" : "0x").append(digits, start, digits.length());
  }

  // A result with a leading zero word, say, prints rightly but is unequal to its own value.
  static boolean isCanonical(BigInteger n) {
    return n.equals(new BigInteger(n.toByteArray()));
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      String[] words = line.split(" ");
      BigInteger a = read(words[1]), b = read(words[2]);
      BigInteger[] results = a.divideAndRemainder(b);
      if (!a.divide(b).equals(results[0]) || !isCanonical(results[0]) || !isCanonical(results[1])) {
        System.out.println("error the quotients differ, or a result is not canonical");
      } else {
        System.out.println(write(write(new StringBuilder(), results[0]).append(' '), results[1]));
      }
    }
  }
}
