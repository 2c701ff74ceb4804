package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the numbers of a column stand for, as with Stata's value labels and its counts of months. In
 * a formula the column is its numbers.
 *
 * @param labels gives null for a number that has no label
 * @param dates whether the numbers count time, so that their labels name periods
 */
public record CodeLabels(DoubleFunction<@Nullable String> labels, boolean dates) {
  /** Returns a number's label or, if it has none, the number. */
  String of(double code) {
    String label = labels.apply(code);
    return label == null ? Cells.print(code) : label;
  }

  /** Returns the labels of distinct numbers; or the numbers, if two have one label. */
  List<String> ofDistinct(double[] codes) {
    List<String> names = Arrays.stream(codes).mapToObj(this::of).toList();
    return names.stream().distinct().count() == codes.length
        ? names
        : Arrays.stream(codes).mapToObj(Cells::print).toList();
  }

  /** Returns the number behind each label that occurs in a column. */
  Map<String, Double> codes(Column column) {
    Map<String, Double> codes = new HashMap<>();
    Arrays.stream(column.numbers())
        .filter(Double::isFinite)
        .distinct()
        .forEach(code -> codes.put(of(code), code));
    return codes;
  }
}
