package org.spatialsur.internal.compute;

import java.util.Arrays;

/**
 * {@link Philox} for hundreds of consecutive indices. A round is a loop over them, which the JIT
 * compiler vectorises. Java has no vector instruction for the high word of a product, so it is put
 * together from products of 16-bit halves.
 */
public final class PhiloxBatch {
  private static final int HALF = 16;
  private static final int LOW_HALF = 0xFFFF;

  /** The halves of this factor add up to less than 2^16, so the middle products fit one word. */
  private static final int FIRST = (int) Philox.FIRST_FACTOR;

  /** Those of the second factor do not, but those of 2^32 less that factor do. */
  private static final int REST = -(int) Philox.SECOND_FACTOR;

  private PhiloxBatch() {}

  /** Writes the four words of {@code count} indices, from the first on, to four arrays. */
  public static void generate(
      long seed, int stream, long first, int group, int count, int[][] words) {
    int[] low = words[0];
    for (int i = 0; i < count; i++) {
      low[i] = (int) first + i;
    }
    int beforeCarry = (int) Math.min(count, (1L << 32) - Integer.toUnsignedLong((int) first));
    Arrays.fill(words[1], 0, beforeCarry, (int) (first >>> 32));
    Arrays.fill(words[1], beforeCarry, count, (int) (first >>> 32) + 1);
    Arrays.fill(words[2], 0, count, group);
    Arrays.fill(words[3], 0, count, stream);
    for (int round = 0; round < Philox.ROUNDS; round++) {
      // Words 0 and 2 change arrays in every round, and end where they began.
      int swap = 2 * (round % 2);
      firstHalf((int) (seed >>> 32) + round * Philox.HIGH_KEY_STEP, words[swap], words[3], count);
      secondHalf((int) seed + round * Philox.LOW_KEY_STEP, words[2 - swap], words[1], count);
    }
  }

  private static void firstHalf(int key, int[] multiplied, int[] mixed, int count) {
    for (int i = 0; i < count; i++) {
      int word = multiplied[i];
      int other = mixed[i];
      int high = word >>> HALF;
      int low = word & LOW_HALF;
      int carry = (low * (FIRST & LOW_HALF)) >>> HALF;
      int middle = high * (FIRST & LOW_HALF) + low * (FIRST >>> HALF) + carry;
      mixed[i] = word * FIRST;
      multiplied[i] = (high * (FIRST >>> HALF) + (middle >>> HALF)) ^ other ^ key;
    }
  }

  /** The high word of a·(2^32 − r) is a less the ceiling of a·r / 2^32. */
  private static void secondHalf(int key, int[] multiplied, int[] mixed, int count) {
    for (int i = 0; i < count; i++) {
      int word = multiplied[i];
      int other = mixed[i];
      int high = word >>> HALF;
      int low = word & LOW_HALF;
      int carry = (low * (REST & LOW_HALF) + LOW_HALF) >>> HALF;
      int middle = high * (REST & LOW_HALF) + low * (REST >>> HALF) + carry + LOW_HALF;
      mixed[i] = word * -REST;
      multiplied[i] = (word - high * (REST >>> HALF) - (middle >>> HALF)) ^ other ^ key;
    }
  }
}
