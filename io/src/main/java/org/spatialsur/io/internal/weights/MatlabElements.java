package org.spatialsur.io.internal.weights;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import org.spatialsur.io.internal.tables.TableLimits;

/**
 * A MAT-file cut down to its arrays of numbers, whose stated sizes are true and within the limit.
 * The library believes those sizes, and would read every object in the file, to any depth.
 *
 * @param content the header, and those arrays as they were stored
 * @param largest the bytes of the largest array once it is unpacked
 */
record MatlabElements(ByteBuffer content, long largest) {
  private static final int HEADER = 128;
  private static final int SUBSYSTEM = 116;
  private static final int TAG = 8;
  private static final int FLAGS = 16;
  private static final int COMPRESSED = 15;
  private static final int FIRST_NUMERIC_CLASS = 5;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int CHUNK = 1 << 16;

  static MatlabElements of(byte[] bytes, String source, long limit) throws IOException {
    if (bytes.length < HEADER) {
      throw NamedArrays.damaged(source);
    }
    ByteOrder order = bytes[HEADER - 1] == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer file = ByteBuffer.wrap(bytes).order(order);
    ByteBuffer kept = ByteBuffer.allocate(bytes.length).put(bytes, 0, HEADER).putLong(SUBSYSTEM, 0);
    long total = 0;
    long largest = 0;
    for (int at = HEADER; at < bytes.length; ) {
      int length = bytes.length - at < TAG ? -1 : file.getInt(at + Integer.BYTES);
      if (length < 0 || length > bytes.length - at - TAG) {
        throw NamedArrays.damaged(source);
      }
      try (InputStream in =
          file.getInt(at) == COMPRESSED
              ? new InflaterInputStream(new ByteArrayInputStream(bytes, at + TAG, length))
              : new ByteArrayInputStream(bytes, at, TAG + length)) {
        ByteBuffer start = ByteBuffer.wrap(in.readNBytes(FLAGS + Integer.BYTES)).order(order);
        int kind = start.limit() < FLAGS + Integer.BYTES ? 0 : start.getInt(FLAGS) & 0xFF;
        if (kind >= FIRST_NUMERIC_CLASS
            && kind <= LAST_NUMERIC_CLASS
            && at != file.getLong(SUBSYSTEM)) {
          long size = start.limit() + count(in, limit - total);
          total += size;
          if (total > limit) {
            throw TableLimits.tooLargeUnpacked(source, limit);
          }
          if (size != (long) TAG + start.getInt(Integer.BYTES)) {
            throw NamedArrays.damaged(source);
          }
          largest = Math.max(largest, size);
          kept.put(bytes, at, TAG + length);
        }
      }
      at += TAG + length;
    }
    return new MatlabElements(kept.flip(), largest);
  }

  /** Counts a stream's bytes, but not far past the most that may be there. */
  private static long count(InputStream in, long most) throws IOException {
    byte[] chunk = new byte[CHUNK];
    long count = 0;
    for (int read = in.read(chunk); read > 0 && count <= most; read = in.read(chunk)) {
      count += read;
    }
    return count;
  }
}
