package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * Products with a W that is mostly full, as inner products of its rows with the vectors. Stretches
 * of rows are expanded as they are needed, so that no second copy of W is held.
 */
final class DenseProduct implements IntConsumer {
  private static final int SIDE = PatchLoops.SIDE;
  private static final int LANES = PatchLoops.LANES;
  private static final int TILE = 512;
  private static final int ROWS_PER_TASK = 8 * SIDE;

  /** Below this share of non-zero entries, skipping the zeros is quicker. */
  private static final double LEAST_SHARE = 0.3;

  private final SparseMatrix w;
  private final BlockStep step;

  /** The vectors, by tile and triple. */
  private final double[][][] packed;

  private final double[] ownTriple = new double[SIDE * TILE];
  private final int[] cursors = new int[ROWS_PER_TASK];
  private final double[] sums;

  private DenseProduct(SparseMatrix w, BlockStep step, double[][][] packed) {
    this.w = w;
    this.step = step;
    this.packed = packed;
    sums = new double[place(ROWS_PER_TASK, 0)];
  }

  static boolean suits(SparseMatrix w) {
    return w.isDense() && w.entries() >= LEAST_SHARE * w.size() * w.size();
  }

  /** Returns {@code alpha·W·x + beta·x}. */
  static Block multiply(
      SparseMatrix w, double alpha, Block block, double beta, Workers workers, Recycler recycler) {
    CpuBlock result = CpuBlock.unfilled(block, block.columns(), recycler);
    double[] x = CpuBlock.valuesOf(block);
    Recurrence.Step product = new Recurrence.Step(alpha, beta, 0, 0);
    run(
        w,
        new BlockStep(product, x.length / w.size(), x, x, x, CpuBlock.valuesOf(result)),
        workers);
    return result;
  }

  /** Runs a solver's iteration on all right-hand sides at once. */
  static Block solve(SparseMatrix w, Block given, Recurrence iteration, Workers workers) {
    List<Recurrence.Step> steps = iteration.steps();
    double[] source = CpuBlock.valuesOf(given);
    double[] previous = new double[source.length];
    double[] current = new double[source.length];
    Streams.scale(steps.get(0).source(), source, current, 0, source.length);
    for (Recurrence.Step step : steps.subList(1, steps.size())) {
      double[] next = previous;
      run(
          w,
          new BlockStep(step, source.length / w.size(), current, previous, source, next),
          workers);
      previous = current;
      current = next;
    }
    return new CpuBlock(given.rows(), given.periods(), given.columns(), current, null);
  }

  private static void run(SparseMatrix w, BlockStep step, Workers workers) {
    int size = w.size();
    Columns vectors = new Columns(List.of(new CpuBlock(size, 1, step.width(), step.x(), null)));
    double[][][] packed =
        new double[Workers.pieces(size, TILE)][Workers.pieces(step.width(), SIDE)]
            [SIDE * Math.min(TILE, wholeLanes(size))];
    for (int tile = 0; tile < packed.length; tile++) {
      Triples.pack(vectors, tile * TILE, Math.min(TILE, size - tile * TILE), packed[tile]);
    }
    long work = (long) size * size * Math.max(SIDE, step.width());
    // A product with a dense W seldom comes alone.
    PatchLoops.CHOICE.expect(16 * work);
    workers.run(Workers.pieces(size, ROWS_PER_TASK), work, () -> new DenseProduct(w, step, packed));
  }

  @Override
  public void accept(int task) {
    int first = task * ROWS_PER_TASK;
    int rows = Math.min(ROWS_PER_TASK, w.size() - first);
    System.arraycopy(w.rowStarts(), first, cursors, 0, rows);
    Arrays.fill(sums, 0);
    PatchLoops loops = PatchLoops.CHOICE.current();
    for (int tile = 0; tile < packed.length; tile++) {
      int length = wholeLanes(Math.min(TILE, w.size() - tile * TILE));
      for (int r = 0; r < rows; r += SIDE) {
        expand(first, r, Math.min(rows, r + SIDE), tile * TILE, length);
        for (int t = 0; t < packed[tile].length; t++) {
          loops.add(ownTriple, packed[tile][t], length, sums, place(r, t * SIDE));
        }
      }
    }
    for (int r = 0; r < rows; r++) {
      finish(first + r, r);
    }
  }

  /** Puts a stretch of some of the task's rows into the triple. */
  private void expand(int first, int fromRow, int toRow, int from, int length) {
    boolean cleared = false;
    for (int r = fromRow; r < toRow && !cleared; r++) {
      if (!isFull(first + r, cursors[r], from, length)) {
        Arrays.fill(ownTriple, 0);
        cleared = true;
      }
    }
    for (int r = fromRow; r < toRow; r++) {
      cursors[r] =
          isFull(first + r, cursors[r], from, length)
              ? copy(w.values(), cursors[r], length, ownTriple, (r - fromRow) * LANES)
              : scatter(cursors[r], w.rowStarts()[first + r + 1], from, r - fromRow);
    }
  }

  private boolean isFull(int row, int cursor, int from, int length) {
    return length <= w.rowStarts()[row + 1] - cursor
        && w.columns()[cursor + length - 1] == from + length - 1;
  }

  private static int copy(double[] values, int cursor, int length, double[] triple, int start) {
    for (int g = 0; g < length / LANES; g++) {
      triple[g * SIDE * LANES + start] = values[g * LANES + cursor];
      triple[g * SIDE * LANES + start + 1] = values[g * LANES + cursor + 1];
      triple[g * SIDE * LANES + start + 2] = values[g * LANES + cursor + 2];
      triple[g * SIDE * LANES + start + 3] = values[g * LANES + cursor + 3];
    }
    return cursor + length;
  }

  private int scatter(int cursor, int end, int from, int side) {
    int[] columns = w.columns();
    double[] values = w.values();
    int k = cursor;
    for (; k < end && columns[k] < from + TILE; k++) {
      ownTriple[PatchLoops.place(side, columns[k] & (TILE - 1))] = values[k];
    }
    return k;
  }

  private void finish(int row, int r) {
    Recurrence.Step by = step.coefficients();
    for (int j = 0, at = row * step.width(); j < step.width(); j++, at++) {
      step.y()[at] =
          by.product() * PatchLoops.total(sums, place(r, j), r % SIDE, j % SIDE)
              + by.current() * step.x()[at]
              + by.previous() * step.previous()[at]
              + by.source() * step.source()[at];
    }
  }

  /** Returns where the patch of one of the task's rows and a vector has its sums. */
  private int place(int r, int j) {
    return (r / SIDE * packed[0].length + j / SIDE) * PatchLoops.SUMS;
  }

  private static int wholeLanes(int length) {
    return LANES * Workers.pieces(length, LANES);
  }
}
