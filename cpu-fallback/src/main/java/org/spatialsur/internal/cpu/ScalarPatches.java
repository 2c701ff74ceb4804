package org.spatialsur.internal.cpu;

/** The patch for any JVM, one lane after another. */
final class ScalarPatches implements PatchLoops {
  @Override
  public void add(double[] left, double[] right, int length, double[] sums, int at) {
    for (int lane = 0; lane < LANES; lane++) {
      addLane(left, right, lane, length, sums, at + lane);
    }
  }

  private static void addLane(
      double[] left, double[] right, int lane, int length, double[] sums, int at) {
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s20 = 0;
    double s21 = 0;
    double s22 = 0;
    for (int k = lane; k < SIDE * length; k += SIDE * LANES) {
      s00 = Fused.multiplyAdd(left[k], right[k], s00);
      s01 = Fused.multiplyAdd(left[k], right[k + LANES], s01);
      s02 = Fused.multiplyAdd(left[k], right[k + 2 * LANES], s02);
      s10 = Fused.multiplyAdd(left[k + LANES], right[k], s10);
      s11 = Fused.multiplyAdd(left[k + LANES], right[k + LANES], s11);
      s12 = Fused.multiplyAdd(left[k + LANES], right[k + 2 * LANES], s12);
      s20 = Fused.multiplyAdd(left[k + 2 * LANES], right[k], s20);
      s21 = Fused.multiplyAdd(left[k + 2 * LANES], right[k + LANES], s21);
      s22 = Fused.multiplyAdd(left[k + 2 * LANES], right[k + 2 * LANES], s22);
    }
    sums[at] += s00;
    sums[at + LANES] += s01;
    sums[at + 2 * LANES] += s02;
    sums[at + 3 * LANES] += s10;
    sums[at + 4 * LANES] += s11;
    sums[at + 5 * LANES] += s12;
    sums[at + 6 * LANES] += s20;
    sums[at + 7 * LANES] += s21;
    sums[at + 8 * LANES] += s22;
  }
}
