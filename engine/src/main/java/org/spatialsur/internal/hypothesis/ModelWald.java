package org.spatialsur.internal.hypothesis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.TestResult;
import org.spatialsur.internal.covariance.RobustCovariance;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.ml.MaximumLikelihood;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Wald tests within one of the compared models. They need no likelihood, and use the robust
 * covariance if the user chose it.
 */
public final class ModelWald {
  private final Workspace work;
  private final Remarks remarks;
  private final Map<Specification, Optional<WaldBasis>> bases = new HashMap<>();

  /** Tests on a data set; the remarks hear why a test is left out. */
  public ModelWald(Workspace work, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
  }

  /** Tests a specification within one that contains it. */
  Optional<TestResult> between(
      String name, String hypothesis, Specification small, Specification large) {
    return test(
        name, hypothesis, large, basis -> basis.zero(work.likelihoods().added(small, large)));
  }

  /** Tests that each spatial parameter is the same in all equations. */
  public Optional<TestResult> ofConstancy(String name, String hypothesis, Specification free) {
    return test(name, hypothesis, free, basis -> basis.equalSpatial(free));
  }

  /** Tests that Σ is diagonal. */
  public Optional<TestResult> ofDiagonal(String hypothesis, Specification free) {
    int equations = work.problem().equations();
    Optional<String> excess =
        IndependentGroups.of(work.problem()).excess(equations * (equations - 1) / 2);
    if (excess.isPresent()) {
      return TestResults.leftOut(RecentredWald.DIAGONAL, excess.get(), remarks);
    }
    if (bases.getOrDefault(free, Optional.empty()).filter(WaldBasis::coversSigma).isEmpty()) {
      bases.remove(free);
    }
    return test(RecentredWald.DIAGONAL, hypothesis, free, WaldBasis::diagonal);
  }

  Optional<TestResult> test(
      String name,
      String hypothesis,
      Specification spec,
      Function<WaldBasis, List<WaldBasis.Gap>> gaps) {
    if (!work.likelihoods().isAllowed(spec)) {
      return TestResults.ruledOut(name, remarks);
    }
    if (!work.maxima().exists(spec)) {
      return TestResults.leftOut(name, LikelihoodRatio.POLE, remarks);
    }
    return bases
        .computeIfAbsent(spec, key -> basis(key, name.equals(RecentredWald.DIAGONAL)))
        .map(basis -> basis.test(name, hypothesis, gaps.apply(basis), remarks))
        .orElseGet(() -> TestResults.unidentified(name, remarks));
  }

  private Optional<WaldBasis> basis(Specification spec, boolean withSigma) {
    boolean robust = TestCovariance.isRobust(work.settings());
    if (!robust && !LikelihoodRatio.allHaveLikelihoods(work)) {
      return WaldBasis.of(work.roots().of(spec));
    }
    Solution solution = MaximumLikelihood.solution(work, spec);
    return solution
        .information()
        .inverse()
        .map(classical -> robust ? robustCovariance(solution, withSigma) : classical)
        .map(
            covariance -> WaldBasis.of(solution, covariance, IndependentGroups.of(work.problem())));
  }

  /** The covariance's warnings are about a model that is not reported, so they must name it. */
  private DMatrixRMaj robustCovariance(Solution solution, boolean withSigma) {
    Remarks own = new Remarks();
    DMatrixRMaj covariance = RobustCovariance.of(solution, work, withSigma, own).matrix();
    own.warnings()
        .forEach(warning -> remarks.warn("In " + solution.spec().model() + ": " + warning));
    return covariance;
  }
}
