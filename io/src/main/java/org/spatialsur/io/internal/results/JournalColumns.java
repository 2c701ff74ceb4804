package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;

/** The columns of one table as journals print it: each fit's equations, under the fit's label. */
record JournalColumns(List<EquationColumn> columns) {
  private static final int MOST = 6;

  /** A longer label widens its column, and so takes the room of several. */
  private static final int LETTERS_A_COLUMN = 14;

  /**
   * One equation of a fit.
   *
   * @param leads whether it is the fit's first in this table, and so shows what the system shares
   */
  record EquationColumn(LabelledFit owner, String equation, boolean leads) {
    FitSummary fit() {
      return owner.fit();
    }
  }

  /** Spreads the fits evenly over as few tables as a page's width allows. */
  static List<JournalColumns> of(List<LabelledFit> fits) {
    int tables = split(fits, MOST).size();
    int widest = fits.stream().mapToInt(one -> one.fit().equations().size()).max().orElseThrow();
    return IntStream.rangeClosed(Math.min(widest, MOST), MOST)
        .mapToObj(width -> split(fits, width))
        .filter(split -> split.size() == tables)
        .findFirst()
        .orElseThrow();
  }

  private static List<JournalColumns> split(List<LabelledFit> fits, int width) {
    List<List<EquationColumn>> tables = new ArrayList<>();
    int room = 0;
    for (LabelledFit fit : fits) {
      List<String> equations = fit.fit().equations();
      for (int first = 0; first < equations.size(); first += width) {
        int end = Math.min(equations.size(), first + width);
        int needed = Math.max(end - first, (fit.label().length() - 1) / LETTERS_A_COLUMN + 1);
        if (needed > room) {
          tables.add(new ArrayList<>());
          room = width;
        }
        room -= needed;
        for (int g = first; g < end; g++) {
          tables.get(tables.size() - 1).add(new EquationColumn(fit, equations.get(g), g == first));
        }
      }
    }
    return tables.stream().map(JournalColumns::new).toList();
  }

  List<LabelledFit> fits() {
    return columns.stream().filter(EquationColumn::leads).map(EquationColumn::owner).toList();
  }

  /** Starts a table with these columns after that of the rows' names. */
  Grid grid() {
    Stream<String> equations = columns.stream().map(EquationColumn::equation);
    Grid grid = new Grid(Stream.concat(Stream.of(""), equations).toList());
    if (!columns.get(0).owner().label().isEmpty()) {
      grid.group("", 1);
      fits().forEach(fit -> grid.group(fit.label(), span(fit)));
    }
    return grid;
  }

  private int span(LabelledFit fit) {
    return (int) columns.stream().filter(c -> c.owner().label().equals(fit.label())).count();
  }

  /** Adds estimates, with their standard errors beneath, unless no column has one. */
  void estimates(Grid grid, String name, Function<EquationColumn, Optional<Estimate>> value) {
    List<Optional<Estimate>> values = columns.stream().map(value).toList();
    if (values.stream().anyMatch(Optional::isPresent)) {
      ResultFormatting.stack(grid, name, values);
    }
  }

  /** Adds a figure of each equation, unless none has one. */
  void equationRow(Grid grid, String name, Function<EquationColumn, Cell> cell) {
    List<Cell> cells = columns.stream().map(cell).toList();
    if (cells.stream().anyMatch(one -> !one.text().isEmpty())) {
      grid.row(name, cells);
    }
  }

  /** Adds a figure of each whole system, under its first equation. */
  void systemRow(Grid grid, String name, Function<LabelledFit, Cell> cell) {
    equationRow(grid, name, column -> column.leads() ? cell.apply(column.owner()) : Cell.EMPTY);
  }
}
