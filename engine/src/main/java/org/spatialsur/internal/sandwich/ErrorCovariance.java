package org.spatialsur.internal.sandwich;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * The fitted Ω, which has a block for each unit: {@code Σ ⊗ I}, plus {@code Ω_μ ⊗ 11'} under random
 * effects.
 *
 * @param within Σ⁻¹
 * @param between {@code (Σ + T·Ω_μ)⁻¹}; null without random effects
 */
record ErrorCovariance(DMatrixRMaj within, @Nullable DMatrixRMaj between, Grouping units) {
  /** Returns Ω⁻¹·x. */
  Field weighted(Field x) {
    Field weighted = x.mixed(within);
    return between == null
        ? weighted
        : weighted.plus(1, means(x).mixed(CommonOps_DDRM.subtract(between, within, null)));
  }

  /** Returns each cell's mean over its unit. */
  Field means(Field x) {
    return x.map(
        (g, part) -> {
          double[] deviations = part.clone();
          units.centre(deviations);
          return Vectors.plus(part, -1, deviations);
        });
  }

  /** Returns the elements that were estimated: those of Σ, and then any of Ω_μ. */
  List<SigmaElement> elements() {
    List<SigmaElement> elements = new ArrayList<>(SigmaElement.all(false, within.numRows));
    if (between != null) {
      elements.addAll(SigmaElement.all(true, within.numRows));
    }
    return elements;
  }

  /**
   * Returns the mean of {@code r_g·r_h} in a cell, or for Ω_μ that of r_g times r_h's sum over the
   * unit.
   */
  double expectedProduct(SigmaElement element) {
    double own = within.get(element.row(), element.column());
    if (between == null) {
      return own;
    }
    double shared = between.get(element.row(), element.column());
    return element.ofEffects() ? shared : own + (shared - own) / units.sizes()[0];
  }
}
