package org.spatialsur.validation.peers;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.spatialsur.Covariance;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Normalization;
import org.spatialsur.Predictions;
import org.spatialsur.TestResult;
import org.spatialsur.UnitEffects;
import org.spatialsur.Weights;
import org.spatialsur.WeightsSummary;

/** Our counterpart of each quantity of a {@link PeerCase}. */
final class OwnValues {
  private static final int UNITS = PeerInputs.CELLS.rows();

  private final PeerOptions options;
  private Fit fit;
  private List<TestResult> tests;

  OwnValues(PeerOptions options) {
    this.options = options;
  }

  double[] get(String measure, String subject) {
    return switch (measure) {
      case "neighbour-counts", "neighbours", "weights", "components", "parameter-range" ->
          ofWeights(measure, options.weights());
      case "sigma" -> elements(fit().sigma());
      case "sigma-effects" -> elements(fit().sigmaEffects().orElseThrow());
      case "residual" -> residuals(fit().predict());
      case "expected" -> expectedWithColumnInPlaceOfA(subject);
      case "unit-effect" -> unitEffects((effects, i) -> effects.get(0, i).estimate());
      case "unit-effect-error" -> unitEffects((effects, i) -> effects.get(0, i).standardError());
      default -> new double[] {number(measure, subject)};
    };
  }

  private double number(String measure, String subject) {
    return switch (measure) {
      case "estimate" -> fit().parameter(subject).estimate();
      case "standard-error" -> fit().parameter(subject).standardError();
      case "sigma-error" -> fit().sigma().standardError(0, 0);
      case "log-likelihood" -> fit().likelihood().orElseThrow().logLikelihood();
      case "aic" -> fit().likelihood().orElseThrow().aic();
      case "bic" -> fit().likelihood().orElseThrow().bic();
      case "r-squared" -> fit().rSquared(subject);
      case "direct" -> impact(subject).direct().estimate();
      case "indirect" -> impact(subject).indirect().estimate();
      case "total" -> impact(subject).total().estimate();
      case "statistic" -> test(subject).statistic();
      case "df" -> test(subject).df();
      case "log-p" -> test(subject).logPValue();
      default -> throw new IllegalArgumentException("No measure is called " + measure);
    };
  }

  private static double[] ofWeights(String measure, Weights weights) {
    IntStream units = IntStream.range(0, UNITS);
    WeightsSummary summary = weights.summary(Normalization.ROW);
    return switch (measure) {
      case "neighbour-counts" -> byUnit(i -> weights.neighbours(i).length);
      case "neighbours" ->
          units
              .flatMap(i -> Arrays.stream(weights.neighbours(i)))
              .mapToDouble(j -> j + 1)
              .toArray();
      case "weights" -> units.mapToObj(weights::weights).flatMapToDouble(Arrays::stream).toArray();
      case "components" -> new double[] {summary.components()};
      default -> new double[] {summary.lowerBound(), summary.upperBound()};
    };
  }

  private Fit fit() {
    if (fit == null) {
      fit = options.specification().fit(options.data());
    }
    return fit;
  }

  private TestResult test(String name) {
    if (name.equals("wald")) {
      return fit().wald(options.hypotheses());
    }
    if (tests == null) {
      tests =
          options
              .family()
              .map(family -> options.specification().test(family, options.data()).tests())
              .orElseGet(() -> fit().tests());
    }
    return tests.stream()
        .filter(test -> test.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError("We have no test " + name));
  }

  private Impact impact(String variable) {
    return fit().impacts(100).get("y1", variable);
  }

  private double[] expectedWithColumnInPlaceOfA(String column) {
    Predictions predictions =
        fit().predict(PeerInputs.CELLS.withNumbers("a", PeerInputs.CELLS.numbers(column)));
    return byUnit(i -> predictions.expected(0, i, 0));
  }

  private double[] unitEffects(ToDoubleBiFunction<UnitEffects, Integer> part) {
    UnitEffects effects = fit().unitEffects();
    return byUnit(i -> part.applyAsDouble(effects, i));
  }

  private static double[] residuals(Predictions predictions) {
    int periods = predictions.periods().size();
    return IntStream.range(0, UNITS * periods)
        .mapToDouble(k -> predictions.residual(0, k / periods, k % periods))
        .toArray();
  }

  private static double[] elements(Covariance covariance) {
    int size = covariance.size();
    return IntStream.range(0, size * size)
        .mapToDouble(k -> covariance.estimate(k / size, k % size))
        .toArray();
  }

  private static double[] byUnit(IntToDoubleFunction value) {
    return IntStream.range(0, UNITS).mapToDouble(value).toArray();
  }
}
