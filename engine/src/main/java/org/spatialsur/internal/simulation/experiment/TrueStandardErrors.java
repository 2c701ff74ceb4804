package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.internal.estimator.ml.LikelihoodAtValues;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.workspace.Workspace;

/** The standard errors that the expected information gives at the true parameters. */
final class TrueStandardErrors {
  private TrueStandardErrors() {}

  /** Returns them by subject; none if the information is singular there. */
  static Map<String, Double> of(CellPlan plan, DrawnSample sample, Workspace work) {
    LikelihoodAtValues atTruth =
        LikelihoodAtValues.of(
            work,
            Specification.of(work.problem(), plan.model(), plan.process().options().get(EFFECTS)),
            plan.process().truth().parameters(),
            sample.sigma(),
            plan.trueEffects());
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
