package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Likelihood;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.validation.oracle.PanelScenario.Lags;
import org.spatialsur.validation.oracle.PanelScenario.Weighting;

/** Fits with effects, gaps and time lags against the dense recentred score and likelihood. */
class PanelFitsTest {
  /** In standard errors. */
  private static final double OF_ESTIMATES = 1e-5;

  private static final double OF_COVARIANCES = 1e-4;

  /** Returns each of the designs under each model, with an asymmetric W that has an island. */
  private static Stream<PanelScenario> everyModel(List<Function<Model, PanelScenario>> designs) {
    return designs.stream()
        .flatMap(
            design ->
                Arrays.stream(Model.values())
                    .map(model -> design.apply(model).with(s -> s.seed(1 + model.ordinal()))));
  }

  private static PanelScenario of(Model model, Effects effects) {
    return PanelScenario.of(model, effects);
  }

  /** Takes a W that is asymmetric too, but whose rows all sum to one. */
  private static PanelScenario withoutIslands(Model model, Effects effects) {
    return of(model, effects).with(s -> s.map(TestMap.Kind.NEAREST));
  }

  static Stream<PanelScenario> effects() {
    return everyModel(
        List.of(
            model -> of(model, Effects.PERIOD),
            model -> of(model, Effects.TWO_WAY),
            model -> withoutIslands(model, Effects.PERIOD),
            model -> withoutIslands(model, Effects.TWO_WAY),
            model -> of(model, Effects.POOLED).absorbing("division", "region"),
            model -> of(model, Effects.FIXED).absorbing("club"),
            model -> of(model, Effects.POOLED).absorbing("region", "shift", "t"),
            model ->
                of(model, Effects.POOLED).absorbing("region", "club").with(s -> s.size(50, 1, 2))));
  }

  static Stream<PanelScenario> gaps() {
    return everyModel(
        Stream.of(Effects.POOLED, Effects.PERIOD, Effects.FIXED, Effects.TWO_WAY)
            .<Function<Model, PanelScenario>>map(
                effects -> model -> of(model, effects).gaps(0.15).with(s -> s.size(17, 4, 2)))
            .toList());
  }

  static Stream<PanelScenario> timeLags() {
    List<Function<Model, PanelScenario>> designs = new ArrayList<>();
    List<Lags> lags = List.of(Lags.OWN, Lags.CROSS, Lags.NEIGHBOURS, Lags.SECOND, Lags.REGRESSORS);
    for (Effects effects :
        List.of(Effects.POOLED, Effects.PERIOD, Effects.FIXED, Effects.TWO_WAY)) {
      // The kinds of lag take turns over the models, from another start in each design.
      int start = designs.size();
      Function<Model, Lags> turn = model -> lags.get((start + model.ordinal()) % lags.size());
      designs.add(model -> of(model, effects).lags(turn.apply(model)));
      designs.add(
          model ->
              of(model, effects).with(s -> s.size(19, 4, 2)).gaps(0.1).lags(turn.apply(model)));
    }
    designs.add(model -> withoutIslands(model, Effects.PERIOD).lags(Lags.NEIGHBOURS));
    designs.add(model -> withoutIslands(model, Effects.TWO_WAY).lags(Lags.NEIGHBOURS));
    return everyModel(designs);
  }

  /** Draws all choices at random: also the error process, the maps and their normalisation. */
  static Stream<PanelScenario> mixtures() {
    return IntStream.range(0, 24).mapToObj(PanelFitsTest::mixture);
  }

  private static PanelScenario mixture(int seed) {
    Random random = Sample.random(seed);
    Model model = Model.values()[seed % 8];
    Effects effects =
        List.of(Effects.POOLED, Effects.PERIOD, Effects.FIXED, Effects.TWO_WAY)
            .get(random.nextInt(4));
    Scenario base = new Scenario(model).effects(effects).varied(random, 0).seed(seed);
    int equations = base.equations;
    base.size(equations == 3 ? 18 : 22, 4, equations)
        .process(model.hasError() && random.nextBoolean() ? ErrorProcess.SMA : ErrorProcess.SAR);
    Lags lags = Lags.values()[random.nextInt(Lags.values().length)];
    return new PanelScenario(base)
        .gaps(random.nextBoolean() ? 0.08 : 0)
        .absorbing(random.nextInt(3) == 0 ? new String[] {"shift"} : new String[0])
        .lags(equations == 1 && lags == Lags.CROSS ? Lags.OWN : lags);
  }

  @ParameterizedTest
  @MethodSource({"effects", "gaps", "timeLags", "mixtures"})
  void aFitIsTheOraclesRootWithItsCovariance(PanelScenario scenario) {
    Panel panel = scenario.draw();
    assertSolves(panel, panel.fit(), List.of());
  }

  static Stream<PanelScenario> weighted() {
    Stream<PanelScenario> steady =
        everyModel(
            List.of(
                model -> of(model, Effects.POOLED).with(s -> s.size(40, 1, 2)),
                model ->
                    withoutIslands(model, model.hasDurbin() ? Effects.PERIOD : Effects.TWO_WAY)));
    Stream<PanelScenario> mixed =
        IntStream.range(24, 48)
            .mapToObj(
                seed ->
                    mixture(seed).weighted(seed % 3 == 0 ? Weighting.BY_UNIT : Weighting.BY_CELL));
    Stream<PanelScenario> special =
        Stream.of(
            withoutIslands(Model.SARAR, Effects.TWO_WAY)
                .lags(Lags.NEIGHBOURS)
                .weighted(Weighting.BY_UNIT),
            withoutIslands(Model.SARAR, Effects.PERIOD).weighted(Weighting.BY_CELL),
            of(Model.SARAR, Effects.FIXED).weighted(Weighting.BY_UNIT));
    return Stream.of(steady.map(one -> one.weighted(Weighting.BY_UNIT)), mixed, special)
        .flatMap(part -> part);
  }

  @ParameterizedTest
  @MethodSource("weighted")
  void soIsOneWithObservationWeights(PanelScenario scenario) {
    aFitIsTheOraclesRootWithItsCovariance(scenario);
  }

  static Stream<PanelScenario> restricted() {
    return Stream.of(
        withoutIslands(Model.SARAR, Effects.TWO_WAY),
        of(Model.SLM, Effects.TWO_WAY),
        of(Model.SARAR, Effects.POOLED).absorbing("region", "shift"),
        of(Model.SDM, Effects.FIXED).gaps(0.15),
        of(Model.SLM, Effects.POOLED).gaps(0.1).lags(Lags.OWN),
        of(Model.SARAR, Effects.FIXED).lags(Lags.CROSS),
        withoutIslands(Model.SLM, Effects.TWO_WAY).lags(Lags.NEIGHBOURS));
  }

  @ParameterizedTest
  @MethodSource("restricted")
  void aRestrictedFitIsARootInTheFreeDirections(PanelScenario scenario) {
    Panel panel = scenario.with(s -> s.with("y2:(lag)", 0.5)).draw();
    String own = scenario.isDynamic() ? "y1:L(y1)" : "y1:z";
    double sum = panel.truth().get(own) + 2 * panel.truth().get("y2:x2");
    Fit fit =
        panel
            .specification()
            .withRestrictions("equal((lag))", own + " + 2 * y2:x2 = " + sum)
            .fit(panel.data());
    Values values = Values.of(fit);
    assertThat(values.lag(0)).isCloseTo(values.lag(1), within(1e-12));
    assertThat(values.get(own) + 2 * values.get("y2:x2")).isCloseTo(sum, within(1e-12));
    assertSolves(
        panel,
        fit,
        List.of(Map.of("y1:(lag)", 1.0, "y2:(lag)", -1.0), Map.of(own, 1.0, "y2:x2", 2.0)));
  }

  @ParameterizedTest
  @CsvSource({"SIM, FIXED, 1", "SLM, TWO_WAY, 4", "SARAR, FIXED, 1"})
  void withoutARootTheEstimateIsOneStepFromTheWithinOne(Model model, Effects effects, int seed) {
    Panel panel = persistent(model, effects, seed);
    Fit fit = panel.fit();
    assertThat(fit.run().warnings()).anyMatch(warning -> warning.contains("one-step"));
    assertThat(fit.likelihood()).isEmpty();
    DenseScore uncorrected = panel.score(false);
    Values within = Values.of(fit);
    EstimatingEquations there = uncorrected.at(within);
    // Scoring steps go uphill from anywhere, and Newton's finish quickly.
    for (int step = 0; Dense.inverseForm(there.variance(), there.score()) > 1e-16; step++) {
      assertThat(step).as("steps to the within estimate").isLessThan(50);
      boolean near = Dense.inverseForm(there.variance(), there.score()) < 0.1;
      within =
          within.plus(
              near
                  ? there.jacobian().solve(there.score())
                  : there.variance().solve(there.score()).scale(0.5));
      there = uncorrected.at(within);
    }
    SimpleMatrix inverse = there.jacobian().invert();
    Values expected = within.plus(inverse.mult(panel.recentredScore().score(within)));
    for (Parameter parameter : fit.parameters()) {
      int a = there.names().indexOf(parameter.name());
      double error = Math.sqrt(inverse.get(a, a));
      assertThat(parameter.estimate())
          .as(parameter.name())
          .isCloseTo(expected.get(parameter.name()), within(OF_ESTIMATES * error));
      assertThat(parameter.standardError())
          .as("standard error of %s", parameter.name())
          .isCloseTo(error, within(OF_COVARIANCES * error));
    }
  }

  /** Returns persistent outcomes, with little help from the regressors. */
  private static Panel persistent(Model model, Effects effects, int seed) {
    return of(model, effects)
        .lags(Lags.OWN)
        .persistence(0.6)
        .with(s -> s.seed(seed).with("y1:x1", 0.1).with("y1:z", 0.1).with("sigma[0,0]", 30))
        .draw();
  }

  private static void assertSolves(Panel panel, Fit fit, List<Map<String, Double>> restrictions) {
    Values values = Values.of(fit);
    List<String> names = values.names();
    assertThat(names).containsExactlyInAnyOrderElementsOf(panel.truth().names());
    assertThat(fit.likelihood().isPresent())
        .as("has a likelihood")
        .isEqualTo(panel.hasLikelihood(fit.model()));
    EstimatingEquations oracle = panel.equations(fit.model(), values);
    SimpleMatrix covariance = oracle.covariance(restrictions);
    // The recentred score is the likelihood's where there is one, and is free of differencing.
    SimpleMatrix step = oracle.inverse(restrictions).mult(panel.recentredScore().score(values));
    Values errors = Values.standardErrors(fit);
    for (int a = 0; a < names.size(); a++) {
      double error = Math.sqrt(covariance.get(a, a));
      assertThat(step.get(a) / error)
          .as("standard errors from %s to the root; %s", names.get(a), fit.run().warnings())
          .isCloseTo(0, within(OF_ESTIMATES));
      assertThat(errors.get(names.get(a)))
          .as("standard error of %s", names.get(a))
          .isCloseTo(error, within(OF_COVARIANCES * error));
      for (int b = 0; b < a && a < fit.parameters().size(); b++) {
        assertThat(fit.covariance(names.get(a), names.get(b)))
            .as("covariance of %s and %s", names.get(a), names.get(b))
            .isCloseTo(
                covariance.get(a, b),
                within(OF_COVARIANCES * error * Math.sqrt(covariance.get(b, b))));
      }
    }
    assertThat(fit.parameters()).allMatch(parameter -> parameter.monteCarloError() == 0);
    if (fit.likelihood().isPresent()) {
      TransformedLikelihood transformed = panel.likelihood();
      Likelihood likelihood = fit.likelihood().orElseThrow();
      assertThat(likelihood.logLikelihood())
          .as("log-likelihood")
          .isCloseTo(transformed.logLikelihood(values) + transformed.offset(), within(1e-5));
      assertThat(likelihood.observations()).isEqualTo(transformed.outcomes().getNumRows());
      assertThat(likelihood.freeParameters()).isEqualTo(names.size() - restrictions.size());
    } else {
      assertThat(fit.method()).isEqualTo(Method.ML);
      assertThat(fit.tests()).noneMatch(test -> test.name().startsWith("lr-"));
      assertThat(fit.parameters())
          .filteredOn(Parameter::isSpatial)
          .allMatch(parameter -> fit.profile(parameter.name()).isEmpty());
    }
  }
}
