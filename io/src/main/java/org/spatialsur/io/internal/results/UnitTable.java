package org.spatialsur.io.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.RunInfo;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/**
 * Results by unit, computed row by row as they are written. Pages show a summary and a few units.
 *
 * @param heading the words that head it and explain its columns
 * @param units the units' ids
 * @param columns the names of each series' numbers
 * @param key the column whose largest values a page lists
 * @param series one for each equation, and for each regressor or period
 * @param source the notes and warnings
 */
record UnitTable(
    Heading heading,
    List<String> units,
    List<String> columns,
    int key,
    List<UnitSeries> series,
    RunInfo source)
    implements Section {
  private static final int ALL_UP_TO = 100;
  private static final int LARGEST = 10;
  private static final int MOST_COLUMNS = 6;

  /** The JSON field of a table, its title and the paragraph under that. */
  record Heading(String field, String title, String explanation) {}

  /** The numbers of each unit, under labels such as {@code equation} and {@code period}. */
  record UnitSeries(Map<String, String> labels, IntFunction<double[]> values) {
    String name() {
      return String.join(":", labels.values());
    }
  }

  @Override
  public void describe(Page page, String suffix) {
    page.heading(heading.title() + suffix);
    page.paragraph(heading.explanation());
    page.table(summary());
    int listed = units.size() <= ALL_UP_TO ? units.size() : LARGEST;
    int shown = Math.min(columns.size(), MOST_COLUMNS);
    String order = "By the size of " + columns.get(key) + ".";
    for (UnitSeries one : series) {
      Grid grid =
          new Grid(Stream.concat(Stream.of(one.name()), columns.stream().limit(shown)).toList());
      for (int unit : largest(one, listed)) {
        grid.row(
            units.get(unit),
            Arrays.stream(one.values().apply(unit), 0, shown).mapToObj(Cell::number).toList());
      }
      page.table(
          grid.note(
              listed == units.size()
                  ? order
                  : order
                      + " CSV and JSON hold all "
                      + Numerals.count(units.size(), "unit")
                      + "."));
    }
  }

  private Grid summary() {
    Grid grid = new Grid(columns.get(key), "Mean", "Smallest", "Largest");
    for (UnitSeries one : series) {
      DoubleSummaryStatistics values =
          IntStream.range(0, units.size()).mapToDouble(keyOf(one)).summaryStatistics();
      grid.row(
          Cell.text(one.name()),
          Cell.number(values.getAverage()),
          Cell.number(values.getMin()),
          Cell.number(values.getMax()));
    }
    return grid;
  }

  IntToDoubleFunction keyOf(UnitSeries one) {
    return unit -> one.values().apply(unit)[key];
  }

  private List<Integer> largest(UnitSeries one, int count) {
    double[] sizes =
        IntStream.range(0, units.size()).mapToDouble(keyOf(one)).map(Math::abs).toArray();
    Comparator<Integer> bySize =
        Comparator.<Integer>comparingDouble(unit -> sizes[unit])
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> kept = new PriorityQueue<>(bySize);
    for (int unit = 0; unit < sizes.length; unit++) {
      kept.add(unit);
      if (kept.size() > count) {
        kept.remove();
      }
    }
    return kept.stream().sorted(bySize.reversed()).toList();
  }

  @Override
  public void json(Json json) {
    json.array(heading.field(), () -> series.forEach(one -> json(json, one)));
  }

  private void json(Json json, UnitSeries one) {
    for (int unit = 0; unit < units.size(); unit++) {
      String id = units.get(unit);
      double[] values = one.values().apply(unit);
      json.element(
          () -> {
            json.text("id", id);
            one.labels().forEach(json::text);
            for (int c = 0; c < values.length; c++) {
              json.number(columns.get(c), values[c]);
            }
          });
    }
  }

  void csv(Csv csv) {
    csv.text("id");
    series.stream().limit(1).forEach(first -> first.labels().keySet().forEach(csv::text));
    csv.header(columns.toArray(String[]::new));
    for (UnitSeries one : series) {
      for (int unit = 0; unit < units.size(); unit++) {
        csv.text(units.get(unit));
        one.labels().values().forEach(csv::text);
        for (double value : one.values().apply(unit)) {
          csv.number(value);
        }
        csv.endRow();
      }
    }
  }

  @Override
  public Optional<RunInfo> run() {
    return Optional.of(source);
  }
}
