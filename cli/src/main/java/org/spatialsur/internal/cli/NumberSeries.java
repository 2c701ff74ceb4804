package org.spatialsur.internal.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.InputException;

/**
 * A flag's numbers: one, or a list of numbers and ranges, as in {@code 2,4..10:2}.
 *
 * @param whole whether they are counts, whose ranges step by 1 unless told otherwise
 */
record NumberSeries(String flag, String text, boolean whole) {
  /** More weights than anybody would read in a table; a longer range has a slip in its step. */
  private static final int MOST = 100;

  /** Returns the numbers in the order given. */
  List<Double> values() {
    List<Double> values = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      values.addAll(item.contains("..") ? range(item) : List.of(number(item)));
    }
    if (values.size() > MOST) {
      throw wrong("has more than " + MOST + " values. Give fewer, or a longer step");
    }
    if (Set.copyOf(values).size() < values.size()) {
      throw wrong("has a value twice. Give each once");
    }
    return values;
  }

  /** Returns a number as a label shows it. */
  static String spell(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Steps in decimals, so that 0.1..0.3:0.1 ends at 0.3. */
  private List<Double> range(String item) {
    String[] parts = item.split(":", 2);
    String[] ends = parts[0].split("\\.\\.", 2);
    if (ends.length < 2) {
      throw unreadable();
    }
    if (parts.length < 2 && !whole) {
      throw wrong("has a range without a step. Add one, as in 50..200:50");
    }
    BigDecimal first = decimal(ends[0]);
    BigDecimal last = decimal(ends[1]);
    BigDecimal step = parts.length < 2 ? BigDecimal.ONE : decimal(parts[1]);
    if (step.signum() <= 0 || first.compareTo(last) > 0) {
      throw wrong(
          "has a range that does not rise. Put the smaller end first, and step by more than 0");
    }
    return Stream.iterate(first, value -> value.compareTo(last) <= 0, step::add)
        .limit(MOST + 1)
        .map(BigDecimal::doubleValue)
        .toList();
  }

  private BigDecimal decimal(String word) {
    double value = number(word);
    if (!Double.isFinite(value)) {
      throw unreadable();
    }
    return BigDecimal.valueOf(value);
  }

  private double number(String word) {
    try {
      return whole ? Integer.parseInt(word.strip()) : Double.parseDouble(word);
    } catch (NumberFormatException e) {
      throw unreadable();
    }
  }

  private InputException unreadable() {
    return wrong(
        whole
            ? "cannot be read. Give a whole number, a list such as 4,6,8, or a range such as 4..10 or 4..10:2"
            : "cannot be read. Give a number, a list such as 50,100, or a range such as 50..200:50");
  }

  private InputException wrong(String what) {
    return new InputException(flag + " " + text + " " + what + ".");
  }
}
