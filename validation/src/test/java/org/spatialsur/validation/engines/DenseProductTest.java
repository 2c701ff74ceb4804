package org.spatialsur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.data.WeightsData;

/** The CPU engine's products with a matrix that is mostly full, against plain loops. */
class DenseProductTest {
  @ParameterizedTest
  @CsvSource({"129, 1, 1, 1", "130, 0.4, 2, 4", "1031, 1, 1, 5", "517, 0.999, 3, 3"})
  void multipliesAndSolves(int size, double share, int periods, int columns) {
    Random random = new Random(size);
    double[][] rows = new double[size][size];
    // The first row stays empty.
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = i != j && random.nextDouble() < share ? random.nextDouble() / size : 0;
      }
    }
    SparseMatrix matrix = WeightsData.of(Weights.ofDense("full", rows)).matrix();
    double[] x = EngineInputs.values(size * periods * columns, 2);
    Recurrence iteration = EngineInputs.recurrence(4);
    double[][] results = run(matrix, periods, x, iteration, 1);
    assertThat(results[0])
        .containsExactly(
            PlainLoops.step(matrix, new Recurrence.Step(-0.7, 1.5, 0, 0), x, x, x), within(1e-12));
    assertThat(results[1])
        .containsExactly(
            PlainLoops.iterates(matrix, iteration, new double[x.length], x).get(4), within(1e-12));
    assertThat(run(matrix, periods, x, iteration, 3)).isDeepEqualTo(results);
  }

  private static double[][] run(
      SparseMatrix matrix, int periods, double[] x, Recurrence iteration, int threads) {
    try (ComputeEngine engine = new CpuEngineProvider().open(threads)) {
      DeviceMatrix w = engine.upload(matrix);
      Block block = engine.upload(matrix.size(), periods, x.length / matrix.size() / periods, x);
      return new double[][] {
        engine.download(engine.multiply(w, -0.7, block, 1.5)),
        engine.download(engine.solve(w, block, iteration))
      };
    }
  }
}
