package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/** Each cell's part of the scores of Σ and Ω_μ: {@code ½·r'(∂Ω)r}, less its mean. */
final class SigmaScores {
  private final List<SigmaElement> elements;
  private final double[] means;
  private final double[] kept;
  private final Field weighted;

  /** Each cell's sum of r over its unit, which only Ω_μ needs. */
  private final Field sums;

  SigmaScores(FittedCells fit) {
    ErrorCovariance covariance = fit.covariance();
    elements = covariance.elements();
    means = elements.stream().mapToDouble(covariance::expectedProduct).toArray();
    kept = kept(fit);
    weighted = fit.weighted();
    sums =
        covariance.between() == null
            ? weighted
            : covariance
                .means(weighted)
                .map((g, part) -> Vectors.times(fit.units().sizes()[0], part));
  }

  /**
   * Returns M's diagonal, as if the factors were crossed evenly, scaled to the observations that
   * they leave. That is exact for one factor and for the two of a balanced panel.
   */
  static double[] kept(FittedCells fit) {
    double[] kept = new double[fit.size()];
    Arrays.setAll(kept, fit.effects().dummies()::kept);
    return Vectors.times(fit.observations() / Vectors.sum(kept), kept);
  }

  /** Returns the number of elements. */
  int size() {
    return means.length;
  }

  /** Returns a cell's part of the k-th element's score. */
  double at(int k, int cell) {
    SigmaElement element = elements.get(k);
    double product =
        weighted.part(element.row())[cell]
            * (element.ofEffects() ? sums : weighted).part(element.column())[cell];
    return (element.row() == element.column() ? 0.5 : 1) * (product - kept[cell] * means[k]);
  }
}
