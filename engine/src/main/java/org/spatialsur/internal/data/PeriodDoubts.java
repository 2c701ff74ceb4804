package org.spatialsur.internal.data;

import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.DateScales.DateScale;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/** Says where the order of a panel's periods is a guess, which time lags must not rest on. */
final class PeriodDoubts {
  private static final String REMEDY =
      "Write the periods as numbers, or as in 2020-03-31, 2020-03 or 2020Q1.";

  private final List<String> names;
  private final String place;
  private final boolean lagged;
  private final Remarks remarks;

  private PeriodDoubts(List<String> names, String place, boolean lagged, Remarks remarks) {
    this.names = names;
    this.place = place;
    this.lagged = lagged;
    this.remarks = remarks;
  }

  /** Checks the periods of a table's column, as they were sorted. */
  static void check(
      TableData table, String column, List<String> names, boolean lagged, Remarks remarks) {
    String place = "column " + column + " of " + table.source();
    check(names, place, lagged, remarks);
    CodeLabels labels = table.column(column).labels();
    if (labels != null && !labels.dates()) {
      new PeriodDoubts(names, place, lagged, remarks).checkLabels(labels);
    }
  }

  static void check(List<String> names, String place, boolean lagged, Remarks remarks) {
    // Years and counts leave no doubt, and without time lags nobody needs their spacing.
    if (lagged
        || names.stream().anyMatch(name -> !Cells.isWhole(NumberParser.decimal(name)))
        || SpelledPeriods.areSpelled(names)) {
      new PeriodDoubts(names, place, lagged, remarks).checkNames();
    }
  }

  private void checkNames() {
    PeriodSequence sequence = new PeriodSequence(names);
    String january = sequence.isEven() ? "" : SpelledPeriods.doubtfulJanuary(names);
    if (lagged && (!sequence.hasKnownOrder() || !january.isEmpty())) {
      throw new InputException(
          "Time lags need the order of the periods, which %s does not tell: %s.\n%s"
              .formatted(place, Names.list(names), REMEDY));
    }
    if (!january.isEmpty()) {
      warn("%s may be January, or October without its zero".formatted(january));
    } else if (sequence.hasKnownOrder()) {
      checkReadings(DateScales.of(names));
    } else if (names.stream().anyMatch(name -> name.matches("\\d+([-/.] ?\\d+){2}.*"))) {
      warn("the periods are not all different dates of one form");
    }
    if (lagged) {
      if (names.stream().noneMatch(name -> name.matches(".*\\d.*"))) {
        remarks.warn(
            "The months in %s have no year, and were taken to lie in one, in the order %s. If they do not, write them as in 2020-03."
                .formatted(place, Names.list(names)));
      }
      sequence.warnOfUnevenSteps(place, remarks);
    }
  }

  private void checkReadings(List<DateScale> readings) {
    DateScale rival =
        readings.stream().filter(one -> !one.scale().isAscending()).findFirst().orElse(null);
    if (rival == null) {
      return;
    }
    DateScale chosen = readings.get(0);
    String question =
        rival.leader().equals("year") || chosen.leader().equals("year")
            ? "whether the year comes first or last"
            : "whether the day or the month comes first";
    if (chosen.convinces()) {
      remarks.note(
          "The dates in %s were read with the %s first, which spaces them evenly: %s."
              .formatted(place, chosen.leader(), Names.list(names)));
    } else if (lagged) {
      throw new InputException(
          "Time lags need the order of the periods, and in %s it depends on %s: %s.\n%s"
              .formatted(place, question, Names.list(names), REMEDY));
    } else {
      warn(
          "the order of the dates depends on %s. They were read with the %s first"
              .formatted(question, chosen.leader()));
    }
  }

  /** Stata's encode numbers dates in the order of the alphabet. */
  private void checkLabels(CodeLabels labels) {
    List<String> words = names.stream().map(name -> labels.of(NumberParser.decimal(name))).toList();
    List<String> sorted = PeriodSequence.sorted(words);
    if (!new PeriodSequence(words).hasKnownOrder() && new PeriodSequence(sorted).hasKnownOrder()) {
      remarks.warn(
          "The periods in %s are in the order of their codes, but their value labels are not in the order of time: %s. Decode the column, or number the periods in order."
              .formatted(place, Names.list(words)));
    }
  }

  private void warn(String doubt) {
    remarks.warn(
        "In %s, %s, so the periods may be out of order: %s. %s"
            .formatted(place, doubt, Names.list(names), REMEDY));
  }
}
