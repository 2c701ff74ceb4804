package org.spatialsur.io.internal.tables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.CellText;

/**
 * What a cell is as a number, under each decimal mark.
 *
 * @param withPoint its value if the mark is a point, or NaN
 * @param withComma its value if the mark is a comma, or NaN
 * @param unit its currency or percent sign, or an empty string
 * @param grouped whether it has separators of thousands, if it is a number in only one way
 */
record LocalizedNumber(double withPoint, double withComma, String unit, boolean grouped) {
  private static final int LONGEST = 400;

  /** Returns null for a word. */
  static @Nullable LocalizedNumber of(String text) {
    if (!mayBeNumber(text)) {
      return null;
    }
    if (isDigits(text)) {
      double value = CellText.decimal(text);
      return new LocalizedNumber(value, value, "", false);
    }
    if (isInfinity(text)) {
      double value = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return new LocalizedNumber(value, value, "", false);
    }
    return Syntax.parse(text.replace('−', '-'));
  }

  /** Rules out most words at a glance. */
  static boolean mayBeNumber(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST
        && (!Character.isLetter(text.charAt(0)) || isInfinity(text));
  }

  double value(char mark) {
    return mark == ',' ? withComma : withPoint;
  }

  /** Tells whether the cell is two different numbers, as 1,234 is. */
  boolean isAmbiguous() {
    return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static boolean isInfinity(String text) {
    String word = "+-".indexOf(text.charAt(0)) < 0 ? text : text.substring(1);
    return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
  }

  /** The patterns, which a clean file never needs to compile. */
  private static final class Syntax {
    private static final Pattern PARTS =
        Pattern.compile(
            "([-+]?)(\\p{Sc}?)\\h?([-+]?)([\\d.,](?:[\\d.,'’]|\\h(?=\\d))*+)([eE][-+]?\\d{1,3})?"
                + "\\h?([%\\p{Sc}]?)");
    private static final Pattern POINT = digits(',', '.');
    private static final Pattern COMMA = digits('.', ',');

    private Syntax() {}

    /** Thousands come in threes or, as in India, in twos before the last three. */
    private static Pattern digits(char separator, char mark) {
      return Pattern.compile(
          "(?=.*\\d)(\\d*|[1-9]\\d{0,2}(["
              + separator
              + "'’\\h])\\d{3}(?:\\2\\d{3})*"
              + (separator == ',' ? "|[1-9]\\d?(?:,\\d\\d)+,\\d{3}" : "")
              + ")(?:["
              + mark
              + "](\\d*))?");
    }

    static @Nullable LocalizedNumber parse(String text) {
      Matcher parts = PARTS.matcher(text);
      if (!parts.matches()) {
        return null;
      }
      String sign = parts.group(1) + parts.group(3);
      String unit = parts.group(2) + parts.group(6);
      int exponent = parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5).substring(1));
      if (sign.length() > 1 || unit.length() > 1) {
        return null;
      }
      String scale = "e" + (unit.equals("%") ? exponent - 2 : exponent);
      boolean mayGroup = parts.group(5) == null;
      String digits = parts.group(4);
      double point = value(sign, POINT.matcher(digits), scale, mayGroup);
      double comma = value(sign, COMMA.matcher(digits), scale, mayGroup);
      boolean grouped = digits.chars().filter(c -> c < '0' || c > '9').count() > 1;
      return Double.isNaN(point) && Double.isNaN(comma)
          ? null
          : new LocalizedNumber(point, comma, unit, grouped);
    }

    private static double value(String sign, Matcher digits, String scale, boolean mayGroup) {
      if (!digits.matches()) {
        return Double.NaN;
      }
      StringBuilder whole = new StringBuilder();
      digits.group(1).chars().filter(c -> c >= '0' && c <= '9').forEach(whole::appendCodePoint);
      if (!mayGroup && whole.length() != digits.group(1).length()) {
        return Double.NaN;
      }
      String fraction = digits.group(3) == null ? "" : digits.group(3);
      return CellText.decimal(sign + "0" + whole + "." + fraction + scale);
    }
  }
}
