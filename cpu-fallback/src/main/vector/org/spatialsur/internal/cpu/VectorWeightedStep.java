package org.spatialsur.internal.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.spatialsur.internal.compute.SparseMatrix;

/** The twin of {@link WeightedLoops#scalarStep}, on two vectors of four. */
final class VectorWeightedStep implements WideStep<SparseMatrix> {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final int HALF = RowLoops.WIDE / 2;

  @Override
  public void run(SparseMatrix w, BlockStep step, int from, int to, int offset) {
    int[] starts = w.rowStarts();
    int[] columns = w.columns();
    double[] values = w.values();
    double[] x = step.x();
    double[] y = step.y();
    int width = step.width();
    DoubleVector zero = DoubleVector.zero(FOUR);
    DoubleVector a = DoubleVector.broadcast(FOUR, step.coefficients().product());
    DoubleVector b = DoubleVector.broadcast(FOUR, step.coefficients().current());
    DoubleVector c = DoubleVector.broadcast(FOUR, step.coefficients().previous());
    int e = starts[from];
    for (int row = from; row < to; row++) {
      DoubleVector low = zero;
      DoubleVector high = zero;
      for (long end = starts[row + 1]; e < end; e++) {
        int at = columns[e] * width + offset;
        DoubleVector weight = DoubleVector.broadcast(FOUR, values[e]);
        low = low.add(weight.mul(DoubleVector.fromArray(FOUR, x, at)));
        high = high.add(weight.mul(DoubleVector.fromArray(FOUR, x, at + HALF)));
      }
      int at = row * width + offset;
      a.mul(low)
          .add(b.mul(DoubleVector.fromArray(FOUR, x, at)))
          .add(c.mul(DoubleVector.fromArray(FOUR, y, at)))
          .intoArray(y, at);
      a.mul(high)
          .add(b.mul(DoubleVector.fromArray(FOUR, x, at + HALF)))
          .add(c.mul(DoubleVector.fromArray(FOUR, y, at + HALF)))
          .intoArray(y, at + HALF);
    }
  }
}
