package org.spatialsur.internal.cpu;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.spatialsur.internal.compute.Philox;

/**
 * The standard normal quantile of {@link Philox#uniform}, from a table of Taylor polynomials. Each
 * halving of the tail probability has its own cells, so a look-up needs no branch or logarithm.
 */
final class NormalQuantile {
  private static final int CELL_BITS = 7;
  private static final int CELL_SHIFT = 52 - CELL_BITS;
  private static final int TERMS = 6;

  /** A tail probability is an odd number below 2^32, times this. */
  private static final double UNIT = 0x1p-33;

  private static final int FIRST_CELL = (int) (Double.doubleToRawLongBits(1) >>> CELL_SHIFT);

  private static final double[] TABLE = table();

  private NormalQuantile() {}

  /** Writes the quantiles of the first {@code count} words. */
  static void fill(long[] words, int count, double[] quantiles) {
    for (int i = 0; i < count; i++) {
      int word = (int) words[i];
      int upper = word >> 31;
      double odd = 2.0 * (word ^ upper) + 1;
      long cell = Double.doubleToRawLongBits(odd) >>> CELL_SHIFT;
      double t = odd - centre(cell);
      int at = ((int) cell - FIRST_CELL) * TERMS;
      double high = TABLE[at + 3] + t * (TABLE[at + 4] + t * TABLE[at + 5]);
      double z = TABLE[at] + t * (TABLE[at + 1] + t * (TABLE[at + 2] + t * high));
      quantiles[i] = Double.longBitsToDouble(Double.doubleToRawLongBits(z) ^ ((long) upper << 63));
    }
  }

  private static double centre(long cell) {
    return Double.longBitsToDouble((cell << CELL_SHIFT) | (1L << (CELL_SHIFT - 1)));
  }

  /** With s = dz/dp = 1/φ(z), each derivative is a polynomial in z times a power of s. */
  private static double[] table() {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] table = new double[(32 << CELL_BITS) * TERMS];
    for (int at = 0; at < table.length; at += TERMS) {
      double z = normal.inverseCumulativeProbability(UNIT * centre(FIRST_CELL + at / TERMS));
      double s = UNIT / normal.density(z);
      double zz = z * z;
      table[at] = z;
      table[at + 1] = s;
      table[at + 2] = s * s * z / 2;
      table[at + 3] = s * s * s * (1 + 2 * zz) / 6;
      table[at + 4] = s * s * s * s * z * (7 + 6 * zz) / 24;
      table[at + 5] = s * s * s * s * s * (7 + zz * (46 + 24 * zz)) / 120;
    }
    return table;
  }
}
