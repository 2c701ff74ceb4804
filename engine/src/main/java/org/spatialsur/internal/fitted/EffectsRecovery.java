package org.spatialsur.internal.fitted;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.recentred.EffectsProjection;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.stats.Field;

/** Generalised least squares for the effects α in disturbances {@code Dα + B⁻¹e}. */
public final class EffectsRecovery {
  private final StackedSystem system;
  private final EffectsProjection projection;
  private final boolean filtersPeriods;

  EffectsRecovery(
      FixedEffects effects, StackedSystem system, DMatrixRMaj sigma, boolean hasErrors) {
    this.system = system;
    projection = new EffectsProjection(effects, system, sigma);
    filtersPeriods = hasErrors && effects.hasPeriods() && projection.isOrdinary();
  }

  /** Tells whether the effects depend only on the innovations' least-squares fit to the dummies. */
  public boolean isOrdinary() {
    return projection.isOrdinary();
  }

  /** Returns the effects, with a row for each level. */
  public Field of(Field disturbances) {
    if (!filtersPeriods) {
      return projection.effectsIn(disturbances);
    }
    // B keeps a constant but B' need not, so a period's mean must be taken after the filter.
    Field innovations = system.whiten(disturbances);
    return projection.effectsIn(
        system.colour(innovations.plus(-1, projection.residuals(innovations))));
  }
}
