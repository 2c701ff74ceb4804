package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;
import org.spatialsur.UnitEffects;

/** Fixed effects against unit dummies, and random effects on their boundary. */
class UnitEffectsTest {
  @ParameterizedTest
  @CsvSource({"SIM, SAR", "SDM, SAR", "SEM, SAR", "SARAR, SMA"})
  void recoveredEffectsAreUnitMeansWithTheirDeltaMethodErrors(Model model, ErrorProcess process) {
    Sample sample =
        new Scenario(model)
            .size(30, 4, 2)
            .effects(Effects.FIXED)
            .process(process)
            .map(TestMap.Kind.ISLANDS)
            .sample();
    Fit fit = sample.fit();
    Values values = Values.of(fit);
    UnitEffects effects = fit.unitEffects();
    for (int equation = 0; equation < 2; equation++) {
      int g = equation;
      Function<Values, SimpleMatrix> means =
          at -> sample.remainder(g, at).mult(SimpleMatrix.filled(4, 1, 0.25));
      SimpleMatrix noise = sample.colouring(g, values);
      SimpleMatrix covariance =
          Checks.deltaCovariance(fit, means)
              .plus(fit.sigma().estimate(g, g) / 4, noise.mult(noise.transpose()));
      for (int i = 0; i < 30; i++) {
        Checks.assertClose(
            "effect", effects.get(g, i).estimate(), means.apply(values).get(i), 1e-9);
        Checks.assertClose(
            "standard error",
            effects.get(g, i).standardError(),
            Math.sqrt(covariance.get(i, i)),
            1e-6);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SIM", "SLM", "SDEM"})
  void pooledAgainstFixedIsTheRatioToAFitWithUnitDummies(Model model) {
    Sample sample = new Scenario(model).size(20, 4, 2).effects(Effects.FIXED).sample();
    String formula = "y1 | y2 ~ x1 + z" + (model.hasDurbin() ? " + W(z)" : "");
    double pooled = Checks.logLikelihood(SpatialSur.model(model, formula).fit(sample.data()));
    double dummies =
        Checks.logLikelihood(SpatialSur.model(model, formula + " + factor(id)").fit(sample.data()));
    TestResult test =
        Checks.test(sample.specification(model, formula).fit(sample.data()), "lr-pooled-vs-fixed");
    Checks.assertClose(test.name(), test.statistic(), 2 * (dummies - pooled), 1e-7);
    assertThat(test.df()).isEqualTo(2 * 19);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void onTheBoundaryNoPermittedMoveRaisesTheLikelihood(int seed) {
    Sample sample = new Scenario(Model.SARAR).size(16, 3, 3).seed(seed).sample();
    Fit fit = sample.specification().withEffects(Effects.RANDOM).fit(sample.data());
    assertThat(Checks.onBoundary(fit)).isTrue();
    Derivatives oracle = new Oracle(sample).derivatives(Values.of(fit));
    assertThat(oracle.only(name -> !name.startsWith(Values.EFFECTS)).multiplier()).isLessThan(1e-8);
    // The Kuhn–Tucker conditions: Ω_μ ⪰ 0, its gradient ⪯ 0, and their product is zero.
    SimpleMatrix effects = Values.of(fit).matrix(Values.EFFECTS, 3);
    SimpleMatrix gradient =
        Dense.of(
            3,
            3,
            (g, h) ->
                oracle.score().get(oracle.names().indexOf(Values.element(Values.EFFECTS, g, h)))
                    / (g.equals(h) ? 1 : 2));
    assertThat(effects.eig().getEigenvalues()).allMatch(value -> value.real > -1e-10);
    assertThat(gradient.eig().getEigenvalues()).allMatch(value -> value.real < 1e-5);
    assertThat(effects.mult(gradient).elementMaxAbs()).isLessThan(1e-5);
  }

  @Test
  void hausmanIsTheTextbookContrastOfTheSlopes() {
    Sample sample = new Scenario(Model.SIM).size(25, 3, 2).effects(Effects.RANDOM).sample();
    Fit random = sample.fit();
    Values values = Values.of(random);
    List<String> slopes = List.of("y1:x1", "y1:z", "y2:x2", "y2:z");
    SimpleMatrix gap =
        Values.of(sample.specification().withEffects(Effects.FIXED).fit(sample.data()))
            .vector(slopes)
            .minus(values.vector(slopes));
    SimpleMatrix ofFixed =
        new Oracle(sample, true).derivatives(values).only(slopes::contains).information().invert();
    Checks.assertChiSquared(
        Checks.test(random, "hausman"),
        Dense.inverseForm(ofFixed.minus(Checks.covariance(random, slopes)), gap),
        4,
        1e-5);
  }

  @Test
  void hausmanFindsEffectsThatGoWithARegressor() {
    Sample sample = new Scenario(Model.SLM).size(150, 4, 2).effects(Effects.FIXED).sample();
    assertThat(
            Checks.test(
                    sample.specification().withEffects(Effects.RANDOM).fit(sample.data()),
                    "hausman")
                .pValue())
        .isLessThan(1e-6);
  }

  @Test
  void periodEffectsAreAbsorbedAndTheirLagsLeftOut() {
    Sample sample = new Scenario(Model.SDM).size(30, 3, 1).effects(Effects.FIXED).sample();
    SpatialSur specification = sample.specification(Model.SDM, "y1 ~ x1 + z + factor(t)");
    Fit fit = specification.fit(sample.data());
    Fit shocked =
        specification.fit(
            sample
                .with("y1", sample.outcome(0).plus(Dense.of(30, 3, (i, t) -> 7.0 * t * t)))
                .data());
    Checks.assertClose(
        "lag",
        shocked.parameter("y1:(lag)").estimate(),
        fit.parameter("y1:(lag)").estimate(),
        1e-6);
    assertThat(fit.run().notes()).anyMatch(note -> note.contains("W(factor(t)"));
    assertThat(Values.of(fit).terms(0))
        .containsExactly("x1", "z", "factor(t)2", "factor(t)3", "W(x1)", "W(z)");
  }
}
