package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The five LM tests for a lag and for spatial errors, in the model that has neither (Anselin, 1988;
 * Mur and López, 2010, sections 3 and 4). One that the data cannot support is empty.
 *
 * @param robustLag allows for weak spatial errors
 * @param robustError allows for a weak lag
 */
public record SpatialDependence(
    Optional<TestResult> lag,
    Optional<TestResult> error,
    Optional<TestResult> robustLag,
    Optional<TestResult> robustError,
    Optional<TestResult> joint) {
  private static final String LAG = "lm-lag";
  private static final String ERROR = "lm-error";
  private static final String JOINT = "lm-sarar";

  /**
   * Tells whether they have a form under the user's covariance: the robust one needs a likelihood.
   */
  public static boolean exist(Workspace work) {
    return !TestCovariance.isRobust(work.settings()) || LikelihoodRatio.allHaveLikelihoods(work);
  }

  /** Computes them at that model's maximum, under the user's covariance. */
  public static SpatialDependence of(Workspace work, Remarks remarks) {
    Specification plain = ComparedModels.of(work, Model.SIM);
    return TestCovariance.isRobust(work.settings())
        ? bySandwich(work, remarks)
        : at(work.maxima().best(plain), plain, work, remarks);
  }

  /** Computes them for equal variances, at a point of that model's likelihood. */
  public static SpatialDependence at(
      LikelihoodPoint point, Specification plain, Workspace work, Remarks remarks) {
    work.likelihoods().requireIdentified(plain.withTerms(true, true));
    LagrangeMultiplier lm = new LagrangeMultiplier(work, remarks);
    Optional<TestResult> lag = lm.ofTerms(LAG, plain, point, ModelTerms.LAG);
    Optional<TestResult> error = lm.ofTerms(ERROR, plain, point, ModelTerms.ERROR);
    Optional<TestResult> joint = lm.ofTerms(JOINT, plain, point, ModelTerms.LAG_AND_ERROR);
    return new SpatialDependence(
        lag,
        error,
        less(joint, error, RobustLagrangeMultiplier::ofLag),
        less(joint, lag, RobustLagrangeMultiplier::ofError),
        joint);
  }

  private static Optional<TestResult> less(
      Optional<TestResult> joint,
      Optional<TestResult> part,
      BinaryOperator<TestResult> difference) {
    return joint.flatMap(
        both -> part.filter(one -> one.df() < both.df()).map(one -> difference.apply(both, one)));
  }

  private static SpatialDependence bySandwich(Workspace work, Remarks remarks) {
    SandwichScore score = new SandwichScore(work, remarks);
    return new SpatialDependence(
        score.test(LAG, ModelTerms.LAG.words("no "), ModelTerms.LAG, Model.SLM),
        score.test(ERROR, ModelTerms.ERROR.words("no "), ModelTerms.ERROR, Model.SEM),
        score.test(
            RobustLagrangeMultiplier.LAG,
            RobustLagrangeMultiplier.NO_LAG,
            ModelTerms.LAG,
            Model.SARAR),
        score.test(
            RobustLagrangeMultiplier.ERROR,
            RobustLagrangeMultiplier.NO_ERRORS,
            ModelTerms.ERROR,
            Model.SARAR),
        score.test(
            JOINT, ModelTerms.LAG_AND_ERROR.words("no "), ModelTerms.LAG_AND_ERROR, Model.SARAR));
  }

  /** Returns those that exist, in the order in which they are reported. */
  public List<TestResult> all() {
    return Stream.of(lag, error, robustLag, robustError, joint).flatMap(Optional::stream).toList();
  }
}
