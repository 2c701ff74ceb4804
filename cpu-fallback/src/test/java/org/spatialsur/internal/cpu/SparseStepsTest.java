package org.spatialsur.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;

class SparseStepsTest {
  private static final int ROWS = 600;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"true, 10, true", "true, 20, false", "true, 3, false", "false, 10, false"})
  void agreeWithPlainLoopsAtEveryWidth(boolean equal, int longest, boolean hasHeads) {
    SparseMatrix w = matrix(ROWS, equal, longest);
    assertThat(EqualRows.of(w, Workers.SERIAL).isPresent()).isEqualTo(hasHeads);
    CpuEngine engine = new CpuEngine(Workers.SERIAL);
    DeviceMatrix resident = engine.upload(w);
    for (int width = 1; width <= 21; width++) {
      double[] x = random.doubles((long) ROWS * width, -1, 1).toArray();
      Block block = engine.upload(ROWS, 1, width, x);
      assertArrayEquals(
          plainStep(w, new Recurrence.Step(0.7, -2, 0, 0), x, x, x),
          engine.download(engine.multiply(resident, 0.7, block, -2)),
          1e-13);
      Recurrence iteration = recurrence(1 + width % 5);
      assertArrayEquals(
          plainSolve(w, iteration, x),
          engine.download(engine.solve(resident, block, iteration)),
          1e-13);
    }
  }

  @Test
  void noticeOneUnequalWeightAnywhere() {
    SparseMatrix w = matrix(ROWS, true, 10);
    for (int row : new int[] {0, 255, 256, ROWS - 1}) {
      double[] values = w.values().clone();
      values[w.rowStarts()[row + 1] - 1] *= 1 + 1e-15;
      assertThat(EqualRows.of(new SparseMatrix(w.rowStarts(), w.columns(), values), Workers.SERIAL))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 8", "false, 3", "false, 8"})
  void giveTheSameBitsWhenThreadsShareEachStep(boolean equal, int width) {
    int rows = 20_011;
    CpuMatrix w = new CpuMatrix(matrix(rows, equal, 10));
    double[] x = random.doubles((long) rows * width).toArray();
    Recurrence steps = recurrence(6);
    assertArrayEquals(recurrences(w, x, steps, 1), recurrences(w, x, steps, 3));
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 3", "false, 2"})
  void giveTheSameBitsWhenStepsFollowEachOtherDownABand(boolean equal, int threads) {
    int rows = 60_001;
    SparseMatrix band = matrix(rows, equal, 10);
    for (int row = 0; row < rows; row++) {
      for (int e = band.rowStarts()[row]; e < band.rowStarts()[row + 1]; e++) {
        band.columns()[e] = Math.max(0, Math.min(rows - 1, row + random.nextInt(3001) - 1500));
      }
    }
    CpuMatrix w = new CpuMatrix(band);
    Recurrence steps = recurrence(11);
    int manyThreads = SweepOrder.MOST_DEPTH + 1;
    assertThat(SweepOrder.of(w, 8, 10, threads).depth()).isGreaterThan(2);
    assertThat(SweepOrder.of(w, 8, 10, manyThreads).depth()).isOne();
    double[] x = random.doubles(rows * 8L).toArray();
    assertArrayEquals(recurrences(w, x, steps, manyThreads), recurrences(w, x, steps, threads));
  }

  @Test
  void leaveNoThreadWaitingAfterAFailure() {
    CpuMatrix w = new CpuMatrix(matrix(20_011, true, 10));
    Workers.Rows failing =
        (from, to) -> {
          if (from == 0) {
            throw new IllegalStateException("Failed.");
          }
        };
    assertThatThrownBy(() -> Sweeps.run(w, 8, 5, pass -> failing, pass -> {}, new Workers(3)))
        .hasMessage("Failed.");
  }

  private static double[][] recurrences(CpuMatrix w, double[] x, Recurrence steps, int threads) {
    CpuEngine engine = new CpuEngine(new Workers(threads));
    Block block = engine.upload(w.size(), 1, x.length / w.size(), x);
    return new double[][] {
      engine.download(engine.solve(w, block, steps)),
      engine.traceMoments(w, steps, new Probes(1, 0, 8, 1024), true).cross()
    };
  }

  /** Some rows are empty, and the second is a hub. Those at the ends of chunks have two entries. */
  private SparseMatrix matrix(int size, boolean equal, int longest) {
    int[] starts = new int[size + 1];
    for (int row = 0; row < size; row++) {
      boolean edge = (row + 1) % Workers.CHUNK < 2 || row == size - 1;
      starts[row + 1] =
          starts[row] + (row == 1 ? size / 2 : edge ? 2 : random.nextInt(longest + 1));
    }
    double[] values = new double[starts[size]];
    for (int row = 0; row < size; row++) {
      Arrays.fill(values, starts[row], starts[row + 1], 1.0 / (starts[row + 1] - starts[row]));
    }
    for (int e = 0; !equal && e < values.length; e++) {
      values[e] *= random.nextDouble();
    }
    return new SparseMatrix(starts, random.ints(values.length, 0, size).toArray(), values);
  }

  private Recurrence recurrence(int steps) {
    return new Recurrence(
        Stream.generate(() -> random.doubles(4, -1, 1).toArray())
            .map(c -> new Recurrence.Step(c[0], c[1], c[2], c[3]))
            .limit(steps)
            .toList());
  }

  private static double[] plainSolve(SparseMatrix w, Recurrence iteration, double[] source) {
    double[] previous = new double[source.length];
    double[] current = previous;
    for (Recurrence.Step step : iteration.steps()) {
      double[] next = plainStep(w, step, current, previous, source);
      previous = current;
      current = next;
    }
    return current;
  }

  private static double[] plainStep(
      SparseMatrix w, Recurrence.Step step, double[] x, double[] previous, double[] source) {
    int width = x.length / w.size();
    double[] y = new double[x.length];
    for (int i = 0; i < y.length; i++) {
      y[i] = step.current() * x[i] + step.previous() * previous[i] + step.source() * source[i];
      for (int e = w.rowStarts()[i / width]; e < w.rowStarts()[i / width + 1]; e++) {
        y[i] += step.product() * w.values()[e] * x[w.columns()[e] * width + i % width];
      }
    }
    return y;
  }
}
