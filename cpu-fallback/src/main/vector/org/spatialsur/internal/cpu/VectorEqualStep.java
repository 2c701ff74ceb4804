package org.spatialsur.internal.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twin of {@link EqualLoops#scalarStep} at a width of eight, on two vectors of four. Past some
 * 50 vector operations in a method, Java 17's compiler stops inlining and boxes the vectors. So the
 * head is a loop, which it unrolls later, and there are no helper methods.
 */
final class VectorEqualStep implements WideStep<EqualRows> {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final int HALF = RowLoops.WIDE / 2;
  private static final int HEAD = EqualRows.HEAD;

  @Override
  public void run(EqualRows w, BlockStep step, int from, int to, int offset) {
    int[] heads = w.heads;
    double[] factors = w.factors;
    double[] x = step.x();
    double[] previous = step.previous();
    double[] source = step.source();
    double[] y = step.y();
    double a = step.coefficients().product();
    DoubleVector b = DoubleVector.broadcast(FOUR, step.coefficients().current());
    DoubleVector c = DoubleVector.broadcast(FOUR, step.coefficients().previous());
    DoubleVector d = DoubleVector.broadcast(FOUR, step.coefficients().source());
    for (int row = from; row < to; row++) {
      int p = heads[row * HEAD] * RowLoops.WIDE;
      DoubleVector low = DoubleVector.fromArray(FOUR, x, p);
      DoubleVector high = DoubleVector.fromArray(FOUR, x, p + HALF);
      for (int k = 1; k < HEAD - 1; k += 2) {
        p = heads[row * HEAD + k] * RowLoops.WIDE;
        low = low.add(DoubleVector.fromArray(FOUR, x, p));
        high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
        p = heads[row * HEAD + k + 1] * RowLoops.WIDE;
        low = low.add(DoubleVector.fromArray(FOUR, x, p));
        high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      }
      p = heads[row * HEAD + 7] * RowLoops.WIDE;
      DoubleVector last = DoubleVector.broadcast(FOUR, factors[2 * row]);
      low = low.add(last.mul(DoubleVector.fromArray(FOUR, x, p)));
      high = high.add(last.mul(DoubleVector.fromArray(FOUR, x, p + HALF)));
      DoubleVector factor = DoubleVector.broadcast(FOUR, a * factors[2 * row + 1]);
      int at = row * RowLoops.WIDE;
      factor
          .mul(low)
          .add(
              b.mul(DoubleVector.fromArray(FOUR, x, at))
                  .add(c.mul(DoubleVector.fromArray(FOUR, previous, at)))
                  .add(d.mul(DoubleVector.fromArray(FOUR, source, at))))
          .intoArray(y, at);
      factor
          .mul(high)
          .add(
              b.mul(DoubleVector.fromArray(FOUR, x, at + HALF))
                  .add(c.mul(DoubleVector.fromArray(FOUR, previous, at + HALF)))
                  .add(d.mul(DoubleVector.fromArray(FOUR, source, at + HALF))))
          .intoArray(y, at + HALF);
    }
  }
}
