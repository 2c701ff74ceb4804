package org.spatialsur.internal.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Repeatable inputs for comparing and timing engines. */
final class SampleInputs {
  private static final int LONG_ROW = 1000;
  private static final int EMPTY_ROW_SPACING = 97;
  private static final int CELLS = 16;

  private SampleInputs() {}

  /** Returns values between −1 and 1. */
  static double[] values(int count, int seed) {
    Random random = new Random(seed);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = 2 * random.nextDouble() - 1;
    }
    return values;
  }

  /** Returns a lattice with unequal weights, some empty rows and one long row. */
  static SparseMatrix matrix(int rows) {
    int side = (int) Math.sqrt(rows) + 3;
    int[] lattice = {-side - 1, -side, -1, 1, side, side + 1};
    int[] starts = new int[rows + 1];
    int[] columns = new int[rows * lattice.length + LONG_ROW];
    int entries = 0;
    for (int row = 0; row < rows; row++) {
      if (row == rows / 2) {
        for (int column = 0; column < Math.min(rows, LONG_ROW); column++) {
          columns[entries++] = column;
        }
      } else if (row % EMPTY_ROW_SPACING != 2) {
        for (int offset : lattice) {
          if (row + offset >= 0 && row + offset < rows) {
            columns[entries++] = row + offset;
          }
        }
      }
      starts[row + 1] = entries;
    }
    double[] weights = values(entries, 0);
    for (int row = 0; row < rows; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        weights[entry] = (1 + weights[entry] / 2) / (starts[row + 1] - starts[row]);
      }
    }
    return new SparseMatrix(starts, Arrays.copyOf(columns, entries), weights);
  }

  /** Returns steps in which every term counts. */
  static Recurrence recurrence(int count) {
    List<Recurrence.Step> steps = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      steps.add(new Recurrence.Step(1.1 - 0.01 * k, 0.2, -0.6, 0.5 + 0.1 * k));
    }
    return new Recurrence(steps);
  }

  /**
   * Returns a distribution for two equations with a lag and one without. A few draws fall outside.
   */
  static ImpactDistribution distribution() {
    int parameters = 11;
    double[] mean = values(parameters, 1);
    mean[0] = 0.8;
    mean[1] = -0.2;
    double[] factor = values(parameters * parameters, 2);
    for (int p = 0; p < parameters; p++) {
      for (int q = 0; q < parameters; q++) {
        factor[p * parameters + q] = q < p ? 0.05 * factor[p * parameters + q] : q == p ? 0.1 : 0;
      }
    }
    int absent = ImpactDistribution.ABSENT;
    return new ImpactDistribution(
        mean,
        factor,
        List.of(
            new ImpactDistribution.MultiplierTable(0, -1.5, 1, -4, 0.5, values(16 * CELLS, 3)),
            new ImpactDistribution.MultiplierTable(1, -1, 1, -0.6, 0.025, values(16 * CELLS, 4)),
            new ImpactDistribution.MultiplierTable(absent, -1, 1, 0, 1, values(16, 5))),
        List.of(
            new ImpactDistribution.Term(0, 2, 3),
            new ImpactDistribution.Term(0, 4, absent),
            new ImpactDistribution.Term(1, absent, 5),
            new ImpactDistribution.Term(1, 6, 7),
            new ImpactDistribution.Term(2, 8, 9),
            new ImpactDistribution.Term(2, 10, absent)));
  }
}
