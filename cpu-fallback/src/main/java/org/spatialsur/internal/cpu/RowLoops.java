package org.spatialsur.internal.cpu;

import org.spatialsur.internal.compute.Probes;

/**
 * The steps of one matrix over rows {@code from} to {@code to − 1}. Their sums are separate
 * variables, so that they stay in registers.
 */
interface RowLoops {
  int WIDE = Probes.GROUP;
  int NARROW = 4;

  /** While later vectors pass over so few rows, the processor fetches the next ones. */
  int STRIP = 32;

  /** Hears that about this many multiply-adds are coming to the wide step, at some width. */
  void expect(int width, long work);

  /** Does a whole step on one chunk. */
  void step(BlockStep step, int from, int to);

  /** Steps the eight vectors that start at an offset in each row. */
  void wide(BlockStep step, int from, int to, int offset);

  /** Steps one to four vectors from an offset. Spare sums repeat the last vector's. */
  void narrow(BlockStep step, int from, int to, int offset, int count);

  /**
   * Takes all the vectors in wide and narrow steps. The last wide step may overlap the one before
   * it, and then writes the same values again; so above a width of eight, c and d must be zero.
   */
  default void cover(BlockStep step, int from, int to) {
    int strip = step.width() > WIDE ? STRIP : to - from;
    for (int first = from; first < to; first += strip) {
      coverStrip(step, first, Math.min(to, first + strip));
    }
  }

  private void coverStrip(BlockStep step, int from, int to) {
    int width = step.width();
    int done = 0;
    for (; width >= WIDE && width - done > NARROW / 2; done += WIDE) {
      wide(step, from, to, Math.min(done, width - WIDE));
    }
    for (; done < width; done += NARROW) {
      narrow(step, from, to, done, Math.min(NARROW, width - done));
    }
  }
}
