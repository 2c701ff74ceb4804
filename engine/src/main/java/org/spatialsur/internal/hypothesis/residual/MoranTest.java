package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;

/**
 * Moran's I of residuals, {@code (n/S₀)·ê'Wê/ê'ê}, where S₀ is the sum of W's elements in all
 * periods and n leaves out the islands.
 */
final class MoranTest {
  private final EquationResiduals residuals;
  private final CellForm form;
  private final double scale;
  private final FormMoments moments;
  private final double[] lagged;
  private final double value;
  private final double trace;

  MoranTest(EquationResiduals residuals, CellForm form, SpatialOperator w) {
    this.residuals = residuals;
    this.form = form;
    double linked = Arrays.stream(w.rowSums()).filter(sum -> sum != 0).count();
    scale = linked / w.size() * form.cells() / form.sum();
    moments = residuals.annihilator().moments(form);
    lagged = form.times(residuals.values());
    value =
        scale
            * Vectors.dot(residuals.values(), lagged)
            / Vectors.dot(residuals.values(), residuals.values());
    trace = moments.trace();
  }

  double value() {
    return value;
  }

  /** Returns the exact mean for least squares and normal errors (Cliff and Ord, 1981). */
  double mean() {
    return scale * trace / residuals.annihilator().degreesOfFreedom();
  }

  /** Returns the exact variance; NaN if I is a constant, as when all are neighbours of all. */
  double variance() {
    double df = residuals.annihilator().degreesOfFreedom();
    double spread = moments.squares() - trace * trace / df;
    return spread > 1e-9 * form.squares()
        ? 2 * scale * scale * spread / (df * (df + 2))
        : Double.NaN;
  }

  double z() {
    return (value() - mean()) / Math.sqrt(variance());
  }

  /**
   * Returns the z of Kelejian and Prucha (2001), which needs only independent units. Its mean
   * allows for each cell's leverage, and it allows for an estimated lag as Anselin and Kelejian
   * (1997) do. It is NaN if the lag has no instrument.
   */
  double robustZ() {
    WithinProjection within = residuals.within();
    double[] e = residuals.values();
    double[] kept = residuals.annihilator().kept();
    double[] means = Vectors.product(within.forUnequalVariances(moments.centring(kept)), e);
    double[] centred = Vectors.plus(lagged, -1, means);
    Optional<double[]> correction = residuals.correction(Vectors.times(2, centred));
    if (correction.isEmpty() || Double.isNaN(variance())) {
      return Double.NaN;
    }
    Optional<Grouping> zones = within.ofSmallZones();
    double[] linear = GroupSums.of(zones.orElse(within.units()), correction.get(), e);
    double quadratic =
        zones.map(groups -> betweenZones(groups, means)).orElseGet(() -> ofPairs(within.units()))
            * leverageFactor(zones.or(within::ofUnits), kept);
    return (Vectors.dot(e, centred) - Vectors.sum(linear))
        / Math.sqrt(quadratic + Vectors.dot(linear, linear));
  }

  /** Returns the variance of ê'Wê that independent groups give it through their pairs. */
  private double ofPairs(Grouping groups) {
    return 2 * form.squaredBlockSums(groups, residuals.values(), groups, residuals.values());
  }

  /** A small zone's effect ties its residuals together, so zones take the place of the units. */
  private double betweenZones(Grouping zones, double[] means) {
    double[] e = residuals.values();
    double[] own = GroupSums.of(zones, e, form.timesWithin(zones, e));
    double[] centred = Vectors.plus(own, -1, GroupSums.of(zones, e, means));
    return ofPairs(zones) - 2 * Vectors.dot(own, own) + Vectors.dot(centred, centred);
  }

  /**
   * Makes up for the regressors and the other effects, so that the variance is right when the
   * errors' variances are equal.
   *
   * @param counted the leading factor, if the sums by pairs already allow for it
   */
  private double leverageFactor(Optional<Grouping> counted, double[] kept) {
    WithinProjection within = residuals.within();
    double expected =
        counted.isPresent()
            ? within.momentsOfLeading(form).centredSquares(within.keptByLeading())
            : form.squares();
    double shrinkage =
        residuals.annihilator().degreesOfFreedom()
            / (form.cells() - counted.map(Grouping::groups).orElse(0));
    return moments.centredSquares(kept) / (expected * shrinkage * shrinkage);
  }
}
