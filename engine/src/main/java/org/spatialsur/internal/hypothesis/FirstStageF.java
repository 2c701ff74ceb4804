package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.spatialsur.TestResult;
import org.spatialsur.internal.covariance.ScoreCovariance;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.FirstStage;
import org.spatialsur.internal.estimator.iv.InstrumentedSolution;
import org.spatialsur.internal.estimator.iv.ProductScores;
import org.spatialsur.internal.estimator.iv.ProjectedSystem;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * For each endogenous regressor, the F test that the instruments from outside its equation do not
 * predict it. Under a sandwich it is Montiel Olea and Pflueger's (2013) effective F. Instruments
 * count as weak below Staiger and Stock's (1997) rule of thumb.
 */
public final class FirstStageF implements FitTest {
  private static final double WEAK = 10;

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (!(solution instanceof InstrumentedSolution instrumented)) {
      return Stream.empty();
    }
    ProjectedSystem system = instrumented.system();
    List<TestResult> tests = new ArrayList<>();
    for (FirstStage stage : system.stages()) {
      for (FirstStage.Regression regression : stage.regressions()) {
        tests.add(
            instrumented.isClassical(work.settings())
                ? classical(regression)
                : effective(regression, slopesCovariance(system, stage, regression, work)));
      }
    }
    tests.stream().filter(test -> test.statistic() < WEAK).forEach(test -> warn(test, remarks));
    return tests.stream();
  }

  private static TestResult classical(FirstStage.Regression regression) {
    int excluded = regression.slopes().length;
    return result(
        regression, excluded * regression.unexplained() / regression.residualDf(), excluded);
  }

  /**
   * Under the hypothesis it is a weighted sum of χ², which Satterthwaite's degrees of freedom
   * match.
   */
  private static TestResult effective(FirstStage.Regression regression, DMatrixRMaj covariance) {
    double trace = CommonOps_DDRM.trace(covariance);
    double df = Math.pow(trace / NormOps_DDRM.normF(covariance), 2);
    return trace > 0 ? result(regression, trace, df) : classical(regression);
  }

  /**
   * The instruments are orthonormal, so their products with the residual are the slopes' errors.
   */
  private static DMatrixRMaj slopesCovariance(
      ProjectedSystem system, FirstStage stage, FirstStage.Regression regression, Workspace work) {
    DMatrixRMaj all = stage.instrumentRecipes();
    DMatrixRMaj excluded =
        CommonOps_DDRM.extract(
            all, all.numRows - regression.slopes().length, all.numRows, 0, all.numCols);
    List<ProductScores.Group> groups =
        List.of(new ProductScores.Group(excluded, regression.residual()));
    return ScoreCovariance.ofChosenType(ProductScores.of(work.device(), system, groups), work);
  }

  /** Takes the sum of the slopes' variances, and the degrees of freedom of their squares. */
  private static TestResult result(FirstStage.Regression regression, double noise, double df) {
    double explained = Vectors.dot(regression.slopes(), regression.slopes());
    // A perfect first stage still gets a finite statistic.
    double f = explained / Math.max(noise, 1e-30 * explained + Double.MIN_NORMAL);
    return new TestResult(
        "first-stage-f:" + regression.name(),
        "the excluded instruments do not predict " + regression.name(),
        f,
        regression.slopes().length,
        Tails.logF(f, df, regression.residualDf()));
  }

  private static void warn(TestResult test, Remarks remarks) {
    remarks.warn(
        "The instruments are weak, with F below 10: ",
        test.name() + " is " + Numbers.brief(test.statistic()),
        ". The estimates may be biased, and their intervals too short.");
  }
}
