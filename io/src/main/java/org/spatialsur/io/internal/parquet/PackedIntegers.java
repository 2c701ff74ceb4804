package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Parquet's encodings of integers in few bits. Each method fills the start of an array with a count
 * that the caller has checked, whatever the bytes claim, and moves the buffer past what it read.
 */
final class PackedIntegers {
  private PackedIntegers() {}

  /** Reads the mix of repeated and packed runs that holds levels and a dictionary's keys. */
  static void runs(ByteBuffer in, int width, long[] values, int count) {
    require(width >= 0 && width <= Integer.SIZE, "keys are too wide");
    for (int done = 0; done < count; ) {
      long header = varint(in);
      require(header >>> Integer.SIZE == 0, "a run is too long");
      boolean packed = (header & 1) == 1;
      long length = (header >>> 1) * (packed ? Byte.SIZE : 1);
      int taken = (int) Math.min(length, count - done);
      if (packed) {
        bits(in, width, values, done, taken);
      } else {
        Arrays.fill(values, done, done + taken, littleEndian(in, (width + 7) / Byte.SIZE));
      }
      done += taken;
    }
  }

  /** Tells whether the first run repeats a value of one byte at least so many times. */
  static boolean startsWithRun(ByteBuffer runs, int value, int count) {
    ByteBuffer in = runs.duplicate();
    long header = count == 0 ? 1 : varint(in);
    return (header & 1) == 0 && header >>> 1 >= count && in.get() == value;
  }

  /** Reads values of one width, which are packed from the lowest bit up. */
  static void bits(ByteBuffer in, int width, long[] values, int from, int count) {
    int start = in.position();
    in.position(Math.toIntExact(start + ((long) count * width + 7) / Byte.SIZE));
    long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
    byte[] bytes = PageBytes.array(in);
    long bit = (long) start * Byte.SIZE;
    for (int i = from; i < from + count; i++, bit += width) {
      int at = (int) (bit >>> 3);
      int shift = (int) (bit & 7);
      long word = PageBytes.word(bytes, at) >>> shift;
      if (shift + width > Long.SIZE) {
        word |= (long) bytes[at + Long.BYTES] << (Long.SIZE - shift);
      }
      values[i] = word & mask;
    }
  }

  /** Reads the differences of DELTA_BINARY_PACKED. Sums wrap around, as the writer's did. */
  static void deltas(ByteBuffer in, long[] values, int count) {
    int block = Math.toIntExact(varint(in));
    int parts = Math.toIntExact(varint(in));
    require(parts > 0 && block / parts > 0 && varint(in) == count, "deltas have a wrong header");
    int part = block / parts;
    long value = zigzag(in);
    if (count > 0) {
      values[0] = value;
    }
    for (int done = 1; done < count; ) {
      long least = zigzag(in);
      int widths = in.position();
      in.position(widths + parts);
      for (int p = 0; p < parts && done < count; p++) {
        int width = in.get(widths + p);
        require(width >= 0 && width <= Long.SIZE, "deltas are too wide");
        long end = in.position() + (long) part * width / Byte.SIZE;
        int taken = Math.min(part, count - done);
        bits(in, width, values, done, taken);
        in.position((int) Math.min(end, in.limit()));
        for (int last = done + taken; done < last; done++) {
          value += least + values[done];
          values[done] = value;
        }
      }
    }
  }

  private static long littleEndian(ByteBuffer in, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (in.get() & 0xFFL) << (i * Byte.SIZE);
    }
    return value;
  }

  private static long zigzag(ByteBuffer in) {
    long value = varint(in);
    return (value >>> 1) ^ -(value & 1);
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new IllegalArgumentException("a number is too long");
  }
}
