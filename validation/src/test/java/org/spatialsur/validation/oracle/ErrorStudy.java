package org.spatialsur.validation.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.TestFamily;

/**
 * Draws many equations on 400 units, with errors of a chosen kind, and counts how often each test
 * of their residuals rejects. A test sets the fields that differ from the defaults.
 */
final class ErrorStudy {
  static final int UNITS = 400;

  /** The equations are independent, so each is a replication, and they share the preparation. */
  private static final int EQUATIONS = 5;

  static final TestMap MAP =
      new TestMap(TestMap.Kind.ISLANDS, UNITS, Normalization.ROW, Sample.random(1));

  static final int[] ZONES = zones();

  int periods = 1;
  double absentShare;

  /** Draws an error with mean 0 and variance 1. */
  ToDoubleFunction<Random> noise = Random::nextGaussian;

  /** The log of an error's standard deviation is this times x, which has a lasting part. */
  double spreadByX;

  /** The same for a draw of each unit's own. */
  double spreadByUnit;

  /** The same for the period's number. */
  double spreadByPeriod;

  double lag;
  double error;
  double timeLag;
  double serial;
  double commonShock;
  double unitEffects;
  UnaryOperator<SpatialSur> options = sur -> sur;
  Model model = Model.SIM;
  String furtherTerms = "";

  static ErrorStudy of(Consumer<ErrorStudy> choices) {
    ErrorStudy study = new ErrorStudy();
    choices.accept(study);
    return study;
  }

  /** Makes the errors χ² on three degrees of freedom, centred and scaled. */
  void skewed() {
    noise =
        r -> (Math.pow(r.nextGaussian(), 2) - 2 * Math.log(1 - r.nextDouble()) - 3) / Math.sqrt(6);
  }

  /** Also makes their variances differ with x, by unit and by period. */
  void skewedAndUnequal() {
    skewed();
    spreadByX = 0.3;
    spreadByUnit = 0.3;
    spreadByPeriod = 0.15;
  }

  /** Returns the share of replications in which each kind of test rejects at 5%. */
  Map<String, Double> rejections(int replications) {
    return IntStream.range(0, replications / EQUATIONS)
        .mapToObj(r -> analysis().test(TestFamily.RESIDUALS, draw(r)).tests())
        .flatMap(List::stream)
        .collect(
            Collectors.groupingBy(
                test -> test.name().split(":", 2)[0],
                TreeMap::new,
                Collectors.averagingDouble(test -> test.pValue() < 0.05 ? 1 : 0)));
  }

  /** Returns the share of fits, of five equations each, that warn of unequal variances. */
  double warnings(int fits) {
    return IntStream.range(0, fits)
            .mapToObj(r -> analysis().fit(draw(r)).run().warnings())
            .filter(
                warnings ->
                    warnings.stream()
                        .anyMatch(text -> text.contains("residuals have unequal variances")))
            .count()
        / (double) fits;
  }

  SpatialSur analysis() {
    List<String> outcomes = IntStream.range(0, EQUATIONS).mapToObj(g -> "y" + g).toList();
    String sides =
        outcomes.stream()
            .map(y -> "x + z" + (timeLag == 0 ? "" : " + L(" + y + ")") + furtherTerms)
            .collect(Collectors.joining(" | "));
    return options.apply(
        SpatialSur.model(model, String.join(" | ", outcomes) + " ~ " + sides).withThreads(1));
  }

  SpatialData draw(long seed) {
    Random random = Sample.random(seed);
    SimpleMatrix x =
        Dense.gaussian(UNITS, periods, random).plus(lasting(random)).scale(Math.sqrt(0.5));
    SimpleMatrix z = MAP.spread(0.5, Dense.gaussian(UNITS, periods, random));
    int[] rows =
        IntStream.range(0, UNITS * periods)
            .filter(row -> row / UNITS == row % periods || random.nextDouble() >= absentShare)
            .toArray();
    Function<SimpleMatrix, double[]> column =
        values ->
            Arrays.stream(rows).mapToDouble(row -> values.get(row % UNITS, row / UNITS)).toArray();
    Table table =
        Table.named("study")
            .withText("id", Arrays.stream(rows).mapToObj(row -> TestMap.id(row % UNITS)).toList())
            .withNumbers("t", column.apply(Dense.of(UNITS, periods, (i, t) -> t + 1.0)))
            .withNumbers(
                "zone", column.apply(Dense.of(UNITS, periods, (i, t) -> (double) ZONES[i])))
            .withNumbers(
                "zone_t",
                column.apply(Dense.of(UNITS, periods, (i, t) -> (double) ZONES[i] * periods + t)))
            .withNumbers("x", column.apply(x))
            .withNumbers("z", column.apply(z));
    for (int g = 0; g < EQUATIONS; g++) {
      table = table.withNumbers("y" + g, column.apply(outcome(x, z, random)));
    }
    SpatialData data = SpatialData.of(table, MAP.weights()).withId("id");
    data = periods > 1 ? data.withTime("t") : data;
    return absentShare > 0 ? data.unbalanced() : data;
  }

  /** Puts each unit with the lowest-numbered one within two steps, so that zones hold links. */
  private static int[] zones() {
    SimpleMatrix reach = MAP.times(MAP.filter(-1)).plus(MAP.filter(-1));
    return IntStream.range(0, UNITS)
        .map(i -> IntStream.range(0, UNITS).filter(j -> reach.get(i, j) > 0).min().orElseThrow())
        .toArray();
  }

  private SimpleMatrix outcome(SimpleMatrix x, SimpleMatrix z, Random random) {
    SimpleMatrix y =
        x.plus(z).plus(unitEffects, lasting(random)).plus(MAP.spread(error, errors(x, random)));
    for (int t = 0; t < periods; t++) {
      SimpleMatrix side =
          t == 0 ? y.getColumn(0) : y.getColumn(t).plus(timeLag, y.getColumn(t - 1));
      y.setColumn(t, MAP.spread(lag, side));
    }
    return y;
  }

  private SimpleMatrix errors(SimpleMatrix x, Random random) {
    double[] shocks = IntStream.range(0, periods).mapToDouble(t -> random.nextGaussian()).toArray();
    SimpleMatrix e = new SimpleMatrix(UNITS, periods);
    for (int i = 0; i < UNITS; i++) {
      double own = spreadByUnit * random.nextGaussian();
      double last = 0;
      for (int t = 0; t < periods; t++) {
        double spread = Math.exp(own + spreadByX * x.get(i, t) + spreadByPeriod * t);
        last = serial * last + spread * noise.applyAsDouble(random);
        e.set(i, t, last + commonShock * shocks[t]);
      }
    }
    return e;
  }

  private SimpleMatrix lasting(Random random) {
    return Dense.gaussian(UNITS, 1, random).mult(SimpleMatrix.ones(1, periods));
  }
}
