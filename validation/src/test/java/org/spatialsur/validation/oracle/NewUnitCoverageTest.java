package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Estimate;
import org.spatialsur.Model;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/**
 * How often the best predictor's interval holds a new unit's outcome. Two equations have a lag of
 * 0.5, an error parameter of 0.3 and a correlation of 0.6, on a rook grid with every tenth unit
 * held out. The property {@code replications} sets the length of the study.
 */
class NewUnitCoverageTest {
  private static final int SIDE = 13;
  private static final int UNITS = SIDE * SIDE;

  @Test
  void theIntervalCoversAndTheBestPredictorBeatsTheTrend() {
    SimpleMatrix links =
        Dense.of(
            UNITS,
            UNITS,
            (i, j) -> Math.abs(i / SIDE - j / SIDE) + Math.abs(i % SIDE - j % SIDE) == 1 ? 1.0 : 0);
    SimpleMatrix w =
        Dense.of(UNITS, UNITS, (i, j) -> links.get(i, j) / links.getRow(i).elementSum());
    SimpleMatrix spread = SimpleMatrix.identity(UNITS).plus(-0.5, w).invert();
    SimpleMatrix colour = SimpleMatrix.identity(UNITS).plus(-0.3, w).invert();
    SimpleMatrix mixing = new SimpleMatrix(new double[][] {{1, 0.6}, {0, 0.8}});
    Weights weights = Weights.ofDense("rook", links.toArray2());
    SpatialSur sur = SpatialSur.model(Model.SARAR, "y1 | y2 ~ x1 | x2").withThreads(1);
    Random random = new Random(1);
    DoubleSummaryStatistics covered = new DoubleSummaryStatistics();
    DoubleSummaryStatistics trend = new DoubleSummaryStatistics();
    DoubleSummaryStatistics best = new DoubleSummaryStatistics();
    for (int left = Integer.getInteger("replications", 40); left > 0; left--) {
      SimpleMatrix x = Dense.gaussian(UNITS, 2, random);
      SimpleMatrix y =
          spread.mult(x.plus(1).plus(colour.mult(Dense.gaussian(UNITS, 2, random).mult(mixing))));
      Table added = table(x, y, true);
      NewUnitPredictions predictions =
          sur.fit(SpatialData.of(table(x, y, false), weights).withId("id").holdingOut(added))
              .predictNewUnits(added, weights);
      for (int k = 0; k < 2 * added.rows(); k++) {
        double outcome = predictions.observed(k % 2, k / 2, 0);
        Estimate predicted = predictions.best(k % 2, k / 2, 0);
        covered.accept(predicted.lower() <= outcome && outcome <= predicted.upper() ? 1 : 0);
        trend.accept(Math.pow(outcome - predictions.trend(k % 2, k / 2, 0), 2));
        best.accept(Math.pow(outcome - predicted.estimate(), 2));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "New units: coverage %.4f, RMSE of the trend %.3f and of the best predictor %.3f%n",
        covered.getAverage(),
        Math.sqrt(trend.getAverage()),
        Math.sqrt(best.getAverage()));
    assertThat(covered.getAverage()).isBetween(0.93, 0.98);
    assertThat(best.getAverage()).isLessThan(0.6 * trend.getAverage());
  }

  private static Table table(SimpleMatrix x, SimpleMatrix y, boolean ofNew) {
    int[] units = IntStream.range(0, UNITS).filter(unit -> (unit % 10 == 4) == ofNew).toArray();
    Table table =
        Table.named("grid")
            .withNumbers("id", Arrays.stream(units).mapToDouble(unit -> unit + 1.0).toArray());
    for (int g : new int[] {0, 1}) {
      table =
          table
              .withNumbers(
                  "x" + (g + 1), Arrays.stream(units).mapToDouble(unit -> x.get(unit, g)).toArray())
              .withNumbers(
                  "y" + (g + 1),
                  Arrays.stream(units).mapToDouble(unit -> y.get(unit, g)).toArray());
    }
    return table;
  }
}
