package org.spatialsur.internal.hypothesis.residual;

import java.util.Locale;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.message.Option;

/** The tests of an equation's residuals, in the order of reports, and what to do if they reject. */
public enum Diagnostic {
  MORAN("no spatial correlation, for normal errors of one variance"),
  ROBUST_MORAN("no spatial correlation"),
  KOENKER("the variance does not go with the regressors"),
  JARQUE_BERA("the errors are normal"),
  SERIAL("no serial correlation, for variances that are constant over time"),
  ROBUST_SERIAL("no serial correlation"),
  PESARAN_CD("no shocks that many units share, for many periods and constant variances"),
  ROBUST_CD("no shocks that many units share"),
  WEIGHTED_CD("no shocks that many units share, beyond the periods' means");

  private final String hypothesis;

  Diagnostic(String hypothesis) {
    this.hypothesis = hypothesis;
  }

  String hypothesis() {
    return hypothesis;
  }

  /** Returns the name of one equation's test. */
  public String of(String equation) {
    return this + ":" + equation;
  }

  /** Returns what to do if it rejects after a fit of this model. */
  public String remedy(Model model) {
    String robust = Option.VCOV.with(CovarianceType.ROBUST);
    return switch (this) {
      case MORAN, ROBUST_MORAN ->
          model.hasLag()
              ? "The lag leaves spatial dependence. Add spatial errors (sarar) or lagged regressors (sdm), or try other weights."
              : "Fit a spatial model. "
                  + Option.FAMILY.with(TestFamily.SPATIAL)
                  + " tells a lag from spatial errors, and select chooses between them.";
      case KOENKER ->
          "Use "
              + robust
              + ". For a spatial model consider "
              + Option.METHOD.with(Method.GMM)
              + ", since unequal variances can bias the likelihood's estimates. If the variances go with a known size, use "
              + Option.OBSERVATION_WEIGHTS
              + ".";
      case JARQUE_BERA ->
          "The estimates stay consistent. Look for outliers, consider the outcome's logarithm, and use "
              + robust
              + ", which does not assume normal errors. Unequal variances also make this test reject.";
      case SERIAL, ROBUST_SERIAL ->
          "Use "
              + robust
              + ", which clusters by unit, or model the persistence with unit effects or a time lag, L(y). "
              + "If the model has an outcome's time lag, its estimates are biased: add a further lag, L(y, 2).";
      case PESARAN_CD, ROBUST_CD ->
          "Add period effects, with "
              + Option.EFFECTS.with(Effects.TWO_WAY)
              + " or period. Otherwise common shocks pass for spatial dependence. Strong dependence between neighbours also makes this test reject.";
      case WEIGHTED_CD ->
          "Units respond differently to common shocks. Give each region its own period effects, by passing a column of region and period to "
              + Option.ABSORB
              + ", or add the shocks as regressors.";
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
