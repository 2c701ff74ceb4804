package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;

/** Wald tests and restricted fits against the oracle's information. */
class RestrictionsTest {
  private static final String[] STATEMENTS = {
    "y1:x1 + 2 * y2:z = 0.2",
    "y1:(lag) - y2:(error) = 0.4",
    "y2:(lag) = 0.1",
    "y2:x2 = 1 + y1:x1 - 0.5"
  };
  private static final List<Map<String, Double>> ROWS =
      List.of(
          Map.of("y1:x1", 1.0, "y2:z", 2.0),
          Map.of("y1:(lag)", 1.0, "y2:(error)", -1.0),
          Map.of("y2:(lag)", 1.0),
          Map.of("y2:x2", 1.0, "y1:x1", -1.0));
  private static final SimpleMatrix CONSTANTS = new SimpleMatrix(new double[] {0.2, 0.4, 0.1, 0.5});

  private final Sample sample = new Scenario(Model.SARAR).size(50, 1, 2).sample();

  @Test
  void waldIsTheQuadraticFormInTheOraclesCovariance() {
    Fit fit = sample.fit();
    Derivatives oracle = new Oracle(sample).derivatives(Values.of(fit));
    SimpleMatrix r = rows(oracle.names());
    SimpleMatrix gap = r.mult(Values.of(fit).vector(oracle.names())).minus(CONSTANTS);
    Checks.assertChiSquared(
        fit.wald(STATEMENTS),
        Dense.inverseForm(r.mult(oracle.information().invert()).mult(r.transpose()), gap),
        4,
        1e-6);
    Checks.assertChiSquared(fit.wald("equal(z)"), fit.wald("y1:z = y2:z").statistic(), 1, 1e-12);
  }

  @ParameterizedTest
  @EnumSource(
      value = Effects.class,
      names = {"POOLED", "FIXED", "RANDOM"})
  void aRestrictedFitIsTheConstrainedMaximum(Effects effects) {
    Sample panel = new Scenario(Model.SARAR).size(20, 3, 2).effects(effects).sample();
    Fit fit = panel.specification().withRestrictions(STATEMENTS).fit(panel.data());
    Derivatives oracle = new Oracle(panel).derivatives(Values.of(fit));
    SimpleMatrix r = rows(oracle.names());
    assertThat(r.mult(Values.of(fit).vector(oracle.names())).minus(CONSTANTS).elementMaxAbs())
        .isLessThan(1e-10);
    SimpleMatrix free = oracle.information().invert();
    SimpleMatrix covariance =
        free.minus(
            free.mult(r.transpose())
                .mult(r.mult(free).mult(r.transpose()).invert())
                .mult(r)
                .mult(free));
    assertThat(oracle.score().dot(covariance.mult(oracle.score()))).isCloseTo(0, within(1e-8));
    for (int a = 0; a < oracle.names().size(); a++) {
      String name = oracle.names().get(a);
      assertThat(Math.pow(Values.standardErrors(fit).get(name), 2))
          .as(name)
          .isCloseTo(covariance.get(a, a), within(1e-6 * free.get(a, a)));
    }
    assertThat(fit.parameter("y2:(lag)").value()).isEqualTo(new Estimate(0.1, 0, 0.1, 0.1));
    Checks.assertChiSquared(
        Checks.test(fit, "lr-restrictions"),
        2 * (Checks.logLikelihood(panel.fit()) - oracle.logLikelihood()),
        4,
        1e-6);
  }

  @Test
  void restrictionsHoldForColumnsOfVeryDifferentSizes() {
    Sample scaled =
        sample
            .with("x1", sample.variable("x1").scale(1e9))
            .with("x2", sample.variable("x2").scale(1e-9));
    Fit fit =
        scaled
            .specification()
            .withRestrictions("1e9 * y1:x1 = 1e-9 * y2:x2", "y1:(Intercept) = 1")
            .fit(scaled.data());
    Fit plain = restricted("y1:x1 = y2:x2", "y1:(Intercept) = 1");
    Checks.assertClose(
        "log-likelihood", Checks.logLikelihood(fit), Checks.logLikelihood(plain), 1e-9);
    Checks.assertClose(
        "slope",
        1e9 * fit.parameter("y1:x1").estimate(),
        plain.parameter("y1:x1").estimate(),
        1e-6);
    Checks.assertClose(
        "standard error",
        1e9 * fit.parameter("y1:x1").standardError(),
        plain.parameter("y1:x1").standardError(),
        1e-6);
  }

  @Test
  void fixingTheErrorsAtZeroGivesTheLagModel() {
    Fit fit = restricted("equal((error))", "y1:(error) = 0");
    assertThat(fit.parameter("y2:(error)").standardError()).isZero();
    for (Parameter expected : sample.fit(Model.SLM).parameters()) {
      Checks.assertClose(
          expected.name(), fit.parameter(expected.name()).estimate(), expected.estimate(), 1e-6);
      Checks.assertClose(
          expected.name(),
          fit.parameter(expected.name()).standardError(),
          expected.standardError(),
          1e-6);
    }
  }

  @Test
  void impossibleStatementsAreRefusedWithTheirCause() {
    Checks.assertRefused(() -> restricted("equal(z)", "2 * y2:z = 2 * y1:z"), "redundant");
    Checks.assertRefused(() -> restricted("y1:z = 1", "y2:z = 2", "equal(z)"), "contradicts");
    Checks.assertRefused(() -> restricted("y1:(lag) = 1.2"), "y1:(lag)", "range");
    Checks.assertRefused(() -> restricted("y1:(lag) + y2:(lag) = 2.5"), "range");
    Checks.assertRefused(() -> restricted("y1:(lgg) = 0"), "y1:(lag)");
    Checks.assertRefused(() -> restricted("y1:z = 1").wald("y1:z = 1"), "redundant");
  }

  private Fit restricted(String... statements) {
    return sample.specification().withRestrictions(statements).fit(sample.data());
  }

  private static SimpleMatrix rows(List<String> names) {
    return Dense.of(
        ROWS.size(), names.size(), (i, a) -> ROWS.get(i).getOrDefault(names.get(a), 0.0));
  }
}
