package org.spatialsur.internal.cpu;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The patch with its four lanes in one vector. */
final class VectorPatches implements PatchLoops {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  @Override
  public void add(double[] left, double[] right, int length, double[] sums, int at) {
    DoubleVector zero = DoubleVector.zero(FOUR);
    DoubleVector s00 = zero;
    DoubleVector s01 = zero;
    DoubleVector s02 = zero;
    DoubleVector s10 = zero;
    DoubleVector s11 = zero;
    DoubleVector s12 = zero;
    DoubleVector s20 = zero;
    DoubleVector s21 = zero;
    DoubleVector s22 = zero;
    for (int k = 0; k < SIDE * length; k += SIDE * LANES) {
      DoubleVector y0 = DoubleVector.fromArray(FOUR, right, k);
      DoubleVector y1 = DoubleVector.fromArray(FOUR, right, k + LANES);
      DoubleVector y2 = DoubleVector.fromArray(FOUR, right, k + 2 * LANES);
      DoubleVector x0 = DoubleVector.fromArray(FOUR, left, k);
      s00 = multiplyAdd(x0, y0, s00);
      s01 = multiplyAdd(x0, y1, s01);
      s02 = multiplyAdd(x0, y2, s02);
      DoubleVector x1 = DoubleVector.fromArray(FOUR, left, k + LANES);
      s10 = multiplyAdd(x1, y0, s10);
      s11 = multiplyAdd(x1, y1, s11);
      s12 = multiplyAdd(x1, y2, s12);
      DoubleVector x2 = DoubleVector.fromArray(FOUR, left, k + 2 * LANES);
      s20 = multiplyAdd(x2, y0, s20);
      s21 = multiplyAdd(x2, y1, s21);
      s22 = multiplyAdd(x2, y2, s22);
    }
    s00.add(DoubleVector.fromArray(FOUR, sums, at)).intoArray(sums, at);
    s01.add(DoubleVector.fromArray(FOUR, sums, at + LANES)).intoArray(sums, at + LANES);
    s02.add(DoubleVector.fromArray(FOUR, sums, at + 2 * LANES)).intoArray(sums, at + 2 * LANES);
    s10.add(DoubleVector.fromArray(FOUR, sums, at + 3 * LANES)).intoArray(sums, at + 3 * LANES);
    s11.add(DoubleVector.fromArray(FOUR, sums, at + 4 * LANES)).intoArray(sums, at + 4 * LANES);
    s12.add(DoubleVector.fromArray(FOUR, sums, at + 5 * LANES)).intoArray(sums, at + 5 * LANES);
    s20.add(DoubleVector.fromArray(FOUR, sums, at + 6 * LANES)).intoArray(sums, at + 6 * LANES);
    s21.add(DoubleVector.fromArray(FOUR, sums, at + 7 * LANES)).intoArray(sums, at + 7 * LANES);
    s22.add(DoubleVector.fromArray(FOUR, sums, at + 8 * LANES)).intoArray(sums, at + 8 * LANES);
  }

  private static DoubleVector multiplyAdd(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Fused.IN_HARDWARE ? a.fma(b, c) : a.mul(b).add(c);
  }
}
