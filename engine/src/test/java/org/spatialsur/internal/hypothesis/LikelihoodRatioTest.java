package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** Between linear models the ratio is n·ln of that of the sums of squares. */
class LikelihoodRatioTest {
  private final TextbookData data = new TextbookData(1);

  private double ratio(SimpleMatrix small, SimpleMatrix large) {
    SimpleMatrix y = data.column("y");
    return data.rows()
        * Math.log(TextbookData.sumOfSquares(y, small) / TextbookData.sumOfSquares(y, large));
  }

  @Test
  void betweenTwoModels() {
    TestResult test =
        SpatialSur.formula("y ~ x").test(TestFamily.NESTED, data.data()).test("lr-sim-vs-slx");
    SimpleMatrix x = data.regressors("x");
    assertThat(test.statistic())
        .isCloseTo(ratio(x, x.concatColumns(data.w().mult(data.column("x")))), within(1e-9));
    assertThat(test.nullHypothesis()).isEqualTo("no lagged regressors in slx");
  }

  @Test
  void ofTheUsersRestrictions() {
    TestResult test =
        TextbookData.test(
            SpatialSur.formula("y ~ x + v + z")
                .withRestrictions("y:v = 0", "y:z = 0")
                .fit(data.data()),
            "lr-restrictions");
    assertThat(test.statistic())
        .isCloseTo(ratio(data.regressors("x"), data.regressors("x", "v", "z")), within(1e-9));
    assertThat(test.df()).isEqualTo(2);
  }
}
