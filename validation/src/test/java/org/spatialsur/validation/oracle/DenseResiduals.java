package org.spatialsur.validation.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/**
 * The residual tests of one equation from their definitions, with the whole residual maker and a
 * loop over every pair of units. All columns are multiplied by the observation weights' roots.
 */
final class DenseResiduals {
  private final Stack stack;
  private final int size;
  private final SimpleMatrix ids;
  private final SimpleMatrix roots;
  private final SimpleMatrix w;
  private final List<SimpleMatrix> regressors;
  private final SimpleMatrix ofUnits;
  private final SimpleMatrix within;

  /** The residual maker of the unit effects, if the model has them, and otherwise I. */
  private final SimpleMatrix leading;

  private final SimpleMatrix m;
  private final SimpleMatrix e;

  /**
   * Regresses an outcome.
   *
   * @param outcome the filtered y, less all terms that least squares does not estimate
   * @param filter the error filter, which the regressors still need
   */
  DenseResiduals(
      Stack stack,
      int g,
      List<String> factors,
      List<SimpleMatrix> regressors,
      SimpleMatrix outcome,
      SimpleMatrix filter) {
    this.stack = stack;
    this.regressors = regressors;
    size = stack.size();
    ids = stack.column(g, "id");
    roots = stack.observationWeights().elementPower(0.5);
    w = stack.weights(Stack.Role.ERROR, g);
    ofUnits = residualMaker(stack.dummies(List.of("id")));
    within = residualMaker(stack.dummies(factors));
    leading = factors.contains("id") ? ofUnits : SimpleMatrix.identity(size);
    m =
        residualMaker(
            Stream.concat(stack.dummies(factors).stream(), regressors.stream().map(filter::mult))
                .toList());
    e = m.mult(outcome.elementMult(roots));
  }

  private SimpleMatrix residualMaker(List<SimpleMatrix> columns) {
    if (columns.size() == size) { // The unit effects of a cross-section.
      return new SimpleMatrix(size, size);
    }
    SimpleMatrix rest = Dense.complement(size, columns.stream().map(roots::elementMult).toList());
    return rest.mult(rest.transpose());
  }

  private double scale() {
    SimpleMatrix sums = w.mult(SimpleMatrix.ones(size, 1));
    return IntStream.range(0, size).filter(i -> sums.get(i) > 0).count() / w.elementSum();
  }

  double moran() {
    return scale() * e.dot(w.mult(e)) / e.dot(e);
  }

  double moranMean() {
    return scale() * m.mult(w).trace() / m.trace();
  }

  double moranVariance() {
    SimpleMatrix mw = m.mult(w);
    double second =
        mw.mult(m).mult(w.transpose()).trace() + mw.mult(mw).trace() + Math.pow(mw.trace(), 2);
    return scale() * scale() * second / (m.trace() * (m.trace() + 2)) - moranMean() * moranMean();
  }

  /** Takes the columns whose coefficients were estimated otherwise, and their instruments. */
  double robustMoran(List<SimpleMatrix> endogenous, List<SimpleMatrix> instruments) {
    SimpleMatrix s = w.plus(w.transpose()).divide(2);
    SimpleMatrix form = s.minus(centring(s));
    SimpleMatrix linear = new SimpleMatrix(size, 1);
    if (!endogenous.isEmpty()) {
      SimpleMatrix z =
          m.mult(Dense.sideBySide(endogenous.stream().map(roots::elementMult).toList()));
      SimpleMatrix h =
          m.mult(Dense.sideBySide(instruments.stream().map(roots::elementMult).toList()));
      SimpleMatrix fitted = h.mult(h.pseudoInverse()).mult(z);
      linear =
          fitted.mult(z.transpose().mult(fitted).solve(z.transpose().mult(form).mult(e).scale(2)));
    }
    SimpleMatrix parts = byUnit(e);
    SimpleMatrix msm = m.mult(s).mult(m);
    double exact = Math.pow(msm.normF(), 2) - msm.diag().dot(perKept(msm.diag()));
    double expected =
        Math.pow(leading.mult(s).mult(leading).normF() * m.trace() / leading.trace(), 2);
    double variance =
        2 * Math.pow(parts.transpose().mult(s).mult(parts).normF(), 2) * exact / expected
            + Math.pow(parts.transpose().mult(linear).normF(), 2);
    return (e.dot(form.mult(e)) - linear.dot(e)) / Math.sqrt(variance);
  }

  private SimpleMatrix perKept(SimpleMatrix values) {
    return Dense.of(size, 1, (i, j) -> m.get(i, i) > 0.05 ? values.get(i) / m.get(i, i) : 0);
  }

  /**
   * Returns the diagonal matrix whose form has the mean of that of S, for each unit's variances.
   */
  private SimpleMatrix centring(SimpleMatrix s) {
    SimpleMatrix weights = perKept(m.mult(s).mult(m).diag());
    for (int[] own : units()) {
      SimpleMatrix block = Dense.select(leading, own, own);
      if (own.length > 0 && block.diag().elementMin() >= 0.55) {
        SimpleMatrix solved =
            block
                .elementMult(block)
                .solve(Dense.select(weights, own, new int[1]).elementMult(block.diag()));
        IntStream.range(0, own.length).forEach(k -> weights.set(own[k], solved.get(k)));
      }
    }
    return SimpleMatrix.diag(weights.getDDRM().getData());
  }

  double koenker() {
    int[] used = informative();
    SimpleMatrix u = standardised().elementPower(2);
    SimpleMatrix centred = u.minus(u.elementSum() / used.length);
    SimpleMatrix x =
        Dense.sideBySide(
            Dense.independent(
                regressors.stream()
                    .map(column -> Dense.select(column, used, new int[1]))
                    .map(column -> column.minus(column.elementSum() / used.length))
                    .toList()));
    boolean grouped =
        leading == ofUnits && Arrays.stream(used).map(this::unit).distinct().count() >= 30;
    SimpleMatrix pairs =
        Dense.of(
            used.length,
            used.length,
            (i, j) -> grouped && !i.equals(j) && unit(used[i]) == unit(used[j]) ? 1.0 : 0);
    double common =
        grouped ? Math.max(0, centred.dot(pairs.mult(centred)) / pairs.elementSum()) : 0;
    SimpleMatrix covariance =
        SimpleMatrix.identity(used.length)
            .scale(centred.dot(centred) / used.length)
            .plus(common, pairs);
    return Dense.inverseForm(x.transpose().mult(covariance).mult(x), x.transpose().mult(centred));
  }

  double jarqueBera() {
    int[] used = informative();
    SimpleMatrix centred = standardised().minus(standardised().elementSum() / used.length);
    SimpleMatrix z = centred.scale(Math.sqrt(used.length) / centred.normF());
    SimpleMatrix correlations =
        Dense.of(
            used.length,
            used.length,
            (i, j) ->
                leading.get(used[i], used[j])
                    / Math.sqrt(leading.get(used[i], used[i]) * leading.get(used[j], used[j])));
    return Math.pow(z.elementPower(3).elementSum(), 2)
            / (6 * correlations.elementPower(3).elementSum())
        + Math.pow(z.elementPower(4).minus(3).elementSum(), 2)
            / (24 * correlations.elementPower(4).elementSum());
  }

  private int[] informative() {
    return IntStream.range(0, size).filter(i -> within.get(i, i) > 0.05).toArray();
  }

  private SimpleMatrix standardised() {
    int[] used = informative();
    return Dense.of(
        used.length, 1, (i, j) -> e.get(used[i]) / Math.sqrt(within.get(used[i], used[i])));
  }

  double wooldridge() {
    SimpleMatrix shift = stack.operator(0, "L(y1)");
    SimpleMatrix has = shift.mult(SimpleMatrix.ones(size, 1));
    SimpleMatrix before = shift.mult(e);
    SimpleMatrix covariances = shift.mult(leading).diag();
    SimpleMatrix variances = shift.mult(leading.diag());
    SimpleMatrix y =
        Dense.of(
            size,
            1,
            (i, j) ->
                has.get(i) == 0
                    ? 0
                    : e.get(i) - before.get(i) * covariances.get(i) / variances.get(i));
    SimpleMatrix x = before.concatColumns(has);
    SimpleMatrix slopes = x.solve(y);
    SimpleMatrix influence = x.pseudoInverse().mult(byUnit(y.minus(x.mult(slopes))));
    return slopes.get(0) / influence.getRow(0).normF();
  }

  double robustSerial(boolean dynamic) {
    SimpleMatrix shift = stack.operator(0, "L(y1)");
    SimpleMatrix s = shift.plus(shift.transpose()).divide(2);
    SimpleMatrix products = s.minus(centring(s)).mult(e);
    SimpleMatrix sums =
        byUnit(e)
            .transpose()
            .mult(dynamic ? products.plus(-2, within.minus(m).mult(products)) : products);
    return sums.elementSum() / sums.normF();
  }

  double pesaran() {
    SimpleMatrix products = pairProducts();
    int units = products.getNumRows();
    double sum = 0;
    for (int i = 0; i < units; i++) {
      for (int j = 0; j < i; j++) {
        sum += products.get(i, j) / Math.sqrt(products.get(i, i) * products.get(j, j));
      }
    }
    return Math.sqrt(2.0 * size / units / (units * (units - 1))) * sum;
  }

  double robustCd() {
    SimpleMatrix products = pairProducts();
    SimpleMatrix periods = periods();
    SimpleMatrix taken =
        periods.transpose().mult(ofUnits).mult(within.minus(m)).mult(ofUnits).mult(periods);
    double share =
        taken.diag().elementDiv(periods.transpose().mult(periods).diag()).elementSum()
            / (periods.getNumCols() - 1);
    return (products.elementSum() - (1 - share) * products.trace())
        / Math.sqrt(
            2
                * (1 - share)
                * (Math.pow(products.normF(), 2) - products.diag().dot(products.diag())));
  }

  /** Takes a sign for each unit. */
  double weightedCd(double[] signs) {
    SimpleMatrix all = pairProducts();
    SimpleMatrix apart =
        Dense.of(
            signs.length,
            signs.length,
            (i, j) -> i.equals(j) ? 0 : signs[i] * signs[j] * all.get(i, j));
    return apart.elementSum() / (Math.sqrt(2) * apart.normF());
  }

  /** Returns the N×N products of the units' centred residuals over their common periods. */
  private SimpleMatrix pairProducts() {
    SimpleMatrix series = periods().transpose().mult(byUnit(ofUnits.mult(e)));
    return series.transpose().mult(series);
  }

  private SimpleMatrix periods() {
    return Dense.sideBySide(stack.dummies(List.of("t")));
  }

  /** Spreads a column over one for each unit. */
  private SimpleMatrix byUnit(SimpleMatrix column) {
    return Dense.of(size, units().size(), (i, k) -> unit(i) == k ? column.get(i) : 0);
  }

  private List<int[]> units() {
    int count = 1 + IntStream.range(0, size).map(this::unit).max().orElseThrow();
    return IntStream.range(0, count)
        .mapToObj(k -> IntStream.range(0, size).filter(i -> unit(i) == k).toArray())
        .toList();
  }

  private int unit(int row) {
    return (int) ids.get(row);
  }
}
