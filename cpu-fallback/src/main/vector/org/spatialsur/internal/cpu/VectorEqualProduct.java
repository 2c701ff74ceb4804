package org.spatialsur.internal.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link EqualLoops#scalarStep} at any width, for steps whose c and d are zero. */
final class VectorEqualProduct implements WideStep<EqualRows> {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;
  private static final int HALF = RowLoops.WIDE / 2;
  private static final int HEAD = EqualRows.HEAD;

  @Override
  public void run(EqualRows w, BlockStep step, int from, int to, int offset) {
    int[] heads = w.heads;
    double[] factors = w.factors;
    double[] x = step.x();
    double[] y = step.y();
    int width = step.width();
    double a = step.coefficients().product();
    DoubleVector b = DoubleVector.broadcast(FOUR, step.coefficients().current());
    for (int row = from; row < to; row++) {
      int p = heads[row * HEAD] * width + offset;
      DoubleVector low = DoubleVector.fromArray(FOUR, x, p);
      DoubleVector high = DoubleVector.fromArray(FOUR, x, p + HALF);
      p = heads[row * HEAD + 1] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 2] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 3] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 4] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 5] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 6] * width + offset;
      low = low.add(DoubleVector.fromArray(FOUR, x, p));
      high = high.add(DoubleVector.fromArray(FOUR, x, p + HALF));
      p = heads[row * HEAD + 7] * width + offset;
      DoubleVector last = DoubleVector.broadcast(FOUR, factors[2 * row]);
      low = low.add(last.mul(DoubleVector.fromArray(FOUR, x, p)));
      high = high.add(last.mul(DoubleVector.fromArray(FOUR, x, p + HALF)));
      DoubleVector factor = DoubleVector.broadcast(FOUR, a * factors[2 * row + 1]);
      int at = row * width + offset;
      factor.mul(low).add(b.mul(DoubleVector.fromArray(FOUR, x, at))).intoArray(y, at);
      at += HALF;
      factor.mul(high).add(b.mul(DoubleVector.fromArray(FOUR, x, at))).intoArray(y, at);
    }
  }
}
