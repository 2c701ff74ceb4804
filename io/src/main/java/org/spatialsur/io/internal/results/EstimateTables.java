package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Parameter;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The tables of coefficients and spatial parameters. */
final class EstimateTables {

  private EstimateTables() {}

  /** Shows one full table for each equation. */
  static void byEquation(Page page, FitSummary fit) {
    boolean uncertain = fit.parameters().stream().anyMatch(p -> p.standardError() > 0);
    List<String> equations = fit.equations();
    for (String equation : equations) {
      page.heading("Equation " + equation + ", R² " + Numerals.fixed(fit.rSquared(equation), 4));
      Grid grid = new Grid(ResultFormatting.titles(fit.run(), "").subList(0, uncertain ? 7 : 2));
      for (Parameter parameter : fit.parametersOf(equation)) {
        List<Cell> cells = ResultFormatting.cells(parameter.value());
        grid.row(parameter.term(), uncertain ? cells : cells.subList(0, 1));
      }
      boolean last = equation.equals(equations.get(equations.size() - 1));
      page.table(grid.note(last && uncertain ? Cell.STARS : ""));
    }
    monteCarloErrors(fit).forEach(page::paragraph);
  }

  /** Shows the journals' table: a column for each equation of each fit, under the fit's label. */
  static void sideBySide(Page page, Ranking ranking, List<LabelledFit> fits) {
    List<String> terms = terms(fits);
    for (JournalColumns table : JournalColumns.of(fits)) {
      Grid grid = table.grid();
      terms.forEach(term -> table.estimates(grid, term, column -> estimate(column, term)));
      new StatisticRows(table, grid.rule()).add(ranking);
      page.table(grid.note(note(table.fits())));
    }
    if (!ranking.verdict().isEmpty()) {
      page.paragraph(String.join(" ", ranking.verdict()));
    }
    LabelledFit.remarks(fits, "", one -> monteCarloErrors(one.fit())).forEach(page::paragraph);
    FitFigures.intervals(page, fits);
  }

  /** Returns the coefficients' terms as they first occur, then the spatial parameters'. */
  private static List<String> terms(List<LabelledFit> fits) {
    List<Parameter> all = fits.stream().flatMap(one -> one.fit().parameters().stream()).toList();
    Stream<String> coefficients = all.stream().filter(p -> !p.isSpatial()).map(Parameter::term);
    return Stream.concat(coefficients.distinct(), Stream.of(Parameter.LAG, Parameter.ERROR))
        .toList();
  }

  private static Optional<Estimate> estimate(JournalColumns.EquationColumn column, String term) {
    return column.fit().parameters().stream()
        .filter(p -> p.term().equals(term) && p.equation().equals(column.equation()))
        .map(Parameter::value)
        .findFirst();
  }

  /** Each table names its covariance, since it may be copied alone into a paper. */
  private static String note(List<LabelledFit> fits) {
    List<String> names =
        LabelledFit.remarks(
            fits,
            "",
            one ->
                one.document().provenance().covariance().map(CovarianceName::words).stream()
                    .toList());
    return names.isEmpty()
        ? ""
        : "Standard errors in parentheses: " + String.join("; ", names) + ". " + Cell.STARS;
  }

  private static List<String> monteCarloErrors(FitSummary fit) {
    String errors =
        fit.parameters().stream()
            .filter(p -> p.isSpatial() && p.monteCarloError() > 0)
            .map(p -> p.name() + " " + Numerals.brief(p.monteCarloError(), 2))
            .collect(Collectors.joining(", "));
    String source = FitWords.isRecentred(fit) ? "probed traces" : "stochastic log-determinant";
    return errors.isEmpty()
        ? List.of()
        : List.of("Monte Carlo errors from the " + source + ": " + errors + ".");
  }
}
