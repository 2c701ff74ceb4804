package org.spatialsur.internal.compute;

import org.jspecify.annotations.Nullable;

/**
 * Picks the rows of a bootstrap's samples from a table, by nothing but the seed and the draw.
 *
 * @param rows those of a sample
 * @param groups null to draw with replacement from as many rows. Otherwise the table has twice as
 *     many, and a coin for each group decides whether its rows i take rows i or {@code rows + i}
 */
public record Resampler(long seed, int rows, int @Nullable [] groups) {
  private static final int WORDS = 4;
  private static final int COINS = WORDS * Integer.SIZE;

  /** Returns the number of rows in the table. */
  public int choices() {
    return groups == null ? rows : 2 * rows;
  }

  /** Returns the picks of all rows, with some draws side by side. */
  public int[] picks(int first, int width) {
    int[] picks = new int[rows * width];
    pick(first, width, 0, rows, picks);
    return picks;
  }

  /** Writes those of rows {@code from} to {@code to − 1}, where {@code from} is a multiple of 4. */
  public void pick(int first, int width, int from, int to, int[] picks) {
    if (groups != null) {
      for (int r = 0; r < width; r++) {
        byCoins(groups, first + r, from, to, picks, r, width);
      }
      return;
    }
    long[][] words = new long[WORDS][width];
    for (int row = from; row < to; row++) {
      if (row % WORDS == 0) {
        Philox.generate(seed, Philox.RESAMPLING_STREAM, first, row / WORDS, width, words);
      }
      withReplacement(words[row % WORDS], picks, (row - from) * width);
    }
  }

  /** Writes the whole part of {@code rows} times each word's {@link Philox#uniform}. */
  private void withReplacement(long[] words, int[] picks, int at) {
    for (int r = 0; r < words.length; r++) {
      picks[at + r] = (int) (((2 * words[r] + 1) * rows) >>> 33);
    }
  }

  private void byCoins(int[] codes, int draw, int from, int to, int[] picks, int lane, int width) {
    int[] words = new int[WORDS];
    int known = -1;
    for (int row = from, at = lane; row < to; row++, at += width) {
      int coin = codes[row] & (COINS - 1);
      if (codes[row] - coin != known) {
        known = codes[row] - coin;
        Philox.generate(seed, Philox.RESAMPLING_STREAM, known, draw, words);
      }
      picks[at] = row + rows * ((words[coin / Integer.SIZE] >>> coin) & 1);
    }
  }
}
