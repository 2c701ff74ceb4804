package org.spatialsur.internal.estimator.iv;

import java.util.List;
import java.util.Optional;
import org.spatialsur.Convergence;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.workspace.Workspace;

/** GMM for a model without spatial errors, which is one {@link SystemStep}. */
final class LinearMomentsSolution implements InstrumentedSolution {
  private final SystemStep step;
  private final double[] theta;

  LinearMomentsSolution(ProjectedSystem system) {
    step = new SystemStep(system);
    theta = step.root();
  }

  @Override
  public TwoStageFit twoStage() {
    return step.twoStage();
  }

  @Override
  public double[] theta() {
    return theta;
  }

  @Override
  public Information information() {
    return SystemStep.information(step.classicalCovariance(), system().space());
  }

  @Override
  public Optional<LinearScores> linearScores(Workspace work) {
    return Optional.of(step.scores(work.device(), theta));
  }

  @Override
  public Convergence convergence() {
    return new Convergence(
        "without spatial errors, GMM has a closed form", List.of(), 0, List.of());
  }
}
