package org.spatialsur.internal.recentred;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.stats.Field;

/**
 * Applies M to a field that changes little from one point to the next, starting from its last
 * effects.
 */
final class ResidualMaker {
  private @Nullable Field effects;

  Field residuals(EffectsProjection projection, Field x) {
    effects =
        effects == null || projection.isOrdinary()
            ? projection.coefficients(x)
            : projection.coefficients(x, effects);
    return x.plus(-1, projection.times(effects));
  }
}
