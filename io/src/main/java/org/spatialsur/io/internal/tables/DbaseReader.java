package org.spatialsur.io.internal.tables;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/** Reads dBase III to 5 and FoxPro tables, such as a shapefile's attributes. */
public final class DbaseReader {
  private static final int BLOCK = 32;
  private static final int NAME_BYTES = 11;
  private static final int END_OF_FIELDS = 0x0D;
  private static final int LANGUAGE_DRIVER = 29;

  private static final String TYPES = "CNFDLIBY";

  private final String source;
  private final ByteBuffer bytes;
  private final int records;
  private final int start;
  private final int length;
  private final BitSet deleted = new BitSet();

  private record Field(String name, char type, int offset, int width) {}

  /** Reads a file's header, and finds the records that are marked as deleted. */
  public DbaseReader(ByteSource from) {
    source = from.name();
    bytes = ByteBuffer.wrap(from.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.limit() <= BLOCK) {
      throw damaged("it ends within its header");
    }
    long promised = Integer.toUnsignedLong(bytes.getInt(4));
    start = Short.toUnsignedInt(bytes.getShort(8));
    length = Short.toUnsignedInt(bytes.getShort(10));
    if (length == 0 || start + promised * length > bytes.limit()) {
      throw damaged(
          "its header promises %s records of %s bytes, but it has %s bytes in all"
              .formatted(promised, length, bytes.limit()));
    }
    records = (int) promised;
    for (int record = 0; record < records; record++) {
      deleted.set(record, bytes.get(start + record * length) == '*');
    }
  }

  /** Returns the number of records, the deleted ones included. */
  public int records() {
    return records;
  }

  /** Tells whether a record, counted from 0, is marked as deleted. */
  public boolean isDeleted(int record) {
    return deleted.get(record);
  }

  /**
   * Reads the records that are not deleted.
   *
   * @param codePage the .cpg file that belongs to the table, if it has one
   */
  public Table table(@Nullable ByteSource codePage, TableSettings choices) {
    Charset named = codePage == null ? null : CodePages.inFile(codePage);
    return TextDecoder.table(
        source,
        choices.encoding(),
        named != null ? named : CodePages.ofDriver(bytes.get(LANGUAGE_DRIVER) & 0xFF),
        (decoder, remarks) -> columns(decoder, remarks, choices.decimal()));
  }

  private TableBuilder columns(TextDecoder decoder, Remarks remarks, char decimal) {
    List<Field> fields = fields(decoder, remarks);
    if (!deleted.isEmpty()) {
      remarks.note(
          "%s has %s marked as deleted, and left out."
              .formatted(source, Listing.counted(deleted.cardinality(), "record", "records")));
    }
    int[] kept = IntStream.rangeClosed(1, records).filter(n -> !deleted.get(n - 1)).toArray();
    List<RawColumn> columns = new ArrayList<>();
    for (Field field : fields) {
      RawColumn column = new RawColumn(kept.length);
      for (int number : kept) {
        add(column, field, start + (number - 1) * length + field.offset(), decoder);
      }
      columns.add(column);
    }
    List<String> names =
        CellCleaner.names(source, fields.stream().map(Field::name).toList(), remarks);
    return new DecimalMarkResolver(new TableBuilder(source, "record", kept), decimal, true)
        .settle(names, columns, remarks);
  }

  private List<Field> fields(TextDecoder decoder, Remarks remarks) {
    List<Field> fields = new ArrayList<>();
    int offset = 1;
    for (int at = BLOCK; at + BLOCK <= start && bytes.get(at) != END_OF_FIELDS; at += BLOCK) {
      String name = decoder.text(bytes, at, NAME_BYTES);
      char type = (char) (bytes.get(at + NAME_BYTES) & 0xFF);
      int width = bytes.get(at + 16) & 0xFF;
      boolean binary = "IBY".indexOf(type) >= 0;
      if (TYPES.indexOf(type) >= 0 && (!binary || width == (type == 'I' ? 4 : 8))) {
        fields.add(new Field(name, type, offset, width));
      } else if (type == '0') {
        throw new InputException(
            source
                + " has FoxPro's hidden flags for null values, which are not read. Save it as CSV.");
      } else {
        remarks.note("Field " + name + " of " + source + " is a memo or binary, and was left out.");
      }
      offset += width;
    }
    if (offset != length) {
      throw damaged("its fields take %s bytes, but its records %s".formatted(offset, length));
    }
    return fields;
  }

  private void add(RawColumn column, Field field, int at, TextDecoder decoder) {
    switch (field.type()) {
      case 'I' -> column.addNumber(bytes.getInt(at));
      case 'B' -> column.addNumber(bytes.getDouble(at));
      case 'Y' -> column.addNumber((double) bytes.getLong(at) / 1e4);
      default -> column.add(cell(field.type(), decoder.text(bytes, at, field.width())));
    }
  }

  private static String cell(char type, String text) {
    if (type == 'C' || text.isEmpty()) {
      return text;
    }
    if (type == 'L') {
      return "TtYy".contains(text) ? "TRUE" : "FfNn".contains(text) ? "FALSE" : "";
    }
    if (type == 'D' && text.length() == 8) {
      return text.equals("00000000")
          ? ""
          : text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6);
    }
    // GDAL fills a null number with asterisks.
    return text.startsWith("*") ? "" : text;
  }

  private InputException damaged(String problem) {
    return new InputException(
        source + " is cut short or damaged: " + problem + ". Copy or save it again.");
  }

  /** Starts with a version and a plausible date, whose control bytes no text file has. */
  static final class DbaseFormat implements TableFileFormat {
    private static final List<Integer> VERSIONS =
        List.of(0x03, 0x04, 0x05, 0x30, 0x31, 0x32, 0x83, 0x8B, 0xF5);

    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return head.length > BLOCK
          && VERSIONS.contains(head[0] & 0xFF)
          && (head[2] & 0xFF) <= 12
          && (head[3] & 0xFF) <= 31
          && (head[12] == 0 || head[13] == 0)
          && TextEncoding.marked(head) == null;
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) {
      return new DbaseReader(source).table(CodePages.beside(source.file()), choices);
    }
  }
}
