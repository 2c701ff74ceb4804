package org.spatialsur.internal.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.Effects;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.stats.Span;

/**
 * Weighs the equations against the observations from which Σ is estimated. With G equations and K
 * independent regressors among them, fewer than G + K observations let some coefficients make the
 * residuals collinear.
 */
public record EquationCount(
    Problem problem, CrossProducts sample, ParameterLayout layout, Effects effects) {

  /** Refuses more equations than their residuals have dimensions. */
  public void require() {
    // Any other regressor gives its equation's residuals a space of their own.
    Set<DataColumn> shared = new HashSet<>(regressors());
    layout.bases().forEach(basis -> shared.retainAll(new HashSet<>(basis.terms())));
    int needed = layout.equations() + shared.size();
    Refusals.refuseIf(
        layout.equations() > 1 && observations() < needed,
        "Σ is singular: %s, and the covariance between the equations needs at least %s."
            .formatted(counts(), needed),
        remedy());
  }

  /** Warns if the likelihood has no upper bound. */
  public void warn(Remarks remarks) {
    List<DataColumn> regressors = regressors();
    if (layout.equations() == 1 || observations() >= layout.equations() + regressors.size()) {
      return;
    }
    Span span = new Span();
    sample.addTo(span, sample.strata(effects), regressors);
    if (observations() < layout.equations() + span.size()) {
      remarks.warn(
          "Σ is poorly identified: %s, so few that some values of the coefficients make it singular. Standard errors are far too small, and a maximum of the likelihood is only a local one. %s"
              .formatted(counts(), remedy()));
    }
  }

  private List<DataColumn> regressors() {
    return layout.bases().stream()
        .flatMap(basis -> basis.predictors().stream())
        .map(Predictor::term)
        .distinct()
        .toList();
  }

  private long observations() {
    return Math.round(sample.observations(effects));
  }

  private String counts() {
    int units = problem.design().observations().units().size();
    return "there are %s equations but only %s%s"
        .formatted(
            layout.equations(),
            Listing.counted(units, "unit", "units"),
            observations() == units ? "" : ", with " + observations() + " free observations");
  }

  private String remedy() {
    return problem.settings().byPeriod()
        ? "Keep fewer periods, or leave out " + Option.BY_PERIOD + " to pool them."
        : "Use fewer equations, or more units.";
  }
}
