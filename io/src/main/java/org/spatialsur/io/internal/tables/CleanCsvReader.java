package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;

/**
 * The fast path: UTF-8, a header in the first line, and one full row in each other line. Threads
 * take blocks of lines in turn. It reports nothing: any other file is left to {@link
 * GeneralCsvReader}.
 */
final class CleanCsvReader {
  private final ByteSource source;
  private final byte delimiter;
  private final List<RawColumn> columns = new ArrayList<>();
  private final int width;
  private int rows;
  private boolean endsBlank;

  private CleanCsvReader(ByteSource source, byte delimiter, int width) {
    this.source = source;
    this.delimiter = delimiter;
    this.width = width;
  }

  /** Returns the table, or null if the file is not clean. */
  static @Nullable Table read(ByteSource source, TableSettings choices) throws IOException {
    if (choices.skip() > 0
        || choices.delimiter() == ' '
        || choices.delimiter() > '~'
        || (choices.encoding() != null && !choices.encoding().equals(StandardCharsets.UTF_8))) {
      return null;
    }
    try (LineBlocks text = new LineBlocks(source)) {
      byte[] line = text.firstLine();
      byte delimiter = choices.delimiter() != 0 ? (byte) choices.delimiter() : onlyDelimiter(line);
      int start = TextEncoding.startsWith(line, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      List<String> header =
          line.length == 0 || delimiter == 0 ? null : CleanCsvBlock.cells(line, start, delimiter);
      if (header == null || header.lastIndexOf("") > 0 || header.size() < 2) {
        return null;
      }
      Remarks remarks = new Remarks();
      List<String> names = CellCleaner.names(source.name(), header, remarks);
      CleanCsvReader reader = new CleanCsvReader(source, delimiter, names.size());
      List<RawColumn> columns = reader.columns;
      if (!text.parseRest(() -> reader.new Block())
          || reader.rows == 0
          || !new CleanCsvEdges(columns).arePlain(header)) {
        return null;
      }
      if (text.lastLineOpen()) {
        remarks.note(GeneralCsvReader.openEndNote(source.name()));
      }
      TableBuilder table = new TableBuilder(source.name(), "line", 2);
      return new DecimalMarkResolver(table, choices.decimal(), delimiter != ';')
          .settle(names, columns, remarks)
          .build(remarks);
    }
  }

  private static byte onlyDelimiter(byte[] line) {
    byte found = 0;
    boolean quoted = false;
    for (byte next : line) {
      quoted ^= next == '"';
      if (!quoted && next != found && GeneralCsvReader.DELIMITERS.indexOf(next) >= 0) {
        if (found != 0) {
          return 0;
        }
        found = next;
      }
    }
    return found;
  }

  /** Returns the room that the columns need if the file is clean, or a first guess at it. */
  private int capacity(int firstRows, int firstBytes) throws IOException {
    if (source.isPacked() || source.size() < 2L * firstBytes) {
      return firstRows;
    }
    long lines = TextCounts.lines(source) - 1;
    // Each cell of a row takes at least the byte that ends it.
    return lines <= Math.min(Integer.MAX_VALUE, source.size() / width) ? (int) lines : firstRows;
  }

  private final class Block implements LineBlocks.Parser {
    private final CleanCsvBlock lines = new CleanCsvBlock(delimiter, width);
    private int bytesParsed;

    @Override
    public boolean parse(byte[] bytes, int length) {
      bytesParsed = length;
      return lines.parse(bytes, length);
    }

    @Override
    public boolean append() throws IOException {
      if (endsBlank && lines.rows() > 0) {
        return false;
      }
      if (columns.isEmpty()) {
        int capacity = capacity(lines.rows(), bytesParsed);
        while (columns.size() < width) {
          columns.add(new RawColumn(capacity));
        }
      }
      endsBlank |= lines.endsBlank();
      rows = Math.addExact(rows, lines.rows());
      lines.moveTo(columns);
      return true;
    }
  }
}
