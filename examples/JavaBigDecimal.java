// Java's BigDecimal as a subject, in its seven roundings:
//   quorem check --exec 'java JavaBigDecimal.java' --op all
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;

public class JavaBigDecimal {
  static final Map<String, RoundingMode> ROUNDINGS = Map.of(
      "tdiv", RoundingMode.DOWN,
      "adiv", RoundingMode.UP,
      "fdiv", RoundingMode.FLOOR,
      "cdiv", RoundingMode.CEILING,
      "ndiv", RoundingMode.HALF_DOWN,
      "ndiv_even", RoundingMode.HALF_EVEN,
      "ndiv_away", RoundingMode.HALF_UP);

  static BigDecimal read(String word) {
    return new BigDecimal(new BigInteger(word.replace("0x", ""), 16));
  }

  static String answer(String[] words) {
    RoundingMode rounding = ROUNDINGS.get(words[0]);
    return rounding == null ? "skip" : read(words[1]).divide(read(words[2]), 0, rounding) + " _";
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(answer(line.split(" ")));
      System.out.flush();
    }
  }
}
