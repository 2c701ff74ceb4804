package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** In a linear model the statistic follows from two sums of squares. */
class WaldTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void itIsTheRelativeLossOfFit() {
    SimpleMatrix y = data.column("y");
    double free = TextbookData.sumOfSquares(y, data.regressors("x", "v", "z"));
    double held = TextbookData.sumOfSquares(y.minus(data.column("v")), data.regressors("x"));
    TestResult test = data.fit(Model.SIM, "y ~ x + v + z").wald("y:v = 1", "y:z = 0");
    assertThat(test.statistic()).isCloseTo(data.rows() * (held - free) / free, within(1e-9));
    assertThat(test.df()).isEqualTo(2);
  }

  @Test
  void itNeedsTheStandardErrors() {
    Fit fit = SpatialSur.formula("y ~ x").withoutStandardErrors().fit(data.data());
    assertThatThrownBy(() -> fit.wald("y:x = 0"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Remove withoutStandardErrors()");
  }
}
