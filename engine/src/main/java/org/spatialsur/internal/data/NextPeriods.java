package org.spatialsur.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The periods that follow some known ones.
 *
 * @param numbers what each is in a formula; NaN where it has no number
 * @param named whether the names are real, and not +1, +2 and so on
 */
record NextPeriods(List<String> names, List<Double> numbers, boolean named) {
  static NextPeriods after(List<String> known, int count) {
    PeriodSequence sequence = new PeriodSequence(known);
    boolean named = sequence.canContinue();
    List<String> names = sequence.continued(count);
    return new NextPeriods(
        names,
        names.stream().map(name -> named ? NumberParser.decimal(name) : Double.NaN).toList(),
        named);
  }

  /** Continues the counts behind the names, if the tables have them and they are evenly spaced. */
  static NextPeriods after(
      List<String> known, int count, History history, String time, @Nullable TableData later) {
    CodeLabels calendar = history.calendar();
    if (calendar == null || !history.table().has(time)) {
      return after(known, count);
    }
    Map<String, Double> codes = new HashMap<>(calendar.codes(history.table().column(time)));
    if (later != null) {
      codes.putAll(calendar.codes(later.column(time)));
    }
    NextPeriods counts =
        after(
            known.stream().map(name -> Cells.print(codes.getOrDefault(name, Double.NaN))).toList(),
            count);
    return counts.named()
        ? new NextPeriods(
            counts.numbers().stream().map(calendar::of).toList(), counts.numbers(), true)
        : after(known, count);
  }
}
