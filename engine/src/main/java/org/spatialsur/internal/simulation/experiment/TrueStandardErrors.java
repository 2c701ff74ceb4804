package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.internal.job.Session;
import org.spatialsur.internal.simulation.generator.DrawnSample;

/** The standard errors that the expected information gives at the true parameters. */
final class TrueStandardErrors {
  private TrueStandardErrors() {}

  /** Returns them by subject; none if the information is singular there. */
  static Map<String, Double> of(CellPlan plan, DrawnSample sample, Session session) {
    org.spatialsur.internal.estimator.ml.LikelihoodAtValues atTruth =
        session.evaluate(
            plan.model(),
            plan.process().options().get(EFFECTS),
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
