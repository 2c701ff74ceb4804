package org.spatialsur.io.internal.parquet;

/**
 * Unpacks Snappy, the usual codec. A page of numbers is either long literals, or a literal and a
 * copy of a few bytes for each value; each of those is one move here.
 */
public final class SnappyBlock {
  private static final int LITERAL = 0;
  private static final int NEAR_COPY = 1;
  private static final int COPY = 2;
  private static final int LONGEST_IN_TAG = 60;

  /** Many short calls get the loop compiled early, and only once. */
  private static final int STRETCH = 256;

  private final byte[] in;
  private final byte[] out;
  private int read;
  private int written;

  private SnappyBlock(byte[] in, int from, byte[] out) {
    this.in = in;
    this.out = out;
    read = from;
  }

  /**
   * Unpacks a block. Both arrays need eight bytes to spare after their content.
   *
   * @return the unpacked size, or −1 if the block does not end where it should
   */
  public static int unpack(byte[] in, int from, int to, byte[] out) {
    // The block starts with its size, which the page's header has too.
    int last = from;
    while (in[last] < 0) {
      last++;
    }
    SnappyBlock block = new SnappyBlock(in, last + 1, out);
    while (block.read < to) {
      block.stretch(block.read + Math.min(to - block.read, STRETCH));
    }
    return block.read == to ? block.written : -1;
  }

  /** A tag's two lowest bits tell a literal from a copy with an offset of 11, 16 or 32 bits. */
  private void stretch(int end) {
    int at = read;
    int done = written;
    while (at < end) {
      long word = PageBytes.word(in, at++);
      int kind = (int) word & 3;
      int count = ((int) word & 0xFF) >>> 2;
      int next = (int) (word >>> Byte.SIZE);
      int length = count + 1;
      if (kind == NEAR_COPY) {
        length = 4 + (count & 7);
        copy(done, ((count >>> 3) << Byte.SIZE) | (next & 0xFF), length);
        at++;
      } else if (kind != LITERAL) {
        copy(done, kind == COPY ? next & 0xFFFF : next, length);
        at += kind == COPY ? Short.BYTES : Integer.BYTES;
      } else if (length < Long.BYTES) {
        PageBytes.setWord(out, done, word >>> Byte.SIZE);
        at += length;
      } else {
        int bytes = Math.max(0, length - LONGEST_IN_TAG);
        length = bytes == 0 ? length : 1 + (next & (-1 >>> (Integer.SIZE - bytes * Byte.SIZE)));
        System.arraycopy(in, at + bytes, out, done, length);
        at += bytes + length;
      }
      done += length;
    }
    read = at;
    written = done;
  }

  private void copy(int to, int offset, int length) {
    if (length <= Long.BYTES && offset >= length) {
      PageBytes.setWord(out, to, PageBytes.word(out, to - offset));
    } else {
      repeat(to - offset, to, to + length);
    }
  }

  /** A copy may overlap its own output. */
  private void repeat(int from, int to, int end) {
    ParquetInput.require(from >= 0 && from < to, "a copy starts outside the output");
    for (int done = to, part; done < end; done += part) {
      part = Math.min(end - done, done - from);
      System.arraycopy(out, from, out, done, part);
    }
  }
}
