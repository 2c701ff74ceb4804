package org.spatialsur.io.internal.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/** The records of delimited text, as FastCSV splits them. */
final class CsvRows implements Iterator<RawRow> {
  /** Added as a last line. The parser lets an open quote run to the end, which swallows it. */
  private static final String END = "\uFFFF";

  private final String source;
  private final char delimiter;
  private final Iterator<CsvRecord> records;
  private final Ended text;
  private @Nullable RawRow next;
  private boolean ended;
  private long line;

  CsvRows(String source, Reader reader, char delimiter) {
    this.source = source;
    this.delimiter = delimiter;
    text = new Ended(reader);
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxFields(TableLimits.COLUMNS)
            .maxFieldSize(TableLimits.FIELD_CHARACTERS)
            .maxRecordSize(TableLimits.LINE_CHARACTERS)
            .build();
    records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(delimiter > ' ')
            .maxBufferSize(2 * TableLimits.FIELD_CHARACTERS)
            .build(handler, text)
            .iterator();
  }

  /** Tells whether the text, once it is read, ended in the middle of a line. */
  boolean endsOpen() {
    return text.last != '\n' && text.last != '\r';
  }

  @Override
  public boolean hasNext() {
    if (next == null && !ended) {
      next = fetch();
      ended = next == null;
    }
    return !ended;
  }

  @Override
  public RawRow next() {
    RawRow row = hasNext() ? next : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return row;
  }

  private @Nullable RawRow fetch() {
    CsvRecord record;
    try {
      record = records.next();
    } catch (CsvParseException e) {
      throw malformed(e);
    }
    line = record.getStartingLineNumber();
    if (record.getField(record.getFieldCount() - 1).endsWith(END) && text.isExhausted()) {
      if (record.getField(0).equals(END)) {
        return null;
      }
      throw new InputException(
          "%s, line %s: a quote is never closed. The file may be cut short; close or remove the quote."
              .formatted(source, line));
    }
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      if (field.indexOf('\0') >= 0) {
        throw new InputException(
            "%s, line %s: there are zero bytes, so the file is damaged. Copy or save it again."
                .formatted(source, line));
      }
      // Spaces line up columns, so several of them are one delimiter.
      if (delimiter != ' ' || !field.isEmpty()) {
        cells.add(CellCleaner.trim(field));
      }
    }
    return new RawRow((int) Math.min(line, Integer.MAX_VALUE), cells, new BitSet(0));
  }

  private InputException malformed(CsvParseException failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    if (cause instanceof InputException known) {
      return known;
    }
    if (cause instanceof OutOfMemoryError) {
      return TableLimits.outOfMemory(source);
    }
    String problem =
        String.valueOf(cause.getMessage()).contains("closing quote")
            ? "text follows a closing quote. Inside quotes, write a quote twice"
            : "the record is past a limit: %s columns, %s characters in a field or %s in a line. Look for a quote that is not closed"
                .formatted(
                    TableLimits.COLUMNS, TableLimits.FIELD_CHARACTERS, TableLimits.LINE_CHARACTERS);
    String where = String.valueOf(failure.getMessage()).replaceAll("\\D", "");
    return new InputException(
        "%s, line %s: %s.".formatted(source, where.isEmpty() ? line + 1 : where, problem), failure);
  }

  /** The text without its byte-order mark, followed by a line that holds {@link #END}. */
  private static final class Ended extends Reader {
    private static final String TAIL = "\n" + END;

    private final Reader reader;
    private boolean started;
    private int given;
    private char last = '\n';

    Ended(Reader reader) {
      this.reader = reader;
    }

    boolean isExhausted() {
      return given == TAIL.length();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = given > 0 ? -1 : reader.read(buffer, offset, started ? length : 1);
      if (count >= 0) {
        boolean mark = !started && buffer[offset] == '\uFEFF';
        started = true;
        last = count > 0 ? buffer[offset + count - 1] : last;
        return mark ? read(buffer, offset, length) : count;
      }
      if (isExhausted()) {
        return -1;
      }
      buffer[offset] = TAIL.charAt(given++);
      return 1;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
