package org.spatialsur.internal.covariance;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** What the robust, clustered and HAC covariances have in common. */
final class Sandwiches {
  private Sandwiches() {}

  static boolean isChosen(CovarianceType type, Settings settings) {
    return settings.standardErrors() && settings.covariance().type() == type;
  }

  static WorkingCells cells(Workspace work) {
    return new WorkingCells(work.problem().design().observations(), work.problem().operators());
  }

  /** Refuses the models whose scores are not linear in the errors. */
  static void requireLinear(Settings settings, Estimator estimator) {
    Model model = settings.model();
    String chosen = Option.VCOV.with(settings.covariance().type());
    String robust = Option.VCOV.with(CovarianceType.ROBUST);
    Refusals.refuseIf(
        model.hasError(),
        chosen
            + " does not hold for "
            + model
            + ": the estimate of its error parameter takes the innovations of different units to be independent.",
        "Use "
            + robust
            + ", or leave the errors' correlation to "
            + chosen
            + " and fit "
            + withoutError(model)
            + ".");
    Refusals.refuseIf(
        model.hasLag() && !estimator.usesInstruments(),
        chosen
            + " does not hold for "
            + model
            + " by "
            + estimator.name()
            + ", whose estimate of the lag takes the errors of different units to be independent.",
        "Add " + Option.METHOD.with(Method.THREE_SLS) + ", or use " + robust + ".");
  }

  private static String withoutError(Model model) {
    return Model.with(model.hasLag(), false, model.hasDurbin())
        + (model.hasLag() ? " with " + Option.METHOD.with(Method.THREE_SLS) : "");
  }

  /** Returns a solution's scores, or refuses it. */
  static LinearScores linearScores(Solution solution, Workspace work) {
    String cause =
        work.problem().design().isDynamic()
            ? "the correction for an outcome's time lag under fixed effects takes the errors to be independent"
            : "its estimating equations are not linear in the errors";
    return solution
        .linearScores(work)
        .orElseThrow(
            () ->
                new InputException(
                    "%s does not hold for this fit: %s.\nUse %s."
                        .formatted(
                            Option.VCOV.with(work.settings().covariance().type()),
                            cause,
                            Option.VCOV.with(CovarianceType.ROBUST))));
  }

  /** Marks as absent the variances of those elements of Σ that the sandwich does not give. */
  static JointCovariance withoutUnknownErrors(JointCovariance joint, Solution solution) {
    DMatrixRMaj covariance = joint.matrix();
    DMatrixRMaj marked = covariance.copy();
    for (int a = solution.layout().size(); a < covariance.numRows; a++) {
      if (!(covariance.get(a, a) > 0)) {
        marked.set(a, a, Double.NaN);
      }
    }
    return new JointCovariance(
        marked,
        Arrays.stream(joint.further())
            .map(variance -> variance > 0 ? variance : Double.NaN)
            .toArray());
  }
}
