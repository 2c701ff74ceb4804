package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;

/** How often clustered and HAC intervals cover, with correlated errors of unequal variances. */
class ClusterCoverageTest {
  private static final int SIDE = 30;
  private static final int UNITS = SIDE * SIDE;
  private static final int SAMPLES = 300;
  private static final int CLASSICAL_SAMPLES = 60;
  private static final double LAG = 0.4;
  private static final Sample BASE =
      new Scenario(Model.SLM)
          .size(UNITS, 1, 2)
          .map(TestMap.Kind.LATTICE)
          .sample()
          .with("east", Dense.of(UNITS, 1, (i, t) -> (double) (i % SIDE)))
          .with("north", Dense.of(UNITS, 1, (i, t) -> Math.floor((double) i / SIDE)))
          .with("block", Dense.of(UNITS, 1, (i, t) -> (double) block(i)));

  /** A hundred squares of nine units. */
  private static int block(int unit) {
    return unit / SIDE / 3 * SIDE + unit % SIDE / 3;
  }

  private static SimpleMatrix sharedInBlocks(Random random) {
    SimpleMatrix shared = Dense.gaussian(UNITS, 1, random);
    return Dense.of(UNITS, 1, (i, t) -> shared.get(block(i)) + random.nextGaussian());
  }

  /** A sum over a window of two by two, so that the correlation ends beyond the next units. */
  private static SimpleMatrix sharedWithNeighbours(Random random) {
    SimpleMatrix shocks = Dense.gaussian(SIDE + 1, SIDE + 1, random);
    return Dense.of(
        UNITS,
        1,
        (i, t) ->
            shocks.extractMatrix(i / SIDE, i / SIDE + 2, i % SIDE, i % SIDE + 2).elementSum() / 2);
  }

  @ParameterizedTest
  @EnumSource(names = {"SIM", "SLM"})
  void clusteredIntervalsCover(Model model) {
    assertCoverage(
        model, ClusterCoverageTest::sharedInBlocks, plain -> plain.withClusters("block"));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIM", "SLM"})
  void hacIntervalsCover(Model model) {
    assertCoverage(
        model,
        ClusterCoverageTest::sharedWithNeighbours,
        plain -> plain.withHac("east", "north", 5));
  }

  private static void assertCoverage(
      Model model, Function<Random, SimpleMatrix> field, UnaryOperator<SpatialSur> choice) {
    SpatialSur plain =
        BASE.specification(model, "y1 | y2 ~ x1 | x2")
            .withMethod(model.hasLag() ? Method.THREE_SLS : Method.ML);
    Random random = Sample.random(1);
    double chosen = 0;
    double classical = 0;
    for (int k = 0; k < SAMPLES; k++) {
      SpatialData data = draw(model.hasLag() ? LAG : 0, field, random).data(model);
      chosen += covered(choice.apply(plain).fit(data)) / SAMPLES;
      classical += k < CLASSICAL_SAMPLES ? covered(plain.fit(data)) / CLASSICAL_SAMPLES : 0;
    }
    assertThat(chosen).isBetween(0.91, 0.97);
    assertThat(classical).isLessThan(0.85);
  }

  private static Sample draw(double lag, Function<Random, SimpleMatrix> field, Random random) {
    SimpleMatrix common = field.apply(random);
    Sample sample = BASE;
    for (int g = 0; g < 2; g++) {
      SimpleMatrix x = field.apply(random);
      SimpleMatrix scales = Dense.of(UNITS, 1, (i, t) -> 0.3 + 0.2 * Math.abs(x.get(i)));
      SimpleMatrix errors = field.apply(random).plus(common).elementMult(scales);
      sample =
          sample
              .with("x" + (g + 1), x)
              .with(Values.equation(g), BASE.lagMap(g).spread(lag, x.plus(errors)));
    }
    return sample;
  }

  /** Returns the share of the intervals that hold the truth. */
  private static double covered(Fit fit) {
    return fit.parameters().stream()
        .mapToDouble(
            parameter -> {
              double truth =
                  parameter.isSpatial()
                      ? LAG
                      : parameter.name().endsWith(Parameter.INTERCEPT) ? 0 : 1;
              return Math.abs(parameter.estimate() - truth) < 1.96 * parameter.standardError()
                  ? 1
                  : 0;
            })
        .average()
        .orElseThrow();
  }
}
