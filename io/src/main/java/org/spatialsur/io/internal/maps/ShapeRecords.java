package org.spatialsur.io.internal.maps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;

/**
 * Finds the records of a {@code .shp} file. An editor writes a shape that has grown at the end of
 * the file and leaves the old one in place, so only the index tells which shape goes with which
 * row. Lengths and offsets are big-endian counts of 16-bit words.
 */
final class ShapeRecords {
  private static final int HEADER_BYTES = 100;
  private static final int LENGTH_OFFSET = 24;
  private static final int ENTRY_BYTES = 8;

  private final String source;
  private final ByteBuffer file;

  private ShapeRecords(ByteSource shapes) {
    source = shapes.name();
    file = ByteBuffer.wrap(shapes.bytes());
  }

  /**
   * Returns the content of each record, in the order of the table's rows.
   *
   * @param rows how many the table has, apart from deleted ones; an index that lists fewer is an
   *     old one
   */
  static List<ByteBuffer> find(
      ByteSource shapes, Optional<ByteSource> index, int rows, Remarks remarks) {
    ShapeRecords records = new ShapeRecords(shapes);
    int length = records.declaredLength();
    Optional<List<ByteBuffer>> indexed =
        index
            .flatMap(found -> records.indexed(ByteBuffer.wrap(found.bytes())))
            .filter(listed -> listed.size() >= rows);
    if (index.isPresent() && indexed.isEmpty()) {
      remarks.warn(
          "%s does not fit %s, whose shapes were read in their stored order. If the map was edited, that may be the wrong one; export it again."
              .formatted(index.get().name(), shapes.name()));
    }
    return indexed.orElseGet(() -> records.stored(length));
  }

  private int declaredLength() {
    long length = file.limit() < HEADER_BYTES ? HEADER_BYTES : 2L * file.getInt(LENGTH_OFFSET);
    if (length < HEADER_BYTES || length > file.limit()) {
      throw new InputException(
          "%s has %s bytes, but its header promises %s. It may be cut short; export it again."
              .formatted(source, file.limit(), length));
    }
    return (int) length;
  }

  /** Returns nothing if the index is damaged, or belongs to another version of the file. */
  private Optional<List<ByteBuffer>> indexed(ByteBuffer index) {
    long end = index.limit() < HEADER_BYTES ? 0 : 2L * index.getInt(LENGTH_OFFSET);
    if (end <= HEADER_BYTES || end > index.limit()) {
      return end == HEADER_BYTES && file.limit() == end ? Optional.of(List.of()) : Optional.empty();
    }
    List<ByteBuffer> records = new ArrayList<>();
    long used = 0;
    for (int entry = HEADER_BYTES; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES) {
      long offset = 2L * index.getInt(entry);
      long promised = 2L * index.getInt(entry + Integer.BYTES);
      if (offset == 0 && promised == 0) {
        records.add(ByteBuffer.allocate(Integer.BYTES));
        continue;
      }
      int length = offset < HEADER_BYTES ? -1 : lengthAt(offset, file.limit());
      used += length;
      // Some programs count the record's own header in the index.
      boolean agrees = length >= 0 && (promised == length || promised == length + ENTRY_BYTES);
      if (!agrees || used > file.limit()) {
        return Optional.empty();
      }
      records.add(content((int) offset, length));
    }
    return Optional.of(records);
  }

  private List<ByteBuffer> stored(int end) {
    List<ByteBuffer> records = new ArrayList<>();
    int previous = Integer.MIN_VALUE;
    for (int offset = HEADER_BYTES; offset < end; ) {
      String place = source + ", shape " + (records.size() + 1);
      int length = lengthAt(offset, end);
      if (length < 0) {
        throw Shapes.damaged(place, Shapes.TOO_SHORT);
      }
      if (file.getInt(offset) < previous) {
        throw new InputException(
            place
                + ": the shapes are stored out of order, as after editing, and only the .shx file"
                + " tells their order. Copy the one that belongs to the map, or export the map again.");
      }
      previous = file.getInt(offset);
      records.add(content(offset, length));
      offset += ENTRY_BYTES + length;
    }
    return records;
  }

  /** Returns the length of the record's content, or −1 if it does not end in time. */
  private int lengthAt(long offset, int end) {
    long room = end - offset - ENTRY_BYTES;
    long length = room < 0 ? -1 : 2L * file.getInt((int) offset + Integer.BYTES);
    return length < 0 || length > room ? -1 : (int) length;
  }

  private ByteBuffer content(int offset, int length) {
    return file.slice(offset + ENTRY_BYTES, length).order(ByteOrder.LITTLE_ENDIAN);
  }
}
