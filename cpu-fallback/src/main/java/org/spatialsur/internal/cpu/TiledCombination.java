package org.spatialsur.internal.cpu;

/**
 * One thread's linear combinations with many terms. It copies a chunk of each column to an array of
 * its own, where the JIT compiler vectorises the sums.
 */
final class TiledCombination implements Workers.Rows {
  private static final int AT_ONCE = 4;

  private final Columns used;
  private final int[][] terms;
  private final double[][] factors;
  private final double[] out;
  private final double[][] tile;
  private final double[][] sums;

  /**
   * Column j of the result is the sum over k of {@code factors[j][k]} times column {@code
   * terms[j][k]}.
   */
  TiledCombination(Columns used, int[][] terms, double[][] factors, double[] out) {
    this.used = used;
    this.terms = terms;
    this.factors = factors;
    this.out = out;
    int length = Math.min(Workers.CHUNK, used.length());
    tile = new double[used.count()][length];
    sums = new double[AT_ONCE][length];
  }

  @Override
  public void run(int from, int to) {
    int length = to - from;
    used.gather(from, length, tile);
    for (int first = 0; first < terms.length; first += AT_ONCE) {
      int count = Math.min(AT_ONCE, terms.length - first);
      for (int j = 0; j < count; j++) {
        Streams.combine(factors[first + j], terms[first + j], tile, sums[j], length);
      }
      scatter(count, length, from * terms.length + first);
    }
  }

  /** Writes up to four adjacent columns. Spare writes repeat the last one's. */
  private void scatter(int count, int length, int start) {
    int stride = terms.length;
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    double[] s0 = sums[0];
    double[] s1 = sums[second];
    double[] s2 = sums[third];
    double[] s3 = sums[fourth];
    for (int i = 0, at = start; i < length; i++, at += stride) {
      out[at] = s0[i];
      out[at + second] = s1[i];
      out[at + third] = s2[i];
      out[at + fourth] = s3[i];
    }
  }
}
