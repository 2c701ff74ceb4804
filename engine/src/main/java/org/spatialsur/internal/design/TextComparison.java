package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.NumberParser;

/** Compares values of which some are text. */
final class TextComparison {
  private TextComparison() {}

  /** Returns 1 where the comparison holds, 0 where it does not, and NaN where a side is missing. */
  static double[] of(Expression comparison, Categories left, Categories right) {
    boolean equality = comparison.applies("==") || comparison.applies("!=");
    if (equality && comparison.first().kind() == Expression.Kind.TEXT) {
      return matching(comparison, right, comparison.first().symbol());
    }
    if (equality && comparison.second().kind() == Expression.Kind.TEXT) {
      return matching(comparison, left, comparison.second().symbol());
    }
    boolean numbers = left.holdsNumbers() || right.holdsNumbers();
    UnaryOperator<String> key = text -> Categories.key(text, numbers);
    Map<String, String> keys = new HashMap<>();
    double[] signs = new double[left.size()];
    for (int k = 0; k < signs.length; k++) {
      String one = keys.computeIfAbsent(left.text(k), key);
      String other = keys.computeIfAbsent(right.text(k), key);
      if (one.isEmpty() || other.isEmpty()) {
        signs[k] = Double.NaN;
      } else if (!one.equals(other)) {
        signs[k] = equality ? 1 : order(comparison, one, other);
      }
    }
    return Arithmetic.combine(comparison.symbol(), signs, new double[signs.length]);
  }

  private static double[] matching(Expression comparison, Categories cells, String text) {
    int[] places = cells.placesAmong(List.of(text));
    double[] values = new double[places.length];
    boolean wanted = comparison.applies("==");
    Arrays.setAll(
        values, k -> cells.isMissing(k) ? Double.NaN : (places[k] >= 0) == wanted ? 1 : 0);
    return values;
  }

  /** The order of words depends on the locale, so only that of numbers and dates is taken. */
  private static double order(Expression comparison, String one, String other) {
    double gap = NumberParser.decimal(one) - NumberParser.decimal(other);
    if (!Double.isNaN(gap)) {
      return gap;
    }
    if (!sortAsDates(one, other)) {
      throw new InputException(
          "%s asks whether %s comes before %s, but of texts only dates of one form with the year first have an order.\nList the values instead, as in I(g %%in%% c(\"a\", \"b\"))."
              .formatted(comparison.text(), Cells.quote(one), Cells.quote(other)));
    }
    return one.compareTo(other);
  }

  /** Tells whether both start with four digits, and differ in nothing but digits. */
  private static boolean sortAsDates(String one, String other) {
    boolean alike = one.length() == other.length() && one.length() > 4;
    for (int i = 0; alike && i < one.length(); i++) {
      boolean digits = Character.isDigit(one.charAt(i)) && Character.isDigit(other.charAt(i));
      alike = digits || (i >= 4 && one.charAt(i) == other.charAt(i));
    }
    return alike;
  }
}
