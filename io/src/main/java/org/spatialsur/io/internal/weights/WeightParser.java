package org.spatialsur.io.internal.weights;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Reads the numbers of one file, which has decimal points or decimal commas but not both. */
final class WeightParser {
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final Set<String> INFINITE = Set.of("inf", "+inf", "-inf", "infinity", "∞");

  private boolean points;
  private boolean commas;
  private boolean commasAreDecimal;
  private String firstWithComma = "";

  /** Tells whether text is a number, with either decimal mark. */
  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  /** Tells whether text is a number, or stands where one would. */
  static boolean isValue(String text) {
    return !text.isEmpty() && (isNumber(text) || isNoLink(text) || text.equalsIgnoreCase("true"));
  }

  static boolean isWord(String text) {
    return !text.isEmpty() && !isValue(text);
  }

  static boolean isZero(String text) {
    return parse(text) == 0 || text.equalsIgnoreCase("false");
  }

  /** Tells whether text is zero, or one of the marks that a diagonal has for no number. */
  static boolean isNoLink(String text) {
    return isZero(text)
        || isMissing(text)
        || INFINITE.contains(text.toLowerCase(Locale.ROOT))
        || (text.startsWith("#") && text.endsWith("!"));
  }

  static boolean isMissing(String text) {
    return CellText.isMissing(text) || text.equals("-") || text.equals("–") || text.equals("—");
  }

  static InputException notANumber(CellCursor cell) {
    return cell.error(
        (cell.isEmpty() ? "a weight is empty" : cell.shown() + " is not a number")
            + ". Write a finite weight without thousands separators, or 0 for no link.");
  }

  /** Returns the number at the cursor, or NaN if the cell holds none that is finite. */
  double read(CellCursor cell) {
    double value = cell.number();
    if (Double.isNaN(value)) {
      value = cell.isEmpty() ? value : spelled(cell);
    } else {
      points |= cell.delimiter() != CellCursor.NO_DELIMITER && cell.plain() < 0;
    }
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    if (value < 0) {
      throw cell.error(
          "the weight " + cell.shown() + " is negative. Weights must be zero or more.");
    }
    if (points && commas) {
      throw cell.error(
          "the numbers have both points and commas, as in '%s'. Use one decimal mark, and no thousands separator."
              .formatted(firstWithComma));
    }
    return value;
  }

  private double spelled(CellCursor cell) {
    String text = cell.text();
    double value = parse(text);
    if (Double.isNaN(value)) {
      return text.equalsIgnoreCase("true") ? 1 : isZero(text) ? 0 : value;
    }
    points |= text.indexOf('.') >= 0;
    if (text.indexOf(',') >= 0) {
      firstWithComma = commas ? firstWithComma : text;
      commas = true;
      commasAreDecimal =
          commasAreDecimal || cell.delimiter() == ';' || !GROUPED.matcher(text).matches();
    }
    return value;
  }

  /** Says how commas were read, or refuses if they may separate thousands. */
  void finish(WeightsBuilder builder) {
    if (commas && !commasAreDecimal) {
      throw new InputException(
          "%s: the comma in '%s' may mark decimals or thousands. Write numbers with a decimal point and no separator."
              .formatted(builder.source(), firstWithComma));
    }
    if (commas) {
      builder.note("Commas in numbers were read as decimal marks.");
    }
  }

  static double parse(String text) {
    return CellText.decimal(text.replace(',', '.'));
  }
}
