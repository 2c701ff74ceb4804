package org.spatialsur.internal.estimator.iv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.TextbookData;

/** With one equation, 3SLS is the spatial 2SLS of the textbooks. */
class ThreeStageLeastSquaresTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void theEstimatesAndStandardErrorsAreThoseOfTheProjectedRegression() {
    SimpleMatrix y = data.column("y");
    SimpleMatrix wx = data.w().mult(data.column("x"));
    SimpleMatrix regressors = data.regressors("x").concatColumns(data.w().mult(y));
    SimpleMatrix instruments = data.regressors("x").concatColumns(wx, data.w().mult(wx));
    SimpleMatrix projected = instruments.mult(instruments.solve(regressors));
    SimpleMatrix delta = projected.solve(y);
    SimpleMatrix e = y.minus(regressors.mult(delta));
    SimpleMatrix covariance =
        projected.transpose().mult(projected).invert().scale(e.dot(e) / data.rows());

    List<Parameter> found =
        SpatialSur.model(Model.SLM, "y ~ x")
            .withMethod(Method.THREE_SLS)
            .fit(data.data())
            .parameters();
    for (int j = 0; j < 3; j++) {
      assertThat(found.get(j).estimate()).isCloseTo(delta.get(j), within(1e-10));
      assertThat(found.get(j).standardError())
          .isCloseTo(Math.sqrt(covariance.get(j, j)), within(1e-10));
    }
  }
}
