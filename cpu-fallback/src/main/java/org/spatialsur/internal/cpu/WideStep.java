package org.spatialsur.internal.cpu;

import java.util.Arrays;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A step on eight vectors, as {@link RowLoops#wide}. A scalar one and its vector twin do the same
 * operations in the same order, so one may replace the other in the middle of a job.
 *
 * @param <M> the form of the matrix
 */
interface WideStep<M> {
  void run(M w, BlockStep step, int from, int to, int offset);

  /** Returns rows to rehearse on, of many lengths so that the JIT compiler sees every branch. */
  static SparseMatrix sample() {
    int size = Simd.Exercise.LONG;
    int[] starts = new int[size + 1];
    for (int row = 0; row < size; row++) {
      starts[row + 1] = starts[row] + (row % 10 == 0 ? row / 10 : 6);
    }
    double[] ones = new double[starts[size]];
    Arrays.fill(ones, 1);
    return new SparseMatrix(starts, new int[starts[size]], ones);
  }

  /** Returns this step at work on a form of the {@link #sample}. */
  default Simd.Exercise exercise(M w) {
    double[] x = new double[Simd.Exercise.LONG * RowLoops.WIDE];
    double[] y = new double[x.length];
    BlockStep step = new BlockStep(new Recurrence.Step(1, 1, 1, 1), RowLoops.WIDE, x, y, x, y);
    return (from, to) -> run(w, step, from, to, 0);
  }
}
