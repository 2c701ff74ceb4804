package org.spatialsur.io.internal.weights;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the labels of a matrix's rows and columns say, and how they go together. */
final class MatrixLabels {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|row|col|column)[ ._]?)?(total[es]?|sums?):?|all|summe|gesamt|totaal|somme|suma"
              + "|合计|总计|合計|итого");
  private static final Pattern NOT_IN_NAMES = Pattern.compile("[^\\p{L}\\p{N}]");

  /** What programs put before the numbers of columns that have no names. */
  private static final Set<String> STOCK_PREFIXES =
      Set.of(
          "v", "x", "m", "w", "_", "m_", "w_", "x.", "...", "var", "col", "col_", "column",
          "column_");

  private MatrixLabels() {}

  static boolean isTotal(String label) {
    return TOTAL.matcher(label).matches();
  }

  /** Weights with a decimal part are not labels, even if they happen to differ. */
  static boolean areDistinct(List<String> labels) {
    return new HashSet<>(labels).size() == labels.size()
        && labels.stream()
            .noneMatch(
                label ->
                    label.isEmpty() || (label.startsWith("0.") && IdNumbering.whole(label) < 0));
  }

  static boolean hasFraction(List<String> labels) {
    return labels.stream()
        .anyMatch(label -> WeightParser.isNumber(label) && IdNumbering.whole(label) < 0);
  }

  /** Tells whether labels count from 0 or 1 after a common prefix, as m1, m2 and so on do. */
  static boolean count(List<String> labels) {
    String prefix = prefix(labels.get(0));
    long first = number(labels.get(0), prefix);
    return (first == 0 || first == 1)
        && IntStream.range(0, labels.size())
            .allMatch(i -> number(labels.get(i), prefix) == first + i);
  }

  /** Tells whether labels are the bare numbers from 0 or 1 on. */
  static boolean areRowNumbers(List<String> labels) {
    return prefix(labels.get(0)).isEmpty() && count(labels);
  }

  /** Tells whether labels are a program's stand-ins, such as V1 to VN, and so no ids. */
  static boolean areStock(List<String> labels) {
    return STOCK_PREFIXES.contains(prefix(labels.get(0)).toLowerCase(Locale.ROOT)) && count(labels);
  }

  /** Tells whether a label is a number after the same prefix as another one's. */
  static boolean isLike(String label, String other) {
    return number(label, prefix(other)) >= 0;
  }

  /** Removes the X or _ that R and Stata put before every name that is a number. */
  static List<String> withoutEscape(List<String> labels) {
    String prefix = prefix(labels.get(0));
    boolean escaped = (prefix.equals("X") || prefix.equals("_")) && allNumbered(labels, prefix);
    return escaped ? labels.stream().map(label -> label.substring(1)).toList() : labels;
  }

  /** Returns each column's row, or −1; a row can be taken only once. */
  static int[] placesOf(List<String> columns, List<String> rows) {
    if (new HashSet<>(rows).containsAll(columns)) {
      return placesBy(columns, rows, UnaryOperator.identity());
    }
    String prefix = prefix(columns.get(0));
    if (allNumbered(columns, prefix) && allNumbered(rows, "")) {
      // A prefix on numbers that count says nothing of which row a column belongs to.
      boolean positions = !prefix.isEmpty() && count(columns);
      return placesBy(
          columns, rows, label -> positions ? label : "" + number(label, prefix(label)));
    }
    return placesBy(columns, rows, MatrixLabels::loosely);
  }

  static boolean match(List<String> columns, List<String> rows) {
    return Arrays.stream(placesOf(columns, rows)).allMatch(place -> place >= 0);
  }

  private static int[] placesBy(
      List<String> columns, List<String> rows, UnaryOperator<String> key) {
    Map<String, Integer> places = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      places.merge(key.apply(rows.get(row)), row, (first, second) -> -1);
    }
    return columns.stream()
        .mapToInt(label -> Objects.requireNonNullElse(places.remove(key.apply(label)), -1))
        .toArray();
  }

  /** Ignores case, and that R puts X before a leading digit and points in place of spaces. */
  private static String loosely(String label) {
    String name =
        NOT_IN_NAMES.matcher(Normalizer.normalize(label, Normalizer.Form.NFC)).replaceAll(".");
    boolean digit = !name.isEmpty() && Character.isDigit(name.charAt(0));
    return (digit ? "X" + name : name).toLowerCase(Locale.ROOT);
  }

  private static boolean allNumbered(List<String> labels, String prefix) {
    return labels.stream().allMatch(label -> number(label, prefix) >= 0);
  }

  /** Returns what stands before the digits at a label's end. */
  private static String prefix(String label) {
    int end = label.length();
    while (end > 0 && Character.isDigit(label.charAt(end - 1))) {
      end--;
    }
    return label.substring(0, end);
  }

  private static long number(String label, String prefix) {
    return label.regionMatches(true, 0, prefix, 0, prefix.length())
        ? IdNumbering.whole(label.substring(prefix.length()))
        : -1;
  }
}
