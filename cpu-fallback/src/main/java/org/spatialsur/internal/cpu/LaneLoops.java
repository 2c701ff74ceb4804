package org.spatialsur.internal.cpu;

/** Loops over the lanes of some rows. The JIT compiler would not vectorise longer bodies. */
final class LaneLoops {
  private LaneLoops() {}

  /** Scales y, and adds the multiples {@code values[e]} of the rows {@code x[index[e]]}. */
  static void change(
      double[] y, double scale, double[][] x, int[] index, double[] values, int from, int to) {
    int e = from;
    do {
      // Terms beyond the last are zero times y.
      int left = to - e;
      addFour(
          y,
          e == from ? scale : 1,
          left > 0 ? x[index[e]] : y,
          left > 1 ? x[index[e + 1]] : y,
          left > 2 ? x[index[e + 2]] : y,
          left > 3 ? x[index[e + 3]] : y,
          left > 0 ? values[e] : 0,
          left > 1 ? values[e + 1] : 0,
          left > 2 ? values[e + 2] : 0,
          left > 3 ? values[e + 3] : 0);
      e += 4;
    } while (e < to);
  }

  /** Adds multiples of all the rows, whose number is a multiple of four. */
  static void addMultiples(double[] y, double[][] x, double[] values, int first, int stride) {
    for (int i = 0, at = first; i < x.length; i += 4, at += 4 * stride) {
      addFour(
          y,
          1,
          x[i],
          x[i + 1],
          x[i + 2],
          x[i + 3],
          values[at],
          values[at + stride],
          values[at + 2 * stride],
          values[at + 3 * stride]);
    }
  }

  /** Adds the products of two lists of rows, whose number is even. */
  static void addProducts(double[] y, double[][] x, double[][] z) {
    for (int i = 0; i < x.length; i += 2) {
      addTwoProducts(y, x[i], z[i], x[i + 1], z[i + 1]);
    }
  }

  /** Fills the lanes with one column of a table's picked rows. */
  static void gather(double[] y, double[] table, int columns, int j, int[] picks, int at) {
    for (int r = 0; r < y.length; r++) {
      y[r] = table[picks[at + r] * columns + j];
    }
  }

  private static void addFour(
      double[] y,
      double scale,
      double[] a,
      double[] b,
      double[] c,
      double[] d,
      double ofA,
      double ofB,
      double ofC,
      double ofD) {
    for (int r = 0; r < y.length; r++) {
      y[r] = scale * y[r] + ofA * a[r] + ofB * b[r] + ofC * c[r] + ofD * d[r];
    }
  }

  private static void addTwoProducts(double[] y, double[] a, double[] b, double[] c, double[] d) {
    for (int r = 0; r < y.length; r++) {
      y[r] = y[r] + a[r] * b[r] + c[r] * d[r];
    }
  }
}
