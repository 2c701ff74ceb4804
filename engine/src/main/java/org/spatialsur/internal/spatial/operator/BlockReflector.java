package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import org.spatialsur.internal.stats.Triangular;

/**
 * A product of Householder reflections, {@code H = I − V'·T·V}, with the vectors as rows of V.
 *
 * @param vectors V
 * @param weighted T'·V
 */
record BlockReflector(double[][] vectors, double[][] weighted) {
  /**
   * Multiplies the first {@code length} columns of some rows by the H that leaves each row's zeros
   * ending one column before the next row's, and the last row with a single value.
   */
  static BlockReflector clearing(double[][] rows, int length) {
    int count = Math.min(rows.length, length);
    double[][] vectors = new double[count][];
    double[][] overlaps = new double[count][count];
    for (int k = 0; k < count; k++) {
      int end = length - k;
      double[] v = reflect(rows[rows.length - 1 - k], end, length);
      for (int i = 0; i < rows.length - 1 - k; i++) {
        DenseLu.subtract(rows[i], dot(rows[i], v, end), v, 0, end);
      }
      // With v'v = 2, the inverse of T' has these overlaps below a diagonal of ones.
      for (int j = 0; j < k; j++) {
        overlaps[k][j] = dot(vectors[j], v, end);
      }
      overlaps[k][k] = 1;
      vectors[k] = v;
    }
    double[][] weighted = Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new);
    Triangular.solveLower(overlaps, weighted);
    return new BlockReflector(vectors, weighted);
  }

  /** Moves the length of a row's first values into the last of them, by {@code I − vv'}. */
  private static double[] reflect(double[] row, int end, int length) {
    double[] v = new double[length];
    double largest = 0;
    for (int j = 0; j < end; j++) {
      largest = Math.max(largest, Math.abs(row[j]));
    }
    if (largest < Double.MIN_NORMAL) {
      return v;
    }
    // Scaled first, as what a W of low rank leaves in a row may be too small to square.
    for (int j = 0; j < end; j++) {
      v[j] = row[j] / largest;
    }
    double norm = Math.copySign(Math.sqrt(dot(v, v, end)), v[end - 1]);
    v[end - 1] += norm;
    double scale = 1 / Math.sqrt(norm * v[end - 1]);
    for (int j = 0; j < end; j++) {
      v[j] *= scale;
    }
    Arrays.fill(row, 0, end, 0);
    row[end - 1] = -norm * largest;
    return v;
  }

  /**
   * Returns the inner product of the first values, in four sums that do not wait for each other.
   */
  static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 0;
    for (; j < length - 3; j += 4) {
      s0 += a[j] * b[j];
      s1 += a[j + 1] * b[j + 1];
      s2 += a[j + 2] * b[j + 2];
      s3 += a[j + 3] * b[j + 3];
    }
    for (; j < length; j++) {
      s0 += a[j] * b[j];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
