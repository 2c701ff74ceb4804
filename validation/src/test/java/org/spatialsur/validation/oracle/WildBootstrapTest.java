package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.spatialsur.validation.oracle.Checks.assertRefused;

import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impacts;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** The wild bootstrap, on errors whose variance rises with a regressor's distance from its mean. */
class WildBootstrapTest {
  private static final int REFITS = 400;

  static Stream<Arguments> cases() {
    return Stream.of(
        arguments(of(Model.SLM, Effects.POOLED, 300, 1), Method.ML),
        arguments(of(Model.SLM, Effects.POOLED, 300, 1), Method.THREE_SLS),
        arguments(of(Model.SARAR, Effects.POOLED, 300, 1), Method.GMM),
        arguments(
            of(Model.SLM, Effects.PERIOD, 100, 3).weighted(PanelScenario.Weighting.BY_CELL),
            Method.ML),
        arguments(of(Model.SARAR, Effects.FIXED, 100, 3), Method.ML),
        arguments(of(Model.SEM, Effects.RANDOM, 100, 3), Method.ML),
        arguments(of(Model.SLX, Effects.TWO_WAY, 100, 4).gaps(0.15).absorbing("shift"), Method.ML),
        // Signs by period and a sandwich by unit agree only as the noisy units grow many.
        arguments(of(Model.SIM, Effects.POOLED, 400, 4).lags(Lags.OWN), Method.ML),
        arguments(of(Model.SIM, Effects.FIXED, 100, 5).lags(Lags.OWN), Method.ML));
  }

  private static PanelScenario of(Model model, Effects effects, int units, int periods) {
    return PanelScenario.of(model, effects)
        .with(base -> base.size(units, periods, 1).map(TestMap.Kind.NEAREST));
  }

  /** Adds noise to y1 that is large in the units whose x1 varies most. */
  private static Panel unequal(PanelScenario scenario) {
    Panel panel = scenario.draw();
    Scenario base = scenario.base;
    Random random = Sample.random(3);
    IntToDoubleFunction size = i -> i % 6 == 0 ? 4 : 0.1;
    SimpleMatrix change =
        Dense.of(
            base.units, base.periods, (i, t) -> 2 * size.applyAsDouble(i) * random.nextGaussian());
    SimpleMatrix shocks =
        Dense.of(base.units, base.periods, (i, t) -> size.applyAsDouble(i) * random.nextGaussian())
            .plus(1.5, change);
    Values truth = panel.truth();
    SimpleMatrix response = panel.sample().lagMap(0).spread(truth.lag(0), shocks);
    for (int t = 1; t < base.periods; t++) {
      response.setColumn(
          t, response.getColumn(t).plus(truth.get("y1:L(y1)"), response.getColumn(t - 1)));
    }
    return panel
        .with("x1", panel.sample().variable("x1").plus(change))
        .with("y1", panel.sample().outcome(0).plus(response));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void itTracksTheRobustErrorsWhereResamplingDoesNot(PanelScenario scenario, Method method) {
    Panel panel = unequal(scenario);
    Fit fit =
        panel
            .specification()
            .withMethod(method)
            .withCovariance(CovarianceType.ROBUST)
            .fit(panel.data());
    Impacts drawn = fit.impacts(20_000);
    Impacts wild = fit.impacts(Bootstrap.WILD, REFITS);
    Impacts resampled = fit.impacts(Bootstrap.RESIDUAL, REFITS / 4);
    assertThat(wild.discarded()).isZero();
    assertTracks(direct(wild), direct(drawn));
    assertTracks(
        wild.longRun().orElse(wild).total("y1", "x1"),
        drawn.longRun().orElse(drawn).total("y1", "x1"));
    assertThat(direct(resampled).standardError()).isLessThan(0.75 * direct(drawn).standardError());
    assertThat(resampled.run().warnings())
        .anyMatch(warning -> warning.contains("are not those of"));
    assertThat(wild.run().warnings()).noneMatch(warning -> warning.contains("are not those of"));
  }

  private static Estimate direct(Impacts impacts) {
    return impacts.get("y1", "x1").direct();
  }

  private static void assertTracks(Estimate refitted, Estimate drawn) {
    assertThat(refitted.standardError()).isCloseTo(drawn.standardError(), withinPercentage(15));
    assertThat((refitted.lower() + refitted.upper()) / 2)
        .isCloseTo((drawn.lower() + drawn.upper()) / 2, within(0.5 * drawn.standardError()));
  }

  /** For least squares the variance over all patterns of signs is exactly the sandwich. */
  @Test
  void underClustersItFlipsWholeClusters() {
    SimpleMatrix shared = Dense.gaussian(40, 2, Sample.random(5));
    Function<Integer, SimpleMatrix> byCluster =
        j -> Dense.of(240, 2, (i, t) -> 2 * shared.get(i / 6, j));
    Sample plain = new Scenario(Model.SIM).size(240, 2, 1).sample();
    Sample sample =
        plain
            .with("c", Dense.of(240, 2, (i, t) -> Math.floor(i / 6.0)))
            .with("x1", plain.variable("x1").plus(byCluster.apply(0)))
            .with("y1", plain.outcome(0).plus(1.5, byCluster.apply(0)).plus(byCluster.apply(1)));
    Fit fit = sample.specification().withClusters("c").fit(sample.data());
    double clustered = fit.parameter("y1:x1").standardError();
    assertThat(direct(fit.impacts(Bootstrap.WILD, 1_000)).standardError())
        .isCloseTo(clustered, withinPercentage(7));
    assertThat(direct(sample.fit().impacts(Bootstrap.WILD, 100)).standardError())
        .isLessThan(0.6 * clustered);
  }

  @Test
  void noRefitsPassForHac() {
    Sample sample = new Scenario(Model.SIM).size(100, 1, 1).sample();
    Fit fit = sample.specification().withHac("x2", "x3", 0.3).fit(sample.data());
    assertRefused(() -> fit.impacts(Bootstrap.WILD, 10), "HAC", "PARAMETRIC");
    assertRefused(() -> fit.impacts(Bootstrap.RESIDUAL, 10), "HAC", "PARAMETRIC");
  }
}
