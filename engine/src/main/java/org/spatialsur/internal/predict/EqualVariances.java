package org.spatialsur.internal.predict;

import org.spatialsur.CovarianceType;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/**
 * Notes the parts of an interval that the chosen covariance does not reach. A sandwich averages
 * over many units; no data show one unit's own variance, or that of its mean over time, with any
 * accuracy.
 */
final class EqualVariances {
  private EqualVariances() {}

  static void noteForEffects(Settings settings, Remarks remarks) {
    note(
        settings,
        "The effects' standard errors",
        "The part from a level's own errors, usually the larger,",
        remarks);
  }

  static void noteForForecasts(Settings settings, boolean withEffects, Remarks remarks) {
    note(
        settings,
        "The forecasts' intervals",
        withEffects
            ? "The part from the recovered effects, and in prediction intervals from the innovations to come,"
            : "In prediction intervals, the part from the innovations to come",
        remarks);
  }

  static void noteForNewUnits(Settings settings, Remarks remarks) {
    note(
        settings,
        "The best predictors' intervals",
        "The part from the innovations, usually the larger,",
        remarks);
  }

  private static void note(Settings settings, String subject, String rest, Remarks remarks) {
    CovarianceType type = settings.covariance().type();
    if (settings.standardErrors() && type != CovarianceType.CLASSICAL) {
      remarks.note(
          "%s follow %s only in the part that the parameters bring. %s takes the errors to be independent with equal variances, so it is too small for noisy units and too large for quiet ones."
              .formatted(subject, Option.VCOV.with(type), rest));
    }
  }
}
