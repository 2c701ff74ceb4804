package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** The plain and robust LM tests against the closed forms of Anselin and others (1996). */
class SpatialDependenceTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void oneEquationGivesTheFiveStatisticsFromLeastSquares() {
    SimpleMatrix w = data.w();
    SimpleMatrix y = data.column("y");
    SimpleMatrix x = data.regressors("x");
    SimpleMatrix e = TextbookData.residuals(y, x);
    double variance = e.dot(e) / data.rows();
    double ofError = e.dot(w.mult(e)) / variance;
    double ofLag = e.dot(w.mult(y)) / variance;
    double t = w.transpose().plus(w).mult(w).trace();
    double j = t + TextbookData.sumOfSquares(w.mult(y.minus(e)), x) / variance;

    double robustLag = Math.pow(ofLag - ofError, 2) / (j - t);

    TestReport report = SpatialSur.formula("y ~ x").test(TestFamily.SPATIAL, data.data());
    assertThat(report.tests().stream().mapToDouble(TestResult::statistic).toArray())
        .containsExactly(
            new double[] {
              ofLag * ofLag / j,
              ofError * ofError / t,
              robustLag,
              Math.pow(ofError - t / j * ofLag, 2) / (t * (1 - t / j)),
              robustLag + ofError * ofError / t
            },
            within(1e-9));
    assertThat(report.tests()).extracting(TestResult::df).containsExactly(1, 1, 1, 1, 2);
  }

  @Test
  void withoutARegressorTheTwoTermsCannotBeToldApart() {
    TestReport report = SpatialSur.formula("y ~ 1").test(TestFamily.SPATIAL, data.data());
    assertThat(report.tests()).extracting(TestResult::name).containsExactly("lm-lag", "lm-error");
    assertThat(report.run().notes()).anyMatch(note -> note.startsWith("lm-sarar is left out"));
  }
}
