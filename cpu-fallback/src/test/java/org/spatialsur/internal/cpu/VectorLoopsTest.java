package org.spatialsur.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.compute.TraceMoments;

class VectorLoopsTest {
  private static final int ROWS = 61;

  @ParameterizedTest
  @CsvSource({"8, 0", "13, 5"})
  void stepWithTheSameBitsAsTheScalarLoops(int width, int offset) {
    SparseMatrix weighted = matrix(false);
    assertThat(stepped(WeightedLoops.STEPS.load().orElseThrow(), weighted, width, offset))
        .containsExactly(stepped(WeightedLoops::scalarStep, weighted, width, offset));
    EqualRows equal = EqualRows.of(matrix(true), Workers.SERIAL).orElseThrow();
    Simd<WideStep<EqualRows>> choice = width == 8 ? EqualLoops.STEPS : EqualLoops.PRODUCTS;
    assertThat(stepped(choice.load().orElseThrow(), equal, width, offset))
        .containsExactly(stepped(EqualLoops::scalarStep, equal, width, offset));
  }

  @Test
  void sumProbesWithTheSameBitsAsTheScalarLoop() {
    assertThat(sums(ProbeSums.CHOICE.load().orElseThrow())).isDeepEqualTo(sums(ProbeSums::scalar));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 52})
  void sumPatchesWithTheSameBitsAsTheScalarLoops(int length) {
    assertThat(patch(PatchLoops.CHOICE.load().orElseThrow(), length))
        .containsExactly(patch(new ScalarPatches(), length));
  }

  private static SparseMatrix matrix(boolean equal) {
    Random random = new Random(1);
    int[] starts = new int[ROWS + 1];
    for (int row = 0; row < ROWS; row++) {
      starts[row + 1] = starts[row] + random.nextInt(10);
    }
    double[] values = random.doubles(starts[ROWS]).toArray();
    for (int row = 0; equal && row < ROWS; row++) {
      Arrays.fill(values, starts[row], starts[row + 1], random.nextDouble());
    }
    return new SparseMatrix(starts, random.ints(starts[ROWS], 0, ROWS).toArray(), values);
  }

  private static <M> double[] stepped(WideStep<M> loop, M w, int width, int offset) {
    double[][] v = arrays(new Random(2), 3, ROWS * width);
    Recurrence.Step step =
        new Recurrence.Step(1.3, -0.2, width == 8 ? 0.7 : 0, width == 8 ? 0.4 : 0);
    loop.run(w, new BlockStep(step, width, v[0], v[1], v[2], v[1]), 3, ROWS, offset);
    return v[1];
  }

  private static double[][] sums(ProbeSums loop) {
    double[][] v = arrays(new Random(3), 2, ROWS * ProbeSums.WIDTH);
    TraceMoments sums = new TraceMoments(new double[16], new double[16]);
    loop.write(v[0], v[1], 3, ROWS, sums, 8);
    return new double[][] {sums.cross(), sums.squares()};
  }

  private static double[] patch(PatchLoops loops, int length) {
    double[][] v = arrays(new Random(1), 3, 3 * ROWS);
    loops.add(v[0], v[1], length, v[2], 5);
    return v[2];
  }

  private static double[][] arrays(Random random, int count, int length) {
    double[][] arrays = new double[count][];
    Arrays.setAll(arrays, i -> random.doubles(length, -1, 1).toArray());
    return arrays;
  }
}
