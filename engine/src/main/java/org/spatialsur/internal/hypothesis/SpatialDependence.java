package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spatialsur.TestResult;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The five LM tests for a lag and for spatial errors, in the model that has neither (Anselin, 1988;
 * Mur and López, 2010, sections 3 and 4). One that the data cannot support is empty.
 */
public record SpatialDependence(
    Optional<TestResult> lag, Optional<TestResult> error, Optional<TestResult> joint) {
  /** Computes them at a point of that model's likelihood. */
  public static SpatialDependence at(
      LikelihoodPoint point, Specification plain, Workspace work, Remarks remarks) {
    LagrangeMultiplier lm = new LagrangeMultiplier(work, remarks);
    return new SpatialDependence(
        lm.ofTerms("lm-lag", plain, point, ModelTerms.LAG),
        lm.ofTerms("lm-error", plain, point, ModelTerms.ERROR),
        lm.ofTerms("lm-sarar", plain, point, ModelTerms.LAG_AND_ERROR));
  }

  /** Returns the test for a lag that allows for weak spatial errors. */
  public Optional<TestResult> robustLag() {
    return joint.flatMap(
        both ->
            error
                .filter(other -> other.df() < both.df())
                .map(other -> RobustLagrangeMultiplier.ofLag(both, other)));
  }

  /** Returns the test for spatial errors that allows for a weak lag. */
  public Optional<TestResult> robustError() {
    return joint.flatMap(
        both ->
            lag.filter(other -> other.df() < both.df())
                .map(other -> RobustLagrangeMultiplier.ofError(both, other)));
  }

  /** Returns those that exist, in the order in which they are reported. */
  public List<TestResult> all() {
    return Stream.of(lag, error, robustLag(), robustError(), joint)
        .flatMap(Optional::stream)
        .toList();
  }
}
