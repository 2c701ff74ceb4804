package org.spatialsur;

import java.util.List;
import java.util.OptionalDouble;
import org.spatialsur.internal.data.NumberParser;

/**
 * What a user wrote as the value of an option. A front end, such as the command or a study file,
 * implements it with its own syntax, and throws {@link InputException} in its own words.
 */
public interface OptionText {
  /** Returns it as it was written. */
  String text();

  /** Whether it is the word {@code none}. */
  boolean isNone();

  /** Reads it as a whole number. */
  int count();

  /** Reads it as a number. */
  double number();

  /** Reads it as one of an enum's constants. */
  <E extends Enum<E>> E choice(Class<E> type);

  /** Splits it into a list, at a comma or a semicolon. */
  List<OptionText> items(char separator);

  /** Reads a decimal number such as {@code -0.5} or {@code 1e3}; nothing if it is anything else. */
  static OptionalDouble parseNumber(String text) {
    // Study files may have the digits of any script, and −0 is the same setting as 0.
    StringBuilder ascii = new StringBuilder();
    text.chars()
        .forEach(
            c -> ascii.append((char) (Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)));
    double number = NumberParser.decimal(ascii.toString());
    return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number + 0.0);
  }
}
