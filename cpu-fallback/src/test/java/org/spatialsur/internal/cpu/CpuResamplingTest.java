package org.spatialsur.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.Resampler;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.compute.Substitution;

class CpuResamplingTest {
  private static final int ROWS = 700;
  private static final int DRAWS = 70;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void neitherTheHeapNorTheThreadsChangeABit(boolean factored) {
    Resampling plan = plan(factored);
    assertThat(plan.isFactored()).isEqualTo(factored);
    double[] expected = products(plan, 1, 1L << 32);
    for (long heapBytes : new long[] {1, 300_000, 2_000_000, 1L << 32}) {
      assertArrayEquals(expected, products(plan, 3, heapBytes));
    }
  }

  private static double[] products(Resampling plan, int threads, long heapBytes) {
    return new CpuResampling(new Workers(threads), heapBytes)
        .products(plan, 5, DRAWS).stream()
            .flatMap(draw -> List.of(draw.withFixed(), draw.among()).stream())
            .flatMapToDouble(matrix -> Arrays.stream(matrix.data))
            .toArray();
  }

  /** A product and a solve, on a ring in which each row reads the one before it. */
  private Resampling plan(boolean factored) {
    CpuEngine engine = new CpuEngine(Workers.SERIAL);
    int[] before = IntStream.range(0, ROWS).map(row -> (row + ROWS - 1) % ROWS).toArray();
    DeviceMatrix w =
        engine.upload(
            new SparseMatrix(IntStream.rangeClosed(0, ROWS).toArray(), before, values(ROWS)));
    Substitution factors =
        new Substitution(
            IntStream.range(0, ROWS).toArray(),
            values(ROWS),
            IntStream.rangeClosed(0, ROWS).map(row -> Math.max(0, row - 1)).toArray(),
            IntStream.range(0, ROWS - 1).toArray(),
            values(ROWS - 1));
    Recurrence.Step step = new Recurrence.Step(0.5, 0, 0, 1);
    List<Resampling.Step> steps =
        List.of(
            new Resampling.Step(1, w, null, null),
            new Resampling.Step(
                2, w, new Recurrence(List.of(step, step, step)), factored ? factors : null));
    return new Resampling(
        new Resampler(1, ROWS, null),
        engine.upload(ROWS, 1, 2, values(2 * ROWS)),
        new Resampling.Derivation(steps, List.of(3, 0)),
        engine.upload(ROWS, 1, 3, values(3 * ROWS)));
  }

  private double[] values(int count) {
    return random.doubles(count, -1, 1).toArray();
  }
}
