package org.spatialsur.internal.cpu;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * The steps of any matrix, from its compressed rows. They have no registers to spare for more
 * arrays, so they find the previous vector in y, and leave the source to a pass of its own.
 */
final class WeightedLoops implements RowLoops {
  /** The wide step to use, which hears of work in multiply-adds. */
  static final Simd<WideStep<SparseMatrix>> STEPS =
      new Simd<>(
          WeightedLoops::scalarStep,
          "VectorWeightedStep",
          step -> step.exercise(WideStep.sample()),
          2_000_000_000);

  private final SparseMatrix w;

  WeightedLoops(SparseMatrix w) {
    this.w = w;
  }

  @Override
  public void expect(int width, long work) {
    STEPS.expect(work);
  }

  @Override
  public void wide(BlockStep step, int from, int to, int offset) {
    STEPS.current().run(w, step, from, to, offset);
  }

  @Override
  public void step(BlockStep step, int from, int to) {
    int first = from * step.width();
    int end = to * step.width();
    if (step.coefficients().previous() == 0) {
      Arrays.fill(step.y(), first, end, 0);
    } else if (step.previous() != step.y()) {
      System.arraycopy(step.previous(), first, step.y(), first, end - first);
    }
    cover(step, from, to);
    if (step.coefficients().source() != 0) {
      Streams.addMultiple(step.coefficients().source(), step.source(), step.y(), first, end);
    }
  }

  @Override
  public void narrow(BlockStep step, int from, int to, int offset, int count) {
    int[] starts = w.rowStarts();
    int[] columns = w.columns();
    double[] values = w.values();
    double[] x = step.x();
    double[] y = step.y();
    int width = step.width();
    double a = step.coefficients().product();
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    int e = starts[from];
    for (int row = from; row < to; row++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (long end = starts[row + 1]; e < end; e++) {
        int at = columns[e] * width + offset;
        double weight = values[e];
        s0 += weight * x[at];
        s1 += weight * x[at + second];
        s2 += weight * x[at + third];
        s3 += weight * x[at + fourth];
      }
      int at = row * width + offset;
      s0 = a * s0 + b * x[at] + c * y[at];
      s1 = a * s1 + b * x[at + second] + c * y[at + second];
      s2 = a * s2 + b * x[at + third] + c * y[at + third];
      s3 = a * s3 + b * x[at + fourth] + c * y[at + fourth];
      y[at] = s0;
      y[at + second] = s1;
      y[at + third] = s2;
      y[at + fourth] = s3;
    }
  }

  static void scalarStep(SparseMatrix w, BlockStep step, int from, int to, int offset) {
    int[] starts = w.rowStarts();
    int[] columns = w.columns();
    double[] values = w.values();
    double[] x = step.x();
    double[] y = step.y();
    int width = step.width();
    double a = step.coefficients().product();
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    int e = starts[from];
    for (int row = from; row < to; row++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
      for (long end = starts[row + 1]; e < end; e++) {
        int at = columns[e] * width + offset;
        double weight = values[e];
        // The two ends come first, so that their bounds checks cover the others.
        s0 += weight * x[at];
        s7 += weight * x[at + 7];
        s1 += weight * x[at + 1];
        s2 += weight * x[at + 2];
        s3 += weight * x[at + 3];
        s4 += weight * x[at + 4];
        s5 += weight * x[at + 5];
        s6 += weight * x[at + 6];
      }
      int at = row * width + offset;
      y[at] = a * s0 + b * x[at] + c * y[at];
      y[at + 7] = a * s7 + b * x[at + 7] + c * y[at + 7];
      y[at + 1] = a * s1 + b * x[at + 1] + c * y[at + 1];
      y[at + 2] = a * s2 + b * x[at + 2] + c * y[at + 2];
      y[at + 3] = a * s3 + b * x[at + 3] + c * y[at + 3];
      y[at + 4] = a * s4 + b * x[at + 4] + c * y[at + 4];
      y[at + 5] = a * s5 + b * x[at + 5] + c * y[at + 5];
      y[at + 6] = a * s6 + b * x[at + 6] + c * y[at + 6];
    }
  }
}
