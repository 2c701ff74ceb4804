package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Likelihood;
import org.spatialsur.Parameter;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The tables of coefficients and spatial parameters. */
final class EstimateTables {
  private static final int COLUMNS_A_TABLE = 6;

  private EstimateTables() {}

  /** Shows one full table for each equation. */
  static void byEquation(Page page, FitSummary fit) {
    boolean uncertain = fit.parameters().stream().anyMatch(p -> p.standardError() > 0);
    List<String> equations = fit.equations();
    for (String equation : equations) {
      page.heading("Equation " + equation + ", R² " + Numerals.fixed(fit.rSquared(equation), 4));
      Grid grid = new Grid(ResultFormatting.titles(fit.run(), "").subList(0, uncertain ? 7 : 2));
      for (Parameter parameter : parametersOf(fit, equation)) {
        List<Cell> cells = ResultFormatting.cells(parameter.value());
        grid.row(parameter.term(), uncertain ? cells : cells.subList(0, 1));
      }
      boolean last = equation.equals(equations.get(equations.size() - 1));
      page.table(grid.note(last && uncertain ? Cell.STARS : ""));
    }
    monteCarloErrors(page, fit);
  }

  /** Shows the journals' table: a column for each equation of each fit, under the fit's label. */
  static void sideBySide(Page page, List<FitSummary> fits, List<String> labels) {
    List<EquationColumn> columns = new ArrayList<>();
    for (int i = 0; i < fits.size(); i++) {
      List<String> equations = fits.get(i).equations();
      for (int first = 0; first < equations.size(); first += COLUMNS_A_TABLE) {
        int end = Math.min(equations.size(), first + COLUMNS_A_TABLE);
        if (columns.size() + end - first > COLUMNS_A_TABLE) {
          page.table(journalTable(columns));
          columns.clear();
        }
        for (int g = first; g < end; g++) {
          columns.add(new EquationColumn(labels.get(i), fits.get(i), equations.get(g), g == first));
        }
      }
    }
    page.table(journalTable(columns));
    fits.forEach(fit -> monteCarloErrors(page, fit));
    FitFigures.intervals(page, fits, labels);
  }

  static List<Parameter> parametersOf(FitSummary fit, String equation) {
    return fit.parameters().stream().filter(p -> p.equation().equals(equation)).toList();
  }

  private static Grid journalTable(List<EquationColumn> columns) {
    Grid grid =
        new Grid(
            Stream.concat(Stream.of(""), columns.stream().map(EquationColumn::equation)).toList());
    if (!columns.get(0).label().isEmpty()) {
      grid.group("", 1);
      for (EquationColumn column : columns.stream().filter(EquationColumn::leads).toList()) {
        grid.group(
            column.label(),
            (int) columns.stream().filter(c -> c.label().equals(column.label())).count());
      }
    }
    List<Parameter> all =
        columns.stream().flatMap(c -> parametersOf(c.fit(), c.equation()).stream()).toList();
    Stream<String> coefficients = all.stream().filter(p -> !p.isSpatial()).map(Parameter::term);
    Stream<String> spatial =
        Stream.of(Parameter.LAG, Parameter.ERROR)
            .filter(term -> all.stream().anyMatch(p -> p.term().equals(term)));
    for (String term : Stream.concat(coefficients.distinct(), spatial).toList()) {
      ResultFormatting.stack(
          grid, term, columns.stream().map(column -> column.estimate(term)).toList());
    }
    statistics(grid.rule(), columns);
    return grid.note(
        columns.get(0).fit().hasStandardErrors()
            ? "Standard errors in parentheses: "
                + new CovarianceName(columns.get(0).fit().run()).words()
                + ". "
                + Cell.STARS
            : "");
  }

  private static void statistics(Grid grid, List<EquationColumn> columns) {
    grid.row(
        "R²", columns.stream().map(c -> Cell.fixed(c.fit().rSquared(c.equation()), 3)).toList());
    systemRow(grid, "Pooled R²", columns, fit -> Cell.fixed(fit.pooledRSquared(), 3));
    likelihoodRow(grid, "Log-likelihood", columns, Likelihood::logLikelihood);
    likelihoodRow(grid, "AIC", columns, Likelihood::aic);
    likelihoodRow(grid, "BIC", columns, Likelihood::bic);
    systemRow(grid, "Units", columns, fit -> Cell.count(fit.run().units()));
    if (columns.stream().anyMatch(column -> column.fit().run().periods() > 1)) {
      systemRow(grid, "Periods", columns, fit -> Cell.count(fit.run().periods()));
    }
  }

  private static void likelihoodRow(
      Grid grid, String name, List<EquationColumn> columns, Function<Likelihood, Double> value) {
    if (columns.stream().anyMatch(column -> column.fit().likelihood().isPresent())) {
      systemRow(
          grid,
          name,
          columns,
          fit -> Cell.fixed(fit.likelihood().map(value).orElse(Double.NaN), 2));
    }
  }

  /** Adds a figure of the whole system, under its first equation. */
  private static void systemRow(
      Grid grid, String name, List<EquationColumn> columns, Function<FitSummary, Cell> cell) {
    grid.row(
        name, columns.stream().map(c -> c.leads() ? cell.apply(c.fit()) : Cell.EMPTY).toList());
  }

  private static void monteCarloErrors(Page page, FitSummary fit) {
    String errors =
        fit.parameters().stream()
            .filter(p -> p.isSpatial() && p.monteCarloError() > 0)
            .map(p -> p.name() + " " + Numerals.brief(p.monteCarloError(), 2))
            .collect(Collectors.joining(", "));
    if (!errors.isEmpty()) {
      page.paragraph(
          "Monte Carlo errors of "
              + fit.model()
              + " from the stochastic log-determinant: "
              + errors
              + ".");
    }
  }

  private record EquationColumn(String label, FitSummary fit, String equation, boolean leads) {
    Optional<Estimate> estimate(String term) {
      return parametersOf(fit, equation).stream()
          .filter(parameter -> parameter.term().equals(term))
          .map(Parameter::value)
          .findFirst();
    }
  }
}
