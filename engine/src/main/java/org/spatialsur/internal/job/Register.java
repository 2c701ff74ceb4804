package org.spatialsur.internal.job;

import java.util.List;
import java.util.function.Predicate;
import org.spatialsur.Method;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.covariance.ClusterCovariance;
import org.spatialsur.internal.covariance.CovarianceEstimator;
import org.spatialsur.internal.covariance.HacCovariance;
import org.spatialsur.internal.covariance.InverseInformation;
import org.spatialsur.internal.covariance.NoCovariance;
import org.spatialsur.internal.covariance.RobustCovariance;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.iv.GeneralisedMoments;
import org.spatialsur.internal.estimator.iv.ThreeStageLeastSquares;
import org.spatialsur.internal.estimator.ml.MaximumLikelihood;
import org.spatialsur.internal.hypothesis.BreuschPagan;
import org.spatialsur.internal.hypothesis.Chow;
import org.spatialsur.internal.hypothesis.DurbinFactor;
import org.spatialsur.internal.hypothesis.EffectsRatio;
import org.spatialsur.internal.hypothesis.FirstStageF;
import org.spatialsur.internal.hypothesis.FitTest;
import org.spatialsur.internal.hypothesis.Hausman;
import org.spatialsur.internal.hypothesis.MarginalLagrangeMultiplier;
import org.spatialsur.internal.hypothesis.RestrictionsRatio;
import org.spatialsur.internal.hypothesis.SarganHansen;
import org.spatialsur.internal.hypothesis.family.ConstancyFamily;
import org.spatialsur.internal.hypothesis.family.Family;
import org.spatialsur.internal.hypothesis.family.NestedFamily;
import org.spatialsur.internal.hypothesis.family.PanelFamily;
import org.spatialsur.internal.hypothesis.family.ResidualFamily;
import org.spatialsur.internal.hypothesis.family.SpatialFamily;
import org.spatialsur.internal.hypothesis.family.TwoStepFamily;
import org.spatialsur.internal.hypothesis.residual.UnequalVariances;
import org.spatialsur.internal.settings.Settings;

/** Every estimator, covariance and test. A new one takes effect when it has its line here. */
public final class Register {
  private static final List<Estimator> ESTIMATORS =
      List.of(new MaximumLikelihood(), new ThreeStageLeastSquares(), new GeneralisedMoments());

  /** The first that the settings choose is used. */
  private static final List<CovarianceEstimator> COVARIANCES =
      List.of(
          new NoCovariance(),
          new InverseInformation(),
          new RobustCovariance(),
          new ClusterCovariance(),
          new HacCovariance());

  /** In the order in which a fit reports them. */
  private static final List<FitTest> FIT_TESTS =
      List.of(
          new BreuschPagan(),
          new MarginalLagrangeMultiplier(),
          new DurbinFactor(),
          new RestrictionsRatio(),
          new EffectsRatio(),
          new Hausman(),
          new FirstStageF(),
          new SarganHansen(),
          new Chow(),
          new UnequalVariances());

  private static final List<Family> FAMILIES =
      List.of(
          new SpatialFamily(),
          new TwoStepFamily(),
          new NestedFamily(),
          new ConstancyFamily(),
          new PanelFamily(),
          new ResidualFamily(Register::estimator));

  private Register() {}

  /** Returns the estimator behind a user's choice. */
  public static Estimator estimator(Method method) {
    return first(ESTIMATORS, estimator -> estimator.method() == method, method);
  }

  static CovarianceEstimator covariance(Settings settings) {
    return first(COVARIANCES, covariance -> covariance.isChosenBy(settings), "this covariance");
  }

  static List<FitTest> fitTests() {
    return FIT_TESTS;
  }

  static Family family(TestFamily choice) {
    return first(FAMILIES, family -> family.choice() == choice, choice);
  }

  private static <T> T first(List<T> registered, Predicate<T> wanted, Object choice) {
    for (T one : registered) {
      if (wanted.test(one)) {
        return one;
      }
    }
    throw new IllegalStateException("Nothing is registered for " + choice + ".");
  }
}
