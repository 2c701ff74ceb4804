package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.message.TextForms;

/** The values that factor, relevel and cut give, and the order in which they put the levels. */
final class FactorCalls {
  private FactorCalls() {}

  /** Returns the labels of a factor's values. One that is not among its levels has none. */
  static Categories labelled(Expression call, Categories values) {
    if (!listsLevels(call)) {
      return values;
    }
    int[] places = values.placesAmong(Constants.checkedValues(call.second()));
    return Categories.ofChoices(labels(call), places.length, k -> places[k]);
  }

  /** Returns the interval of each value. One that is outside the breaks has none. */
  static Categories cut(Expression call, double[] values) {
    double[] breaks = breaks(call);
    boolean right = isRightClosed(call);
    int last = breaks.length - 2;
    boolean closedEnds = hasClosedEnds(call);
    return Categories.ofChoices(
        labels(call),
        values.length,
        k -> {
          int found = Arrays.binarySearch(breaks, values[k] + 0.0);
          int interval = found < 0 ? -found - 2 : found - (right ? 1 : 0);
          interval = found >= 0 && closedEnds ? Math.max(0, Math.min(last, interval)) : interval;
          return interval < 0 || interval > last ? SampleRows.NONE : interval;
        });
  }

  /** Returns those of cut in rising order; NaN for one that is no number. */
  static double[] breaks(Expression call) {
    return Constants.checkedValues(call.second()).stream()
        .mapToDouble(text -> NumberParser.decimal(text.replace("Inf", "1e999")))
        .sorted()
        .toArray();
  }

  /** Puts the levels that occur, which come sorted, in the order that a term's part asks for. */
  static List<String> order(Expression node, List<String> levels, Remarks remarks) {
    if (node.calls("cut") || listsLevels(node)) {
      List<String> labels = labels(node).stream().map(TextForms::canonical).toList();
      return levels.stream()
          .sorted(Comparator.comparingInt(level -> labels.indexOf(TextForms.canonical(level))))
          .toList();
    }
    if (!node.passesOn() && !node.declaresFactor()) {
      return levels;
    }
    List<String> ordered = new ArrayList<>(order(node.first(), levels, remarks));
    if (node.calls("relevel")) {
      ordered.add(0, ordered.remove(reference(node, ordered, remarks)));
    }
    return ordered;
  }

  static boolean listsLevels(Expression call) {
    return call.calls("factor") && call.second().isGiven();
  }

  /** Returns the expression whose own values are a node's, in whatever order and period. */
  static Expression source(Expression node) {
    boolean keeps = node.calls("relevel") || (node.calls("factor") && !node.third().isGiven());
    return keeps || node.passesOn() ? source(node.first()) : node;
  }

  /** As in R, a number is the base's place among the levels. Beyond them it can only be a name. */
  private static int reference(Expression call, List<String> levels, Remarks remarks) {
    String name = Constants.checkedValues(call.second()).get(0);
    int named =
        placeOf(name, levels, false) >= 0
            ? placeOf(name, levels, false)
            : placeOf(name, levels, true);
    long place = call.second().kind() == Expression.Kind.TEXT ? 0 : NumberParser.whole(name);
    if (place >= 1 && place <= levels.size()) {
      if (named >= 0 && named != place - 1) {
        remarks.warn(
            "In %s the number counts the levels, as in R, so the base is %s. For the level %s, write ref = \"%3$s\"."
                .formatted(call.text(), levels.get((int) place - 1), name));
      }
      return (int) place - 1;
    }
    if (named < 0) {
      throw new InputException(
          "%s: no row that is fitted has the level %s. The levels are %s."
              .formatted(call.text(), Cells.quote(name), Names.list(levels)));
    }
    return named;
  }

  private static int placeOf(String name, List<String> levels, boolean amongNumbers) {
    List<String> keys = levels.stream().map(level -> Categories.key(level, amongNumbers)).toList();
    return keys.indexOf(Categories.key(name, amongNumbers));
  }

  private static List<String> labels(Expression call) {
    if (call.third().isGiven() || call.calls("factor")) {
      return Constants.checkedValues(call.third().isGiven() ? call.third() : call.second());
    }
    double[] breaks = breaks(call);
    boolean right = isRightClosed(call);
    boolean closedEnds = hasClosedEnds(call);
    return IntStream.range(1, breaks.length)
        .mapToObj(
            end ->
                (!right || (closedEnds && end == 1) ? "[" : "(")
                    + Cells.print(breaks[end - 1])
                    + ","
                    + Cells.print(breaks[end])
                    + (right || (closedEnds && end == breaks.length - 1) ? "]" : ")"))
        .toList();
  }

  private static boolean hasClosedEnds(Expression cut) {
    return Constants.truth(cut.operands().get(3)).orElse(false);
  }

  private static boolean isRightClosed(Expression cut) {
    return Constants.truth(cut.operands().get(4)).orElse(true);
  }
}
