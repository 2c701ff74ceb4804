package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.internal.TextbookData;

/** The test of a lag model for spatial errors, against the form of Anselin (1988). */
class MarginalLagrangeMultiplierTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void itAllowsForTheVarianceOfTheLag() {
    Fit fit = data.fit(Model.SLM, "y ~ x");
    Parameter lag = fit.parameter("y:(lag)");
    SimpleMatrix w = data.w();
    SimpleMatrix a = data.filter(lag.estimate());
    SimpleMatrix e = TextbookData.residuals(a.mult(data.column("y")), data.regressors("x"));
    SimpleMatrix both = w.transpose().plus(w).mult(w);
    double variance =
        both.trace() - Math.pow(both.mult(a.invert()).trace() * lag.standardError(), 2);
    assertThat(TextbookData.test(fit, "lm-error-given-lag").statistic())
        .isCloseTo(Math.pow(e.dot(w.mult(e)) / e.dot(e) * data.rows(), 2) / variance, within(1e-5));
  }

  @Test
  void aModelWithBothTermsHasNothingLeftToTest() {
    assertThat(data.fit(Model.SARAR, "y ~ x").tests()).isEmpty();
  }
}
