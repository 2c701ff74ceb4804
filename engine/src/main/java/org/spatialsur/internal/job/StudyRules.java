package org.spatialsur.internal.job;

import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.settings.Settings;

/** The checks of options that a study shares with the commands. */
public final class StudyRules {
  private StudyRules() {}

  /** Refuses effects that a design cannot have. */
  public static void checkDesign(Settings settings, Design design) {
    OptionRules.checkDesign(settings, design);
  }

  /** Refuses a model that the estimator cannot fit, or that the covariance does not hold for. */
  public static void checkFit(Settings settings) {
    Estimator estimator = Register.estimator(settings.method());
    estimator.check(settings);
    Register.covariance(settings).check(settings, estimator);
  }
}
