package org.spatialsur.io.internal.weights;

import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.WeightsBuilder;

/**
 * Reads GAL: after the header, each unit has a line {@code id count} and a line of neighbours. A
 * first pass takes the units and skips the neighbours, which a second pass reads on all threads.
 */
final class GalReader {
  static final int SHORTEST_UNIT_BYTES = 4;

  private static final int UNITS_PER_TASK = 256;

  private final FieldCursor fields;
  private final int units;
  private final IdNumbering index;
  private final int[] rowStarts;
  private final int[] neighbourLines;
  private final long[] idAndCount = new long[2];

  private GalReader(FieldCursor fields, int units) {
    this.fields = fields;
    this.units = units;
    index = new IdNumbering(units);
    rowStarts = new int[units + 1];
    neighbourLines = new int[units];
  }

  /** Reads from the header, where the cursor stands. */
  static Weights read(FieldCursor fields, WeightsBuilder builder) {
    GeoDaHeader header = GeoDaHeader.read(fields);
    if (header.units() > fields.remainingBytes() / SHORTEST_UNIT_BYTES) {
      throw fields.error(
          "the header promises %s units, more than the file can hold. It may be cut short; export it again."
              .formatted(header.units()));
    }
    builder.nameIdColumn(header.idColumn());
    GalReader reader = new GalReader(fields, (int) header.units());
    reader.readUnits();
    return reader.readNeighbours(builder);
  }

  private void readUnits() {
    boolean more = fields.nextLine();
    for (int unit = 0; unit < units; unit++) {
      if (!more) {
        throw cutShort(unit);
      }
      more = readUnit(unit);
    }
    if (more) {
      throw fields.error(
          "the file goes on after the %s units of its header. Correct the header, or remove the rest."
              .formatted(units));
    }
  }

  /** Returns whether another line follows the unit. */
  private boolean readUnit(int unit) {
    int unitLine = fields.position();
    long count =
        fields.takePlain(idAndCount, 0, 2) && index.add(idAndCount[0]) == unit
            ? idAndCount[1]
            : readAnyUnit(unit, unitLine);
    boolean more = fields.nextLine();
    if (count == 0) {
      rowStarts[unit + 1] = rowStarts[unit];
      return more && (!isLoneZero() || fields.nextLine());
    }
    if (!more) {
      throw cutShort(unit);
    }
    int lineStart = fields.position();
    neighbourLines[unit] = lineStart;
    more = fields.nextLine();
    if (2 * count - 1 > fields.position() - lineStart) {
      throw wrongCount(fields, unit, count);
    }
    rowStarts[unit + 1] = rowStarts[unit] + (int) count;
    return more;
  }

  private long readAnyUnit(int unit, int unitLine) {
    fields.moveTo(unitLine);
    if (fields.next() && index.add(fields) != unit) {
      throw fields.error("unit " + fields.shown() + " is listed twice. Keep one of its entries.");
    }
    long count = fields.next() ? IdNumbering.whole(fields) : -1;
    if (count < 0 || fields.next()) {
      throw fields.error(
          "expected a unit's id and its number of neighbours. Check the count of the unit before, and quote an id that has spaces.");
    }
    return count;
  }

  /** Some writers give an island the neighbour 0, as R does in memory. */
  private boolean isLoneZero() {
    FieldCursor ahead = fields.copy();
    return ahead.next() && ahead.plain() == 0 && !ahead.next();
  }

  private Weights readNeighbours(WeightsBuilder builder) {
    int[] columns = new int[rowStarts[units]];
    NeighbourRows rows = new NeighbourRows(rowStarts, columns, new double[columns.length]);
    ParallelWork.BatchTask task =
        (first, end) -> {
          readRows(first, end, columns);
          rows.finish(first, end);
        };
    ParallelWork.inBatches(units, UNITS_PER_TASK, () -> task);
    return rows.build(index.ids(), builder);
  }

  /** Looks ids up a batch at a time, so that the cache misses of a shuffled map overlap. */
  private void readRows(int first, int last, int[] columns) {
    FieldCursor cursor = fields.copy();
    int offset = rowStarts[first];
    long[] ids = new long[rowStarts[last] - offset];
    boolean plain = true;
    for (int unit = first; plain && unit < last; unit++) {
      cursor.moveTo(neighbourLines[unit]);
      plain =
          isIsland(unit)
              || cursor.takePlain(ids, rowStarts[unit] - offset, rowStarts[unit + 1] - offset);
    }
    if (!plain || !index.findAll(ids, columns, offset)) {
      for (int unit = first; unit < last; unit++) {
        if (!isIsland(unit)) {
          readRow(cursor, unit, columns);
        }
      }
    }
  }

  private boolean isIsland(int unit) {
    return rowStarts[unit] == rowStarts[unit + 1];
  }

  private void readRow(FieldCursor cursor, int unit, int[] columns) {
    int end = rowStarts[unit + 1];
    int k = rowStarts[unit];
    cursor.moveTo(neighbourLines[unit]);
    for (; k < end && cursor.next(); k++) {
      columns[k] = index.find(cursor);
      if (columns[k] < 0) {
        throw cursor.error(
            "neighbour %s of unit %s is not a unit of the file. Correct the id, or add the unit."
                .formatted(cursor.shown(), index.ids().get(unit)));
      }
    }
    if (k < end || cursor.next()) {
      throw wrongCount(cursor, unit, end - rowStarts[unit]);
    }
  }

  private InputException cutShort(int found) {
    return fields.error(
        "the file ends after %s of the %s units of its header. It may be cut short; export it again."
            .formatted(found, units));
  }

  private InputException wrongCount(FieldCursor cursor, int unit, long count) {
    cursor.moveTo(neighbourLines[unit]);
    return cursor.error(
        "unit %s should have %s neighbours, but the line lists %s. Correct the count or the list; the file may be cut short."
            .formatted(index.ids().get(unit), count, cursor.countFields()));
  }

  /** Known by its extension or its pairs of lines. */
  static final class GalFormat implements WeightsFileFormat {
    /** A smaller file is read before blocks and threads are ready. */
    private static final int LARGE_FILE = 1 << 20;

    @Override
    public List<String> extensions() {
      return List.of("gal");
    }

    @Override
    public boolean recognises(WeightsInput input) {
      return input.countedLayout() == CountedLayout.TWO_LINES_PER_UNIT;
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      WeightsBuilder builder = reading.builder();
      boolean tried = input.choices().encoding() == null && input.source().size() >= LARGE_FILE;
      Weights plain = tried ? PlainGalReader.read(input.source(), builder) : null;
      return plain != null ? plain : GalReader.read(input.text(), builder);
    }
  }
}
