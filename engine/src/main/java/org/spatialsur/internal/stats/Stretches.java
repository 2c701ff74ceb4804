package org.spatialsur.internal.stats;

/** Arithmetic on the elements {@code from} to {@code to − 1} of plain arrays. */
public final class Stretches {
  private Stretches() {}

  /** Returns their inner product, in four sums, since each addition to one waits for the last. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i + 4 <= to; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Adds {@code multiple·x} to the target, in place. */
  public static void add(double[] target, double multiple, double[] x, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += multiple * x[i];
    }
  }
}
