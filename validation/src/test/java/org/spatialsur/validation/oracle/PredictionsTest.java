package org.spatialsur.validation.oracle;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Predictions;

/** Predictions against the dense reduced form. */
class PredictionsTest {
  static Stream<Scenario> scenarios() {
    return Scenario.variety(1, 240);
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void baselinesResidualsAndChangesAreTheDenseOnes(Scenario scenario) {
    Sample sample = scenario.sample();
    Fit fit = sample.fit();
    Sample changed =
        sample.with(
            "z",
            sample
                .variable("z")
                .plus(Dense.of(scenario.units, scenario.periods, (i, t) -> i % 7 == t ? 2.0 : 0)));
    int rows = scenario.units * scenario.periods;
    Predictions predictions =
        fit.predict(changed.table(IntStream.range(0, rows).map(row -> rows - 1 - row).toArray()));
    for (int g = 0; g < scenario.equations; g++) {
      assertDense(sample, changed, fit, predictions, g);
    }
  }

  private static void assertDense(
      Sample sample, Sample changed, Fit fit, Predictions predictions, int g) {
    Scenario scenario = sample.scenario();
    Values values = Values.of(fit);
    int rows = scenario.units * scenario.periods;
    SimpleMatrix residual = residual(sample, values, g);
    SimpleMatrix lagged =
        (scenario.model.hasError() ? sample.errorMap(g) : sample.lagMap(g)).times(residual);
    SimpleMatrix mean =
        sample
            .systematic(g, values)
            .plus(
                scenario.effects == Effects.FIXED
                    ? unitMeans(sample.remainder(g, values))
                    : residual.createLike());
    SimpleMatrix baseline = sample.lagMap(g).filter(values.lag(g)).solve(mean);
    Function<Values, SimpleMatrix> change =
        at ->
            Dense.vec(
                sample
                    .lagMap(g)
                    .filter(at.lag(g))
                    .solve(changed.systematic(g, at).minus(sample.systematic(g, at))));
    SimpleMatrix changes = change.apply(values);
    SimpleMatrix covariance = Checks.deltaCovariance(fit, change);
    for (int row = 0; row < rows; row++) {
      int i = row % scenario.units;
      int t = row / scenario.units;
      Checks.assertClose(
          "fitted",
          predictions.fitted(g, i, t),
          sample.outcome(g).get(i, t) - residual.get(i, t),
          1e-8);
      Checks.assertClose(
          "lagged residual", predictions.laggedResidual(g, i, t), lagged.get(i, t), 1e-8);
      Checks.assertClose("baseline", predictions.baseline(g, i, t), baseline.get(i, t), 1e-8);
      Checks.assertClose(
          "expected", predictions.expected(g, i, t), baseline.get(i, t) + changes.get(row), 1e-8);
      Checks.assertClose("change", predictions.change(g, i, t).estimate(), changes.get(row), 1e-8);
      Checks.assertClose(
          "standard error",
          predictions.change(g, i, t).standardError(),
          Math.sqrt(Math.max(0, covariance.get(row, row))),
          1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void raisingARegressorEverywhereMovesTheMeanByItsTotalImpact(Scenario scenario) {
    Sample sample = scenario.sample();
    Fit fit = sample.fit();
    Predictions predictions = fit.predict(sample.with("x1", sample.variable("x1").plus(1)).table());
    SimpleMatrix moves =
        Dense.of(
            scenario.units,
            scenario.periods,
            (i, t) -> predictions.expected(0, i, t) - predictions.baseline(0, i, t));
    Checks.assertClose(
        "mean move",
        moves.elementSum() / moves.getNumElements(),
        fit.impacts(2).total("y1", "x1").estimate(),
        1e-8);
  }

  /** Returns an equation's innovations, less their unit effects. */
  private static SimpleMatrix residual(Sample sample, Values values, int equation) {
    Scenario scenario = sample.scenario();
    IntFunction<SimpleMatrix> innovations =
        g -> sample.colouring(g, values).solve(sample.remainder(g, values));
    SimpleMatrix own = innovations.apply(equation);
    if (scenario.effects == Effects.FIXED) {
      return own.minus(unitMeans(own));
    }
    // E(ν | e) for one unit's equations and periods.
    SimpleMatrix ofNoise =
        values
            .matrix(Values.SIGMA, scenario.equations)
            .kron(SimpleMatrix.identity(scenario.periods));
    SimpleMatrix ofBoth =
        ofNoise.plus(
            values
                .matrix(Values.EFFECTS, scenario.equations)
                .kron(SimpleMatrix.ones(scenario.periods, scenario.periods)));
    return ofNoise
        .mult(
            ofBoth.solve(Dense.stacked(scenario.equations, g -> innovations.apply(g).transpose())))
        .rows(equation * scenario.periods, (equation + 1) * scenario.periods)
        .transpose();
  }

  private static SimpleMatrix unitMeans(SimpleMatrix values) {
    return values.mult(
        SimpleMatrix.filled(values.getNumCols(), values.getNumCols(), 1.0 / values.getNumCols()));
  }
}
