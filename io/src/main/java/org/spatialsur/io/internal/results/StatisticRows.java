package org.spatialsur.io.internal.results;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.spatialsur.Covariance;
import org.spatialsur.Likelihood;
import org.spatialsur.RunInfo;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.results.JournalColumns.EquationColumn;

/** The foot of a table of estimates: variances, measures of fit, and the size of the sample. */
record StatisticRows(JournalColumns table, Grid grid) {
  void add(Ranking ranking) {
    table.equationRow(grid, "σ²", column -> variance(column, column.fit().sigma()));
    table.equationRow(
        grid,
        "σ² of effects",
        column -> column.fit().sigmaEffects().map(s -> variance(column, s)).orElse(Cell.EMPTY));
    table.equationRow(grid, "R²", c -> Cell.fixed(c.fit().rSquared(c.equation()), 3));
    if (table.fits().stream().anyMatch(one -> one.fit().equations().size() > 1)) {
      table.systemRow(grid, "Pooled R²", one -> Cell.fixed(one.fit().pooledRSquared(), 3));
    }
    table.systemRow(
        grid, "Largest root", one -> Cell.number(one.document().largestRoot().orElse(Double.NaN)));
    likelihood(ranking);
    sample();
  }

  private static Cell variance(EquationColumn column, Covariance matrix) {
    int g = column.fit().equations().indexOf(column.equation());
    return Cell.number(matrix.estimate(g, g));
  }

  private void likelihood(Ranking ranking) {
    likelihoodRow("Log-likelihood", 2, Likelihood::logLikelihood);
    table.systemRow(
        grid,
        "Monte Carlo error",
        one ->
            one.fit()
                .likelihood()
                .map(Likelihood::monteCarloError)
                .filter(error -> error > 0)
                .map(error -> Cell.numeral(Numerals.brief(error, 2)))
                .orElse(Cell.EMPTY));
    likelihoodRow("Parameters", 0, Likelihood::freeParameters);
    for (Ranking.Criterion criterion : Ranking.Criterion.values()) {
      likelihoodRow(criterion.name(), 2, criterion::of);
    }
    for (Ranking.Criterion criterion : ranking.criteria()) {
      table.systemRow(grid, "Δ" + criterion, one -> Cell.fixed(ranking.excess(one, criterion), 2));
    }
  }

  private void likelihoodRow(String name, int decimals, ToDoubleFunction<Likelihood> value) {
    table.systemRow(
        grid,
        name,
        one ->
            Cell.fixed(
                one.fit().likelihood().map(value::applyAsDouble).orElse(Double.NaN), decimals));
  }

  private void sample() {
    countRow("Units", RunInfo::units, run -> true);
    countRow("Periods", RunInfo::periods, run -> run.periods() > 1);
    countRow("Observations", RunInfo::observations, run -> run.periods() > 1);
  }

  private void countRow(String name, ToIntFunction<RunInfo> count, Predicate<RunInfo> matters) {
    if (table.fits().stream().anyMatch(one -> matters.test(one.fit().run()))) {
      table.systemRow(grid, name, one -> Cell.count(count.applyAsInt(one.fit().run())));
    }
  }
}
