package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.LineBlocks;
import org.spatialsur.io.internal.tables.TextCounts;

/**
 * The fast path of GAL: a sound file whose ids are plain whole numbers, which all threads parse and
 * none holds whole. It reports nothing: any other file is left to {@link GalReader}.
 */
final class PlainGalReader {
  private static final Pattern PLAIN_HEADER = Pattern.compile("[0-9][ -~\\t]*+\\r?\\n");
  private static final int UNITS_PER_TASK = 1024;

  private final ByteSource source;
  private final int headerBytes;
  private final int units;
  private final IdNumbering index;
  private final int[] rowStarts;

  /** The neighbours' ids wait in the array of the weights until all units are known. */
  private double[] ids = new double[0];

  private int unitsRead;
  private boolean counted;

  /** The length of the list that comes next, 0 after an island, and −1 before a unit. */
  private long expected = -1;

  private volatile boolean hasStrangers;

  private PlainGalReader(ByteSource source, int headerBytes, int units) {
    this.source = source;
    this.headerBytes = headerBytes;
    this.units = units;
    index = new IdNumbering(units);
    rowStarts = new int[units + 1];
  }

  /** Returns the weights, or null if the file is not plain. */
  static @Nullable Weights read(ByteSource source, WeightsBuilder builder) {
    if (source.isPacked() || source.size() > WeightsLimits.FILE_BYTES) {
      return null;
    }
    try (LineBlocks text = new LineBlocks(source)) {
      byte[] line = text.firstLine();
      GeoDaHeader header = header(line, source.name());
      if (header == null || header.units() > source.size() / GalReader.SHORTEST_UNIT_BYTES) {
        return null;
      }
      PlainGalReader reader = new PlainGalReader(source, line.length, (int) header.units());
      NeighbourRows rows = text.parseRest(() -> reader.new Block()) ? reader.rows() : null;
      if (rows == null) {
        return null;
      }
      builder.nameIdColumn(header.idColumn());
      return rows.build(reader.index.ids(), builder);
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  private static @Nullable GeoDaHeader header(byte[] line, String name) {
    if (!PLAIN_HEADER.matcher(new String(line, StandardCharsets.ISO_8859_1)).matches()) {
      return null;
    }
    try {
      return GeoDaHeader.read(new FieldCursor(name, line, FieldCursor.BLANKS));
    } catch (InputException noHeader) {
      return null;
    }
  }

  private final class Block implements LineBlocks.Parser {
    private final NumberLines lines = new NumberLines();

    @Override
    public boolean parse(byte[] bytes, int length) {
      return lines.parse(bytes, length);
    }

    @Override
    public boolean append() throws IOException {
      if (!counted) {
        counted = true;
        long links = TextCounts.wholeNumbers(source, headerBytes) - 2L * units;
        ids = new double[(int) Math.max(0, links)];
      }
      boolean sound = true;
      for (int line = 0; sound && line < lines.lines(); line++) {
        sound = expected > 0 ? takeNeighbours(lines, line) : takeUnit(lines, line);
      }
      return sound;
    }
  }

  private boolean takeUnit(NumberLines lines, int line) {
    if (lines.width(line) != 2) {
      // Some writers give an island the neighbour 0.
      boolean afterIsland = expected == 0;
      expected = -1;
      return afterIsland && lines.width(line) == 1 && lines.number(line, 0) == 0;
    }
    int unit = unitsRead++;
    expected = lines.number(line, 1);
    if (unit == units || expected > ids.length - rowStarts[unit]) {
      return false;
    }
    rowStarts[unit + 1] = rowStarts[unit] + (int) expected;
    return index.add(lines.number(line, 0)) == unit;
  }

  private boolean takeNeighbours(NumberLines lines, int line) {
    if (lines.width(line) != expected) {
      return false;
    }
    lines.copy(line, ids, rowStarts[unitsRead - 1]);
    expected = -1;
    return true;
  }

  /** Turns the ids into units; null if the file is cut short, or one is no unit's. */
  private @Nullable NeighbourRows rows() {
    if (unitsRead < units || expected > 0) {
      return null;
    }
    int[] columns = new int[rowStarts[units]];
    ids = ids.length == columns.length ? ids : Arrays.copyOf(ids, columns.length);
    NeighbourRows rows = new NeighbourRows(rowStarts, columns, ids);
    ParallelWork.BatchTask task =
        (first, end) -> {
          if (!findAll(rowStarts[first], rowStarts[end], columns)) {
            hasStrangers = true;
          }
          rows.finish(first, end);
        };
    ParallelWork.inBatches(units, UNITS_PER_TASK, () -> task);
    return hasStrangers ? null : rows;
  }

  private boolean findAll(int from, int to, int[] columns) {
    int signs = 0;
    for (int k = from; k < to; k++) {
      columns[k] = index.find((long) ids[k]);
      signs |= columns[k];
    }
    return signs >= 0;
  }
}
