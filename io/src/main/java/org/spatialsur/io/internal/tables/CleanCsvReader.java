package org.spatialsur.io.internal.tables;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;

/**
 * The fast path: UTF-8, a header in the first line, and one full row in each other line. Threads
 * take blocks of lines in turn. It reports nothing: any other file is left to {@link
 * GeneralCsvReader}.
 */
final class CleanCsvReader {
  private static final int BLOCK_BYTES = 1 << 20;
  private static final int MOST_THREADS = 8;

  private final InputStream in;
  private final byte delimiter;
  private final int width;
  private final List<CleanCsvBlock> blocks = new ArrayList<>();
  private byte[] carried = new byte[0];
  private boolean ended;
  private boolean lastLineOpen;
  private volatile boolean clean = true;
  private volatile int capacity = 64;

  private CleanCsvReader(InputStream in, byte delimiter, int width) {
    this.in = in;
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
    try (InputStream in = new BufferedInputStream(source.open())) {
      byte[] line = firstLine(in);
      byte delimiter = choices.delimiter() != 0 ? (byte) choices.delimiter() : onlyDelimiter(line);
      int start = TextEncoding.startsWith(line, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      List<String> header =
          line.length == 0 || delimiter == 0 ? null : CleanCsvBlock.cells(line, start, delimiter);
      if (header == null || header.lastIndexOf("") > 0 || header.size() < 2) {
        return null;
      }
      Remarks remarks = new Remarks();
      List<String> names = CellCleaner.names(source.name(), header, remarks);
      CleanCsvReader reader = new CleanCsvReader(in, delimiter, names.size());
      List<RawColumn> columns = reader.columns(source.size());
      if (columns == null || !new CleanCsvEdges(columns).arePlain(header)) {
        return null;
      }
      if (reader.lastLineOpen) {
        remarks.note(GeneralCsvReader.openEndNote(source.name()));
      }
      TableBuilder table = new TableBuilder(source.name(), "line", 2);
      return new DecimalMarkResolver(table, choices.decimal(), delimiter != ';')
          .settle(names, columns, remarks)
          .build(remarks);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the first line with its line feed, or nothing if there is no such line. */
  private static byte[] firstLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && line.size() < BLOCK_BYTES; next = in.read()) {
      line.write(next);
      if (next == '\n') {
        return line.toByteArray();
      }
    }
    return new byte[0];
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

  private @Nullable List<RawColumn> columns(long bytes) {
    int processors = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());
    int threads = (int) Math.min(processors, 1 + bytes / (4L * BLOCK_BYTES));
    ParallelWork.forEach(threads, threads, thread -> drain());
    int rows = 0;
    boolean blank = false;
    for (CleanCsvBlock block : blocks) {
      if (!clean || (blank && block.rows() > 0)) {
        return null;
      }
      blank |= block.endsBlank();
      rows = Math.addExact(rows, block.rows());
    }
    if (!clean || rows == 0) {
      return null;
    }
    int total = rows;
    RawColumn[] columns = new RawColumn[width];
    IntConsumer join =
        c -> {
          List<RawColumn> parts = new ArrayList<>();
          for (CleanCsvBlock block : blocks) {
            parts.add(block.take(c));
          }
          columns[c] = RawColumn.joined(parts, total);
        };
    ParallelWork.forEach(threads, width, join);
    return List.of(columns);
  }

  private void drain() {
    byte[] buffer = new byte[BLOCK_BYTES + 1];
    try {
      while (clean) {
        CleanCsvBlock block = new CleanCsvBlock(delimiter, width, capacity);
        int length = fill(buffer, block);
        if (length == 0) {
          return;
        }
        if (!block.parse(buffer, 0, length)) {
          clean = false;
        }
        capacity = block.rows() + block.rows() / 32 + 1;
      }
    } catch (IOException e) {
      clean = false;
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the next whole lines, and gives their block its place; returns their length. */
  private synchronized int fill(byte[] buffer, CleanCsvBlock block) throws IOException {
    if (ended) {
      return 0;
    }
    int length = carried.length;
    System.arraycopy(carried, 0, buffer, 0, length);
    length += in.readNBytes(buffer, length, BLOCK_BYTES - length);
    ended = length < BLOCK_BYTES;
    if (ended && length > 0 && buffer[length - 1] != '\n') {
      lastLineOpen = buffer[length - 1] != '\r';
      buffer[length++] = '\n';
    }
    int end = length;
    while (end > 0 && buffer[end - 1] != '\n') {
      end--;
    }
    if (end == 0 && length > 0) {
      clean = false;
    }
    carried = Arrays.copyOfRange(buffer, end, length);
    blocks.add(block);
    return end;
  }
}
