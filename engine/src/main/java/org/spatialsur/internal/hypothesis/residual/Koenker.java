package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Koenker's (1981) test that the errors' variance does not go with the regressors: n·R² of the
 * squared residuals on them and a constant. It does not need normal errors.
 *
 * <p>Effects of small groups, such as units, make a group's squared residuals correlated. The
 * score's variance then has their common covariance too.
 */
final class Koenker {

  private Koenker() {}

  static ChiSquare of(EquationResiduals residuals) {
    int[] cells = residuals.informativeCells();
    return of(
        residuals.standardised(cells),
        residuals.regressors().map(x -> Vectors.select(x, cells)),
        residuals
            .within()
            .leading()
            .map(
                groups ->
                    Grouping.of(cells.length, groups.groups(), i -> groups.codes()[cells[i]])));
  }

  /** Tests residuals against some columns; those in one group may be dependent. */
  static ChiSquare of(double[] residuals, Stream<double[]> columns, Optional<Grouping> groups) {
    double[] u = centred(Vectors.product(residuals, residuals));
    Span span = new Span();
    columns.forEachOrdered(x -> span.add(centred(x), Annihilator.NEGLIGIBLE * Vectors.norm(x)));
    double[] score = span.basis().stream().mapToDouble(x -> Vectors.dot(x, u)).toArray();
    double variance = Vectors.dot(u, u) / u.length;
    return groups
        .filter(own -> own.groups() >= WithinProjection.MANY_GROUPS && own.groups() < u.length)
        .filter(own -> score.length > 0 && variance > 0)
        .map(own -> grouped(score, span.basis(), own, correlation(u, own), variance))
        .orElse(new ChiSquare(Vectors.dot(score, score) / variance, score.length));
  }

  private static ChiSquare grouped(
      double[] score, List<double[]> basis, Grouping groups, double correlation, double variance) {
    List<double[]> sums = basis.stream().map(x -> GroupSums.of(groups, x)).toList();
    Symmetric.Eigen between =
        Symmetric.eigen(
            Symmetric.of(score.length, (a, b) -> Vectors.dot(sums.get(a), sums.get(b))));
    double[] rotated = Symmetric.times(CommonOps_DDRM.transpose(between.vectors(), null), score);
    double statistic = 0;
    int df = 0;
    for (int j = 0; j < score.length; j++) {
      double share = 1 - correlation + correlation * between.values()[j];
      if (share > 1e-8) { // Two periods leave equal squares, and so nothing to test within units.
        statistic += rotated[j] * rotated[j] / (share * variance);
        df++;
      }
    }
    return new ChiSquare(statistic, df);
  }

  /** Returns the mean correlation of two values in one group, within [0, 1]. */
  private static double correlation(double[] u, Grouping groups) {
    double[] sums = GroupSums.of(groups, u);
    double squares = Vectors.dot(u, u);
    double pairs = Arrays.stream(groups.sizes()).mapToDouble(size -> size * (size - 1.0)).sum();
    double covariance = (Vectors.dot(sums, sums) - squares) / pairs;
    return Math.max(0, Math.min(1, covariance * u.length / squares));
  }

  private static double[] centred(double[] values) {
    double mean = Vectors.mean(values);
    double[] centred = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - mean;
    }
    return centred;
  }
}
