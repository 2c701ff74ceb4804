package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.FirstStage;
import org.spatialsur.internal.estimator.iv.ThreeStageSolution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * For each endogenous regressor, the F test that the instruments from outside its equation do not
 * predict it. Instruments count as weak below Staiger and Stock's (1997) rule of thumb.
 */
public final class FirstStageF implements FitTest {
  private static final double WEAK = 10;

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (!(solution instanceof ThreeStageSolution threeStage)) {
      return Stream.empty();
    }
    List<TestResult> tests =
        threeStage.system().stages().stream()
            .flatMap(stage -> stage.regressions().stream())
            .map(FirstStageF::of)
            .toList();
    for (TestResult test : tests) {
      if (test.statistic() < WEAK) {
        remarks.warn(
            "The instruments are weak: "
                + test.name()
                + " is "
                + Numbers.brief(test.statistic())
                + ", below 10. The estimates may be biased, and their intervals too short.");
      }
    }
    return tests.stream();
  }

  static TestResult of(FirstStage.Regression regression) {
    double explained = Vectors.dot(regression.slopes(), regression.slopes());
    int excluded = regression.slopes().length;
    // A perfect first stage still gets a finite statistic.
    double unexplained = Math.max(regression.unexplained(), 1e-30 * explained + Double.MIN_NORMAL);
    double f = explained / excluded / (unexplained / regression.residualDf());
    return new TestResult(
        "first-stage-f:" + regression.name(),
        "the excluded instruments do not predict " + regression.name(),
        f,
        excluded,
        Tails.logF(f, excluded, regression.residualDf()));
  }
}
