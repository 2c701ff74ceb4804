package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;

/** The scores of 3SLS, and the tests of instrumented fits, under each covariance. */
class InstrumentTestsTest {
  private static final double TOLERANCE = 1e-7;

  private static DenseInstruments system(
      Model model, Effects effects, boolean shared, boolean endogenous) {
    PanelScenario scenario =
        PanelScenario.of(model, effects)
            .with(
                s ->
                    s.size(effects == Effects.FIXED ? 32 : 64, effects == Effects.FIXED ? 2 : 1, 2)
                        .map(TestMap.Kind.NEAREST));
    return DenseInstruments.of(
        endogenous ? GeneralisedMomentsTest.instrumented(scenario) : scenario.draw(),
        shared,
        endogenous);
  }

  @ParameterizedTest
  @CsvSource({"POOLED, true", "POOLED, false", "FIXED, false"})
  void theThirdStagesScoresHoldTheFirstStagesNoise(Effects effects, boolean shared) {
    DenseInstruments system = system(Model.SLM, effects, shared, false);
    Fit fit = system.fit(Method.THREE_SLS, s -> s.withCovariance(CovarianceType.ROBUST));
    SimpleMatrix x = system.x(system.noErrors());
    SimpleMatrix z = system.z();
    SimpleMatrix projected = z.mult(z.solve(x));
    SimpleMatrix delta = Values.of(fit).vector(system.names());
    SimpleMatrix weighted =
        system.spread(Values.of(fit).matrix(Values.SIGMA, 2).invert()).mult(projected);
    SimpleMatrix e = system.y(system.noErrors()).minus(x.mult(delta));
    SimpleMatrix scores =
        Dense.times(e.diag(), weighted)
            .plus(
                Dense.times(
                    x.minus(projected).mult(delta).diag(),
                    weighted.minus(z.mult(z.solve(weighted)))));
    SimpleMatrix influence = weighted.transpose().mult(projected).solve(scores.transpose());
    SimpleMatrix ones = SimpleMatrix.ones(e.getNumRows(), 1);
    assertThat(influence.mult(ones).elementMaxAbs()).as("the scores' sum").isLessThan(TOLERANCE);
    SimpleMatrix covariance =
        influence.mult(system.products(ones, "id")).mult(influence.transpose());
    assertThat(Checks.covariance(fit, system.names()).minus(covariance).elementMaxAbs())
        .isLessThan(TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({
    "THREE_SLS, CLASSICAL, SLM, POOLED, false",
    "THREE_SLS, CLASSICAL, SARAR, FIXED, true",
    "THREE_SLS, ROBUST, SLM, POOLED, true",
    "THREE_SLS, CLUSTER, SLM, POOLED, false",
    "GMM, ROBUST, SARAR, POOLED, false",
    "GMM, ROBUST, SARAR, FIXED, true"
  })
  void theTestsFollowTheCovariance(
      Method method, CovarianceType type, Model model, Effects effects, boolean endogenous) {
    DenseInstruments system = system(model, effects, false, endogenous);
    Fit fit =
        system.fit(
            method,
            s ->
                type == CovarianceType.CLUSTER ? s.withClusters("region") : s.withCovariance(type));
    DenseMoments oracle =
        new DenseMoments(system, method.defaultCovariance() == CovarianceType.ROBUST, false);
    SimpleMatrix e = oracle.twoStageResiduals();
    SimpleMatrix x = system.x(oracle.errors());
    SimpleMatrix z = system.z();
    SimpleMatrix omega =
        type == CovarianceType.CLASSICAL ? system.spread(system.sigma(e)) : meat(system, type, e);
    SimpleMatrix weight = z.transpose().mult(omega).mult(z).invert();
    SimpleMatrix slopes = z.transpose().mult(x);
    SimpleMatrix weighted = slopes.transpose().mult(weight);
    SimpleMatrix least =
        z.transpose()
            .mult(
                e.minus(x.mult(weighted.mult(slopes).solve(weighted.mult(z.transpose().mult(e))))));
    Checks.assertChiSquared(
        Checks.test(fit, "overidentification"),
        least.dot(weight.mult(least)),
        z.getNumCols() - x.getNumCols(),
        TOLERANCE);
    Checks.assertChiSquared(
        Checks.test(fit, "breusch-pagan"), breuschPagan(system, type, x, e, omega), 1, TOLERANCE);
    if (type != CovarianceType.CLASSICAL) {
      Checks.assertClose(
          "F",
          Checks.test(fit, "first-stage-f:y2:(lag)").statistic(),
          effectiveF(system, type),
          TOLERANCE);
    }
  }

  private static SimpleMatrix meat(DenseInstruments system, CovarianceType type, SimpleMatrix e) {
    double clusters = system.panel().scenario().base.units / 4.0;
    return type == CovarianceType.CLUSTER
        ? system.products(e, "region").scale(clusters / (clusters - 1))
        : system.products(e, "id");
  }

  private static double breuschPagan(
      DenseInstruments system,
      CovarianceType type,
      SimpleMatrix x,
      SimpleMatrix e,
      SimpleMatrix omega) {
    SimpleMatrix products = system.part(e, 0).elementMult(system.part(e, 1));
    SimpleMatrix sigma = system.sigma(e);
    double variance =
        type == CovarianceType.CLASSICAL
            ? system.within().trace() * sigma.get(0, 0) * sigma.get(1, 1)
            : meat(system, type, products).elementSum();
    if (system.endogenous()) {
      // How the product moves with each residual, through that equation's coefficients.
      SimpleMatrix swapped = system.part(e, 1).concatRows(system.part(e, 0));
      SimpleMatrix z = system.z();
      SimpleMatrix response =
          z.mult(z.solve(x)).pseudoInverse().transpose().mult(x.transpose().mult(swapped));
      SimpleMatrix own =
          SimpleMatrix.identity(2).kron(SimpleMatrix.ones(system.cells(), system.cells()));
      variance += response.dot(omega.elementMult(own).mult(response));
    }
    return Math.pow(products.elementSum(), 2) / variance;
  }

  private static double effectiveF(DenseInstruments system, CovarianceType type) {
    SimpleMatrix lagged = system.columns(1, List.of(Parameter.LAG), 0);
    SimpleMatrix z = system.instruments(1);
    SimpleMatrix own = z.cols(0, system.terms(1).size() - 1);
    SimpleMatrix excluded = z.mult(z.pseudoInverse()).minus(own.mult(own.pseudoInverse()));
    SimpleMatrix meat = meat(system, type, lagged.minus(z.mult(z.solve(lagged))));
    return lagged.dot(excluded.mult(lagged)) / Dense.traceOfProduct(excluded, meat);
  }

  @Test
  void withTooFewClustersSargansTestStandsInAndSaysSo() {
    DenseInstruments system = system(Model.SLM, Effects.POOLED, false, false);
    Fit fit = system.fit(Method.THREE_SLS, s -> s.withClusters("shift"));
    Fit classical = system.fit(Method.THREE_SLS, s -> s);
    String name = "overidentification";
    assertThat(Checks.test(fit, name)).isEqualTo(Checks.test(classical, name));
    assertThat(fit.run().notes())
        .anyMatch(note -> note.startsWith(name + " assumes independent errors"));
  }

  @Test
  void anIslandLeavesTheRobustTestsNearTheClassicalOnes() {
    Sample sample = new Scenario(Model.SLM).size(300, 1, 2).map(TestMap.Kind.DIRECTED).sample();
    Fit robust = sample.specification().withMethod(Method.GMM).fit(sample.data());
    Fit classical = sample.specification().withMethod(Method.THREE_SLS).fit(sample.data());
    assertThat(robust.run().notes()).noneMatch(note -> note.contains("assumes"));
    ToDoubleFunction<String> ratio =
        name -> Checks.test(robust, name).statistic() / Checks.test(classical, name).statistic();
    assertThat(ratio.applyAsDouble("overidentification")).isBetween(0.65, 1.35);
    // Two of the six excluded instruments rest on the island and its neighbours, and show little
    // variance.
    assertThat(ratio.applyAsDouble("first-stage-f:y1:(lag)")).isBetween(1.0, 2.0);
  }
}
