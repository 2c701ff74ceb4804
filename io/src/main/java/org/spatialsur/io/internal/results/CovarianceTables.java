package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.Covariance;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Page;

/** The tables of Σ, and of the covariance of random effects. */
final class CovarianceTables {
  private CovarianceTables() {}

  static void describe(Page page, FitSummary fit, String suffix) {
    page.heading("Covariance of the innovations" + suffix);
    page.table(grid(fit.equations(), fit.sigma()));
    fit.sigmaEffects()
        .ifPresent(
            effects -> {
              page.heading("Covariance of the random effects" + suffix);
              page.table(grid(fit.equations(), effects));
            });
  }

  private static Grid grid(List<String> names, Covariance matrix) {
    boolean correlated = names.size() > 1;
    Stream<String> correlations = names.stream().limit(names.size() - 1L);
    Grid grid =
        new Grid(Stream.of(Stream.of(""), names.stream(), correlations).flatMap(s -> s).toList());
    if (correlated) {
      grid.group("", 1).group("Covariance", names.size()).group("Correlation", names.size() - 1);
    }
    for (int g = 0; g < names.size(); g++) {
      List<Cell> values = new ArrayList<>();
      List<Cell> errors = new ArrayList<>();
      for (int h = 0; h < names.size(); h++) {
        values.add(h <= g ? Cell.number(matrix.estimate(g, h)) : Cell.EMPTY);
        errors.add(h <= g ? Cell.number(matrix.standardError(g, h)).inParentheses() : Cell.EMPTY);
      }
      for (int h = 0; h < g; h++) {
        values.add(Cell.fixed(matrix.correlation(g, h), 3));
      }
      grid.row(names.get(g), values);
      if (errors.stream().anyMatch(cell -> !cell.text().isEmpty())) {
        grid.row("", errors).note("Standard errors in parentheses.");
      }
    }
    return grid;
  }
}
