package org.spatialsur.io.internal.weights;

import java.util.regex.Pattern;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Reads the numbers of one file, which has decimal points or decimal commas but not both. */
final class WeightParser {
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private boolean points;
  private boolean commas;
  private boolean commasAreDecimal;
  private String firstWithComma = "";

  /** Tells whether text is a number, with either decimal mark. */
  static boolean isNumber(String text) {
    return !Double.isNaN(parse(text));
  }

  /** Returns the number at the cursor. */
  double read(FieldCursor fields) {
    if (fields.plain() >= 0) {
      return (double) fields.plain();
    }
    String text = fields.text();
    points |= text.indexOf('.') >= 0;
    if (text.indexOf(',') >= 0) {
      firstWithComma = commas ? firstWithComma : text;
      commas = true;
      commasAreDecimal =
          commasAreDecimal || fields.delimiter() == ';' || !GROUPED.matcher(text).matches();
    }
    double value = parse(text);
    if (!Double.isFinite(value)) {
      String found = text.isEmpty() ? "a weight is empty" : fields.shown() + " is not a number";
      throw fields.error(
          found + ". Write a finite weight without thousands separators, or 0 for no link.");
    }
    if (value < 0) {
      throw fields.error(
          "the weight " + fields.shown() + " is negative. Weights must be zero or more.");
    }
    if (points && commas) {
      throw fields.error(
          "the numbers have both points and commas, as in '%s'. Use one decimal mark, and no thousands separator."
              .formatted(firstWithComma));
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

  private static double parse(String text) {
    return CellText.decimal(text.replace(',', '.'));
  }
}
