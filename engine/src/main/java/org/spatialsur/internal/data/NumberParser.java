package org.spatialsur.internal.data;

import java.math.BigDecimal;

/**
 * The one grammar of numbers in users' text: ASCII digits, a decimal point and an exponent, as in
 * 12, 1.5, .5, 5. and 1e-3. Java's own parser would also take spaces, hexadecimal, NaN and suffixes
 * such as 1d. A caller that knows other spellings, such as decimal commas, reduces them to this.
 */
public final class NumberParser {
  /** So many digits always fit a long. */
  private static final int MOST_DIGITS = 18;

  private NumberParser() {}

  /** Returns the double nearest to a number, which may have a sign; NaN for any other text. */
  public static double decimal(String text) {
    long whole = whole(text);
    if (whole >= 0) {
      return (double) whole;
    }
    int start = afterSign(text, 0);
    int end = endOfNumber(text, start);
    return end > start && end == text.length() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Returns the value of one to 18 digits with nothing else, or else −1. */
  public static long whole(String text) {
    boolean fits = !text.isEmpty() && text.length() <= MOST_DIGITS;
    return fits && afterDigits(text, 0) == text.length() ? Long.parseLong(text) : -1;
  }

  /** Returns the end of the longest number without a sign at {@code from}; that place if none. */
  public static int endOfNumber(String text, int from) {
    int point = afterDigits(text, from);
    int end = has(text, point, '.', '.') ? afterDigits(text, point + 1) : point;
    if (point == from && end <= from + 1) {
      return from;
    }
    if (!has(text, end, 'e', 'E')) {
      return end;
    }
    int exponent = afterSign(text, end + 1);
    int last = afterDigits(text, exponent);
    return last > exponent ? last : end;
  }

  /**
   * Returns the one spelling of a number's exact value, so that ids compare without rounding:
   * 01001, 1001.0 and 1.001e+03 are all 1001. The caller must have bounded the exponent.
   */
  public static String canonical(String number) {
    return new BigDecimal(number).stripTrailingZeros().toPlainString();
  }

  private static int afterSign(String text, int at) {
    return has(text, at, '+', '-') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static boolean has(String text, int at, char one, char other) {
    return at < text.length() && (text.charAt(at) == one || text.charAt(at) == other);
  }
}
