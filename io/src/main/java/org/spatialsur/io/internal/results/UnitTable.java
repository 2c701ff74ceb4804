package org.spatialsur.io.internal.results;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.message.Option;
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
 * @param units the ids of the units that a map shows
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

  /**
   * The JSON field of a table, its title and the paragraph under that.
   *
   * @param id the column that names a row
   * @param noun what a row is
   */
  record Heading(String field, String title, String explanation, String id, String noun) {
    Heading(String field, String title, String explanation) {
      this(field, title, explanation, "id", "unit");
    }
  }

  /**
   * The numbers of each unit, under labels such as {@code equation} and {@code period}.
   *
   * @param ids the units, or the levels of a factor
   * @param present whether one of those has a row
   */
  record UnitSeries(
      Map<String, String> labels,
      List<String> ids,
      IntPredicate present,
      IntFunction<double[]> values) {
    UnitSeries(Map<String, String> labels, List<String> ids, IntFunction<double[]> values) {
      this(labels, ids, unit -> true, values);
    }

    int[] rows() {
      return IntStream.range(0, ids.size()).filter(present).toArray();
    }

    String name() {
      return String.join(":", labels.values());
    }
  }

  @Override
  public void describe(Page page, String suffix) {
    page.heading(heading.title() + suffix);
    page.paragraph(heading.explanation());
    page.table(summary());
    int shown = Math.min(columns.size(), MOST_COLUMNS);
    String order = "By the size of " + columns.get(key) + ".";
    for (UnitSeries one : series) {
      int rows = one.rows().length;
      int listed = one.ids().size() <= ALL_UP_TO ? rows : Math.min(rows, LARGEST);
      Grid grid =
          new Grid(Stream.concat(Stream.of(one.name()), columns.stream().limit(shown)).toList());
      for (int unit : largest(one, listed)) {
        grid.row(
            one.ids().get(unit),
            Arrays.stream(one.values().apply(unit), 0, shown).mapToObj(Cell::number).toList());
      }
      page.table(
          grid.note(
              listed == rows
                  ? order
                  : order
                      + " CSV and JSON hold all "
                      + Numerals.count(rows, heading.noun())
                      + "."));
    }
  }

  private Grid summary() {
    Grid grid = new Grid(columns.get(key), "Mean", "Smallest", "Largest");
    for (UnitSeries one : series) {
      DoubleSummaryStatistics values =
          Arrays.stream(one.rows()).mapToDouble(keyOf(one)).summaryStatistics();
      grid.row(
          Cell.text(one.name()),
          Cell.number(values.getAverage()),
          Cell.number(values.getMin()),
          Cell.number(values.getMax()));
    }
    return grid;
  }

  /** Returns the key column, with NaN for a unit that has no row. */
  IntToDoubleFunction keyOf(UnitSeries one) {
    return unit -> one.present().test(unit) ? one.values().apply(unit)[key] : Double.NaN;
  }

  /** Returns the series that a map can show: those of the units, and not of other levels. */
  List<UnitSeries> mappable() {
    return series.stream().filter(one -> one.ids().equals(units)).toList();
  }

  private List<Integer> largest(UnitSeries one, int count) {
    double[] sizes =
        IntStream.range(0, one.ids().size()).mapToDouble(keyOf(one)).map(Math::abs).toArray();
    Comparator<Integer> bySize =
        Comparator.<Integer>comparingDouble(unit -> sizes[unit])
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> kept = new PriorityQueue<>(bySize);
    for (int unit : one.rows()) {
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
    for (int unit : one.rows()) {
      String id = one.ids().get(unit);
      double[] values = one.values().apply(unit);
      json.element(
          () -> {
            json.text(heading.id(), id);
            one.labels().forEach(json::text);
            for (int c = 0; c < values.length; c++) {
              json.number(columns.get(c), values[c]);
            }
          });
    }
  }

  void csv(Csv csv) {
    csv.text(heading.id());
    series.stream().limit(1).forEach(first -> first.labels().keySet().forEach(csv::text));
    columns.forEach(csv::text);
    Optional<String> covariance = covariance();
    covariance.ifPresent(words -> csv.text(Option.VCOV.key()));
    csv.endRow();
    for (UnitSeries one : series) {
      for (int unit : one.rows()) {
        csv.text(one.ids().get(unit));
        one.labels().values().forEach(csv::text);
        for (double value : one.values().apply(unit)) {
          csv.number(value);
        }
        covariance.ifPresent(csv::text);
        csv.endRow();
      }
    }
  }

  /** Names the covariance behind standard errors, unless it is classical, as was released. */
  private Optional<String> covariance() {
    boolean uncertain = columns.stream().anyMatch(column -> column.endsWith("std_error"));
    return uncertain && source.covarianceType() != CovarianceType.CLASSICAL
        ? Optional.of(new CovarianceName(source).words())
        : Optional.empty();
  }

  @Override
  public Optional<RunInfo> run() {
    return Optional.of(source);
  }
}
