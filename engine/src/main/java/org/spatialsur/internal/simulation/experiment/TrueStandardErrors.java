package org.spatialsur.internal.simulation.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.estimator.ml.LikelihoodAtValues;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.workspace.Workspace;

/** The standard errors that the expected information gives at the true parameters. */
final class TrueStandardErrors {
  private TrueStandardErrors() {}

  /** Returns them by subject; none if the information is singular there. */
  static Map<String, Double> of(CellPlan plan, DrawnSample sample, Workspace work) {
    Specification spec = Specification.of(work.problem(), plan.model(), plan.effects());
    if (!work.likelihoods().exists(spec)) {
      throw new InputException(
          "se-bias and se-rmse compare with the information of the likelihood, but these effects, gaps or time lags leave none. Measure coverage in their place.");
    }
    LikelihoodAtValues atTruth =
        LikelihoodAtValues.of(
            work, spec, plan.process().truth().parameters(), sample.sigma(), plan.trueEffects());
    List<String> subjects = new ArrayList<>(atTruth.names());
    for (String matrix : List.of(Replication.SIGMA, Replication.SIGMA_EFFECTS)) {
      for (int g = 0; g < sample.sigma().length; g++) {
        for (int h = 0; h <= g; h++) {
          subjects.add(Replication.elementName(matrix, h, g));
        }
      }
    }
    double[] errors = atTruth.standardErrors().orElse(new double[0]);
    return IntStream.range(0, errors.length)
        .boxed()
        .collect(Collectors.toMap(subjects::get, i -> errors[i]));
  }
}
