package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;

/** Maps too large for the engine's dense paths: sparse factorisations, solves and probed traces. */
class LargerMapsTest {
  /** With a probe for every unit the traces are exact. */
  private static final double EXACT = 1e-5;

  /** Probed traces leave standard errors with three digits. */
  private static final double PROBED = 1e-3;

  static Stream<Scenario> factorised() {
    Random random = new Random(7);
    return Scenario.variety(1, 100)
        .filter(scenario -> scenario.model.hasLag() || scenario.model.hasError())
        .map(
            scenario ->
                scenario.size(140 + random.nextInt(30), scenario.periods, scenario.equations));
  }

  static Stream<Scenario> probed() {
    return Stream.of(
        new Scenario(Model.SARAR).size(530, 1, 2).map(TestMap.Kind.ISLANDS).with("y1:(lag)", 0.9),
        new Scenario(Model.SARAR)
            .size(530, 1, 2)
            .map(TestMap.Kind.NEAREST)
            .sharing(Scenario.Sharing.W_PER_TERM),
        new Scenario(Model.SLM)
            .size(530, 1, 1)
            .map(TestMap.Kind.NEAREST)
            .with("y1:(lag)", 0.99)
            .with("y1:x1", 0.1)
            .with("y1:z", 0),
        new Scenario(Model.SEM).size(530, 1, 1).map(TestMap.Kind.LATTICE).with("y1:(error)", 0.99),
        new Scenario(Model.SEM)
            .size(530, 2, 1)
            .map(TestMap.Kind.DIRECTED)
            .normalization(Normalization.SPECTRAL)
            .effects(Effects.FIXED)
            .with("y1:(error)", -0.9),
        new Scenario(Model.SARAR)
            .size(530, 2, 1)
            .normalization(Normalization.NONE)
            .effects(Effects.RANDOM)
            .process(ErrorProcess.SMA));
  }

  static Stream<Scenario> dense() {
    return Stream.of(
        new Scenario(Model.SARAR)
            .size(150, 1, 2)
            .map(TestMap.Kind.ALL_PAIRS)
            .sharing(Scenario.Sharing.W_PER_TERM),
        new Scenario(Model.SEM)
            .size(150, 3, 1)
            .map(TestMap.Kind.ALL_PAIRS)
            .normalization(Normalization.SPECTRAL)
            .effects(Effects.FIXED)
            .process(ErrorProcess.SMA));
  }

  @ParameterizedTest
  @MethodSource("dense")
  void theMethodsForADenseMapGiveTheSameMaximum(Scenario scenario) {
    check(scenario, EXACT);
  }

  @ParameterizedTest
  @MethodSource("factorised")
  void sparseFactorisationsGiveTheDenseMaximum(Scenario scenario) {
    check(scenario, EXACT);
  }

  @ParameterizedTest
  @MethodSource("probed")
  void probedTracesGiveTheDenseStandardErrors(Scenario scenario) {
    check(scenario, PROBED);
  }

  private static void check(Scenario scenario, double tolerance) {
    Sample sample = scenario.sample();
    Fit fit = sample.fit();
    assertThat(fit.run().logDeterminant()).contains(LogDetMethod.EXACT);
    Values estimates = Values.of(fit);
    Derivatives wide =
        TraceFormulae.at(
            sample,
            estimates
                .freeing(Parameter.LAG, scenario.equations)
                .freeing(Parameter.ERROR, scenario.equations));
    Derivatives fitted = wide.only(estimates.names()::contains);
    Checks.assertMaximum(fit, fitted, tolerance);
    // A fit with one spatial term tests for the other, which needs that term's W.
    if (scenario.model.hasLag() != scenario.model.hasError()
        && scenario.sharing != Scenario.Sharing.W_PER_TERM) {
      String name =
          (scenario.model.hasLag() ? "lm-error-given-lag" : "lm-lag-given-error")
              + (scenario.effects == Effects.RANDOM ? "-effects" : "");
      Checks.assertChiSquared(
          Checks.test(fit, name),
          wide.multiplier() - fitted.multiplier(),
          scenario.equations,
          10 * tolerance);
    }
  }
}
