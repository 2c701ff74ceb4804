package org.spatialsur.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * Rotates each unit's periods by an orthonormal basis: one between value, √T times the mean, and T
 * − 1 within values, the Helmert contrasts.
 */
final class TimeRotation {
  /**
   * A batch of units stays in the cache from its first column, whose misses overlap, to its last.
   */
  private static final int BATCH_VALUES = 4096;

  private static final int LEAST_BATCH = 16;

  private final int[] position;
  private final int periods;
  private final int width;
  private final double[] contrasts;
  private final double[] between;
  private final double[] within;

  private TimeRotation(int[] position, int periods, int width) {
    this.position = position;
    this.periods = periods;
    this.width = width;
    contrasts = contrasts(periods);
    between = new double[position.length * width];
    within = new double[position.length * (periods - 1) * width];
  }

  /**
   * Returns the between block and, for a panel, the within block of the standardised variables,
   * times the roots of any observation weights.
   */
  static List<Block> upload(
      ComputeEngine engine,
      SystemWeights operators,
      int periods,
      List<Variable> variables,
      List<Standardised> scales,
      int threads) {
    TimeRotation rotation = new TimeRotation(operators.position(), periods, variables.size());
    double[][] columns = variables.stream().map(Variable::values).toArray(double[][]::new);
    int batch = Math.max(LEAST_BATCH, BATCH_VALUES / (periods * columns.length));
    SparseMatrices.forRows(
        threads,
        operators.units(),
        (from, to) -> {
          for (int first = from; first < to; first += batch) {
            for (int j = 0; j < columns.length; j++) {
              rotation.place(columns[j], scales.get(j), j, first, Math.min(to, first + batch));
            }
          }
        });
    return upload(engine, operators, periods, rotation.between, rotation.within);
  }

  /** Rotates some units of a variable into column j. Their rows lie far apart. */
  private void place(double[] values, Standardised scale, int j, int from, int to) {
    double mean = scale.mean();
    double factor = 1 / scale.scale();
    double inverseRoot = 1 / Math.sqrt(periods);
    for (int unit = from; unit < to; unit++) {
      int row = position[unit];
      double sum = (values[unit * periods] - mean) * factor;
      for (int t = 1; t < periods; t++) {
        double value = (values[unit * periods + t] - mean) * factor;
        within[(row * (periods - 1) + t - 1) * width + j] = (sum - t * value) * contrasts[t];
        sum += value;
      }
      between[row * width + j] = sum * inverseRoot;
    }
  }

  /** Returns the same blocks of the constant. */
  static List<Block> uploadConstant(ComputeEngine engine, SystemWeights operators, int periods) {
    double[] between = new double[operators.units()];
    Arrays.fill(between, Math.sqrt(periods));
    return upload(engine, operators, periods, between, new double[between.length * (periods - 1)]);
  }

  private static List<Block> upload(
      ComputeEngine engine,
      SystemWeights operators,
      int periods,
      double[] between,
      double[] within) {
    int units = operators.units();
    int width = between.length / units;
    Block first = engine.upload(units, 1, width, operators.timesRoots(between, 1));
    return periods == 1
        ? List.of(first)
        : List.of(first, engine.upload(units, periods - 1, width, operators.timesRoots(within, 1)));
  }

  /** Returns the within values of columns whose cells are in their own periods. */
  static double[] within(double[] values, int periods, int width) {
    int units = values.length / periods / width;
    double[] within = new double[units * (periods - 1) * width];
    double[] contrasts = contrasts(periods);
    for (int row = 0; row < units; row++) {
      for (int j = 0; j < width; j++) {
        double sum = values[row * periods * width + j];
        for (int t = 1; t < periods; t++) {
          double value = values[(row * periods + t) * width + j];
          within[(row * (periods - 1) + t - 1) * width + j] = (sum - t * value) * contrasts[t];
          sum += value;
        }
      }
    }
    return within;
  }

  /** Returns the values in their own periods, from those of the between and the within block. */
  static double[] undo(double[] between, double[] within, int width) {
    int periods = within.length / between.length + 1;
    double[] values = new double[between.length * periods];
    double[] contrasts = contrasts(periods);
    for (int row = 0; row < between.length / width; row++) {
      for (int j = 0; j < width; j++) {
        double shared = between[row * width + j] / Math.sqrt(periods);
        for (int t = periods - 1; t > 0; t--) {
          double part = within[(row * (periods - 1) + t - 1) * width + j] * contrasts[t];
          values[(row * periods + t) * width + j] = shared - t * part;
          shared += part;
        }
        values[row * periods * width + j] = shared;
      }
    }
    return values;
  }

  private static double[] contrasts(int periods) {
    return IntStream.range(0, periods).mapToDouble(t -> 1 / Math.sqrt(t * (t + 1.0))).toArray();
  }
}
