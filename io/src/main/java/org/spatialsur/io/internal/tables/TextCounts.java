package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Counts what a text holds, eight bytes at a time. That costs far less than the fresh memory of
 * arrays that grow, or are joined from parts.
 */
public final class TextCounts {
  private static final int WORDS = 1 << 13;
  private static final long ONES = 0x0101010101010101L;
  private static final long LINE_FEEDS = '\n' * ONES;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  /** Digits have this bit, and blanks and line ends do not. */
  private static final int DIGIT_BIT = 4;

  /** A byte can count to so many. */
  private static final int RUN = 255;

  private TextCounts() {}

  /** Counts in each of the eight places of some words. Word 0 is the one before those to count. */
  private interface Counter {
    long byPlace(long[] words, int from, int to);
  }

  /** Returns the number of lines, of which the last need not end with a line feed. */
  static long lines(ByteSource source) throws IOException {
    return count(source, 0, TextCounts::lineFeeds);
  }

  /** Returns how many numbers follow the first bytes, if only digits and white space do. */
  public static long wholeNumbers(ByteSource source, int skipped) throws IOException {
    return count(source, skipped, TextCounts::firstDigits);
  }

  private static long count(ByteSource source, int skipped, Counter counter) throws IOException {
    byte[] bytes = new byte[(WORDS + 1) * Long.BYTES];
    LongBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    long[] words = new long[WORDS + 2];
    long total = 0;
    try (InputStream in = source.open()) {
      in.skipNBytes(skipped);
      byte last = '\n';
      for (boolean more = true; more; words[0] = words[WORDS]) {
        int length = in.readNBytes(bytes, 0, WORDS * Long.BYTES);
        more = length == WORDS * Long.BYTES;
        last = length > 0 ? bytes[length - 1] : last;
        if (!more) {
          Arrays.fill(bytes, length, length + Long.BYTES, (byte) ' ');
          bytes[length] = (byte) (last == '\n' ? ' ' : '\n');
        }
        int count = more ? WORDS : length / Long.BYTES + 1;
        view.get(0, words, 1, count);
        for (int from = 1; from <= count; from += RUN) {
          total += sumOfBytes(counter.byPlace(words, from, Math.min(count + 1, from + RUN)));
        }
      }
    }
    return total;
  }

  private static long sumOfBytes(long word) {
    long pairs = (word & EVEN_BYTES) + ((word >>> Byte.SIZE) & EVEN_BYTES);
    return (pairs * 0x0001000100010001L) >>> (Long.SIZE - Short.SIZE);
  }

  private static long lineFeeds(long[] words, int from, int to) {
    long found = 0;
    for (int i = from; i < to; i++) {
      long differences = words[i] ^ LINE_FEEDS;
      // Only in a byte of zero does the high bit stay clear.
      found += (~(((differences & LOW_BITS) + LOW_BITS) | differences) >>> 7) & ONES;
    }
    return found;
  }

  private static long firstDigits(long[] words, int from, int to) {
    long found = 0;
    for (int i = from; i < to; i++) {
      long before = (words[i] << Byte.SIZE) | (words[i - 1] >>> (Long.SIZE - Byte.SIZE));
      found += ((words[i] & ~before) >>> DIGIT_BIT) & ONES;
    }
    return found;
  }
}
