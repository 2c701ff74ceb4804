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

  /** Digits have this bit, and blanks and line ends do not. */
  private static final long DIGIT_BITS = 0x10 * ONES;

  private TextCounts() {}

  /** Counts in words 1 to {@code count}; word 0 is the one before them. */
  private interface Counter {
    int in(long[] words, int count);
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
        total += counter.in(words, count);
      }
    }
    return total;
  }

  private static int lineFeeds(long[] words, int count) {
    int found = 0;
    for (int i = 1; i <= count; i++) {
      long differences = words[i] ^ LINE_FEEDS;
      // Only in a byte of zero does the high bit stay clear.
      found += Long.bitCount(~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS));
    }
    return found;
  }

  private static int firstDigits(long[] words, int count) {
    int found = 0;
    for (int i = 1; i <= count; i++) {
      long before = (words[i] << Byte.SIZE) | (words[i - 1] >>> (Long.SIZE - Byte.SIZE));
      found += Long.bitCount(words[i] & ~before & DIGIT_BITS);
    }
    return found;
  }
}
