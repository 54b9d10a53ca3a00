package consens.internal.stack.metric;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes numbers the same way on every JDK and in every locale. */
public final class Numbers {
  private static final int STORED_DIGITS = 9;

  private Numbers() {}

  /** For files: a count exactly, anything else to nine significant digits, with no exponent. */
  public static String forFile(double value) {
    return value == Math.rint(value)
        ? new BigDecimal(value).toPlainString()
        : significant(value, STORED_DIGITS);
  }

  /** Rounds to so many significant digits, and drops trailing zeros. */
  public static String significant(double value, int digits) {
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Rounds to so many decimals. */
  public static String fixed(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** A share as a percentage with one decimal. */
  public static String percent(double share) {
    return fixed(100 * share, 1) + "%";
  }
}
