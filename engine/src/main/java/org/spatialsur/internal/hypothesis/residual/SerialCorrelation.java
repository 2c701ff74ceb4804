package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Vectors;

/** Tests of correlation between a unit's errors in adjacent periods, for many units. */
final class SerialCorrelation {
  private final WithinProjection within;
  private final CellForm form;

  SerialCorrelation(WithinProjection within, CellForm form) {
    this.within = within;
    this.form = form;
  }

  /** Tells whether the effects leave anything to test, as two periods under unit effects do not. */
  boolean isIdentified() {
    return within.momentsOfLeading(form).centredSquares(within.keptByLeading())
        > 1e-9 * form.cells();
  }

  /**
   * Tells whether most of the evidence is from groups of three, which cannot show each variance.
   */
  boolean needsConstantVariances() {
    return within
        .leading()
        .filter(g -> 2 * cellsInGroupsOf(4, g) < cellsInGroupsOf(3, g))
        .isPresent();
  }

  private static long cellsInGroupsOf(int least, Grouping groups) {
    return Arrays.stream(groups.sizes()).filter(size -> size >= least).asLongStream().sum();
  }

  /**
   * Returns the z of Wooldridge (2002): the slope of residuals on those a period earlier, clustered
   * by unit. Unit effects make that slope −1/(T − 1), which is taken off with each unit's own T.
   */
  double wooldridgeZ(EquationResiduals residuals) {
    double[] e = residuals.values();
    int[] earlier = within.effects().cells().earlier(1);
    int[] cells =
        IntStream.range(0, e.length).filter(i -> earlier[i] != Observations.ABSENT).toArray();
    Grouping units = within.units();
    double[] x = Arrays.stream(cells).mapToDouble(i -> e[earlier[i]]).toArray();
    double[] y = Vectors.select(e, cells);
    for (int k = 0; within.effects().hasUnits() && k < y.length; k++) {
      GroupMeans means = within.means().orElseThrow();
      int before = earlier[cells[k]];
      y[k] +=
          x[k] * means.loadings()[cells[k]] * means.loadings()[before] / (1 - means.share(before));
    }
    Grouping all = Grouping.of(cells.length, 1, k -> 0);
    all.centre(x);
    all.centre(y);
    double[] rest = Vectors.plus(y, -Vectors.dot(x, y) / Vectors.dot(x, x), x);
    Grouping clusters = Grouping.of(cells.length, units.groups(), k -> units.codes()[cells[k]]);
    return Vectors.dot(x, y) / Vectors.norm(GroupSums.of(clusters, x, rest));
  }

  /**
   * Returns {@code Σs/√Σs²}, where s is a unit's sum of {@code ê_t·ê_(t−1)} less an estimate of the
   * mean that the effects and regressors give it, in the manner of Born and Breitung (2016).
   *
   * @param dynamic whether an outcome's time lag is a regressor. Its estimate then takes up part of
   *     the correlation, which is allowed for as in Durbin's (1970) test
   */
  double robustZ(EquationResiduals residuals, boolean dynamic) {
    double[] e = residuals.values();
    Annihilator annihilator = residuals.annihilator();
    double[] centred = Vectors.plus(form.times(e), -1, Vectors.product(centring(annihilator), e));
    if (dynamic) {
      double[] gradient = Vectors.times(2, centred);
      annihilator.basis().forEach(v -> Vectors.add(centred, -Vectors.dot(v, gradient), v));
      Optional<double[]> correction = residuals.correction(gradient);
      if (correction.isEmpty()) {
        return Double.NaN;
      }
      Vectors.add(centred, -1, correction.get());
    }
    double[] sums = GroupSums.of(within.units(), e, centred);
    return Vectors.sum(sums) / Vectors.norm(sums);
  }

  private double[] centring(Annihilator annihilator) {
    double[] weights = annihilator.moments(form).centring(annihilator.kept());
    return needsConstantVariances() ? weights : within.forUnequalVariances(weights);
  }
}
