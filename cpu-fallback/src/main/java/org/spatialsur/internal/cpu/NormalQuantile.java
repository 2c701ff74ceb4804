package org.spatialsur.internal.cpu;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.spatialsur.internal.compute.Philox;

/**
 * The standard normal quantile z of {@link Philox#uniform}, from a table of polynomials. With x the
 * signed word plus a half, the nearer tail has the probability |x|/2^32, and z/x depends on |x|
 * alone. Each halving of |x| has its own cells, so a look-up needs no branch or logarithm.
 */
final class NormalQuantile {
  private static final int CELL_BITS = 7;
  private static final int CELL_SHIFT = 52 - CELL_BITS;

  /** |x| has one of 32 exponents, which the exponent's low bits tell apart. */
  private static final int CELLS = 32 << CELL_BITS;

  /** A cell holds six coefficients and its centre, in a cache line's room. */
  private static final int ROOM = 8;

  private static final int CENTRE = 6;
  private static final double UNIT = 0x1p-32;
  private static final double[] TABLE = table();

  private NormalQuantile() {}

  /** Writes the quantiles of the first {@code count} words. */
  static void fill(int[] words, int count, double[] quantiles) {
    for (int i = 0; i < count; i++) {
      double x = Halves.of(2L * words[i] + 1);
      int at = cell(x) * ROOM;
      double t = Math.abs(x) - TABLE[at + CENTRE];
      double square = t * t;
      double low = Fused.multiplyAdd(t, TABLE[at + 1], TABLE[at]);
      double middle = Fused.multiplyAdd(t, TABLE[at + 3], TABLE[at + 2]);
      double high = Fused.multiplyAdd(t, TABLE[at + 5], TABLE[at + 4]);
      quantiles[i] = x * Fused.multiplyAdd(square, Fused.multiplyAdd(square, high, middle), low);
    }
  }

  private static int cell(double x) {
    return (int) (Double.doubleToRawLongBits(x) >>> CELL_SHIFT) & (CELLS - 1);
  }

  private static double[] table() {
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] table = new double[CELLS * ROOM];
    for (int number = 0; number < CELLS; number++) {
      double halfWidth = Math.scalb(0.5, (number >> CELL_BITS) - 1 - CELL_BITS);
      double centre = halfWidth * (2 * ((1 << CELL_BITS) + number % (1 << CELL_BITS)) + 1);
      double[] terms = taylor(normal, centre);
      int at = cell(centre) * ROOM;
      System.arraycopy(terms, 0, table, at, CENTRE);
      // Chebyshev's polynomial of degree six folds all but 1/32 of that term into the lower ones.
      double square = halfWidth * halfWidth;
      table[at + 4] += terms[6] * square * 3 / 2;
      table[at + 2] -= terms[6] * square * square * 9 / 16;
      table[at] += terms[6] * square * square * square / 32;
      table[at + CENTRE] = centre;
    }
    return table;
  }

  /**
   * Returns the Taylor coefficients of z/x. With s = dz/dx, which is a multiple of 1/φ(z), each
   * derivative of z is a polynomial in z times a power of s.
   */
  private static double[] taylor(NormalDistribution normal, double x) {
    double z = normal.inverseCumulativeProbability(UNIT * x);
    double s = UNIT / normal.density(z);
    double zz = z * z;
    double[] terms = {
      z,
      1,
      z / 2,
      (1 + 2 * zz) / 6,
      z * (7 + 6 * zz) / 24,
      (7 + zz * (46 + 24 * zz)) / 120,
      z * (127 + zz * (326 + 120 * zz)) / 720
    };
    double power = 1;
    for (int k = 0; k < terms.length; k++, power *= s) {
      terms[k] = (terms[k] * power - (k == 0 ? 0 : terms[k - 1])) / x;
    }
    return terms;
  }
}
