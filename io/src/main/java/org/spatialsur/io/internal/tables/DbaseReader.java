package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/** Reads dBase III to 5 and FoxPro tables, such as a shapefile's attributes. */
final class DbaseReader {
  private static final int BLOCK = 32;
  private static final int NAME_BYTES = 11;
  private static final int END_OF_FIELDS = 0x0D;
  private static final int LANGUAGE_DRIVER = 29;

  private static final String TYPES = "CNFDLIBY";

  private final String source;
  private final ByteBuffer bytes;
  private final Remarks remarks = new Remarks();
  private final TextDecoder decoder;

  private record Field(String name, char type, int offset, int width) {}

  private DbaseReader(ByteSource from, TableSettings choices) {
    source = from.name();
    bytes = ByteBuffer.wrap(from.bytes()).order(ByteOrder.LITTLE_ENDIAN);

    Charset charset = choices.encoding() != null ? choices.encoding() : sidecarCharset(from.file());
    decoder = new TextDecoder(source, charset != null ? charset : driverCharset(), remarks);
  }

  /** Reads the records that are not deleted, in the encoding of the .cpg file or the header. */
  private Table table(char decimal) {
    long records = Integer.toUnsignedLong(bytes.getInt(4));
    int start = Short.toUnsignedInt(bytes.getShort(8));
    int length = Short.toUnsignedInt(bytes.getShort(10));
    if (length == 0 || start + records * length > bytes.limit()) {
      throw damaged(
          "its header promises %s records of %s bytes, but it has %s bytes in all"
              .formatted(records, length, bytes.limit()));
    }
    List<Field> fields = fields(start, length);
    BitSet deleted = new BitSet();
    for (int record = 0; record < records; record++) {
      deleted.set(record, bytes.get(start + record * length) == '*');
    }
    if (!deleted.isEmpty()) {
      remarks.note(
          "%s has %s marked as deleted, and left out."
              .formatted(source, Listing.counted(deleted.cardinality(), "record", "records")));
    }
    int[] kept = IntStream.rangeClosed(1, (int) records).filter(n -> !deleted.get(n - 1)).toArray();
    List<RawColumn> columns = new ArrayList<>();
    for (Field field : fields) {
      RawColumn column = new RawColumn(kept.length);
      for (int number : kept) {
        add(column, field, start + (number - 1) * length + field.offset());
      }
      columns.add(column);
    }
    List<String> names =
        CellCleaner.names(source, fields.stream().map(Field::name).toList(), remarks);
    return new DecimalMarkResolver(new TableBuilder(source, "record", kept), decimal, true)
        .settle(names, columns, remarks)
        .build(remarks);
  }

  private List<Field> fields(int end, int recordLength) {
    List<Field> fields = new ArrayList<>();
    int offset = 1;
    for (int at = BLOCK; at + BLOCK <= end && bytes.get(at) != END_OF_FIELDS; at += BLOCK) {
      String name = decoder.text(bytes.array(), at, NAME_BYTES);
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
    if (offset != recordLength) {
      throw damaged("its fields take %s bytes, but its records %s".formatted(offset, recordLength));
    }
    return fields;
  }

  private void add(RawColumn column, Field field, int at) {
    switch (field.type()) {
      case 'I' -> column.addNumber(bytes.getInt(at));
      case 'B' -> column.addNumber(bytes.getDouble(at));
      case 'Y' -> column.addNumber((double) bytes.getLong(at) / 1e4);
      default -> column.add(cell(field.type(), decoder.text(bytes.array(), at, field.width())));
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

  private static @Nullable Charset sidecarCharset(@Nullable Path file) {
    String stem = file == null ? "" : String.valueOf(file.getFileName()).replaceAll("\\.\\w+$", "");
    for (String ending : List.of(".cpg", ".CPG")) {
      if (file != null && Files.isRegularFile(file.resolveSibling(stem + ending))) {
        ByteSource sidecar = ByteSource.of(file.resolveSibling(stem + ending));
        try {
          return codePage(
              CellCleaner.trim(new String(sidecar.head(BLOCK), StandardCharsets.UTF_8)));
        } catch (IOException e) {
          throw ByteSource.unreadable(sidecar.name(), e);
        }
      }
    }
    return null;
  }

  /** Driver 0x57, "ANSI", is also written by programs that store UTF-8, so it settles nothing. */
  private @Nullable Charset driverCharset() {
    Map<Integer, String> pages =
        Map.ofEntries(
            Map.entry(0x01, "437"),
            Map.entry(0x02, "850"),
            Map.entry(0x03, "1252"),
            Map.entry(0x13, "932"),
            Map.entry(0x26, "866"),
            Map.entry(0x4D, "936"),
            Map.entry(0x4E, "949"),
            Map.entry(0x4F, "950"),
            Map.entry(0x64, "852"),
            Map.entry(0x65, "866"),
            Map.entry(0xC8, "1250"),
            Map.entry(0xC9, "1251"),
            Map.entry(0xCA, "1254"),
            Map.entry(0xCB, "1253"));
    return codePage(pages.getOrDefault(bytes.get(LANGUAGE_DRIVER) & 0xFF, ""));
  }

  private static @Nullable Charset codePage(String name) {
    String page = name.replaceFirst("^(ANSI|OEM) ", "").replaceFirst("^8859-?", "ISO-8859-");
    for (String known : List.of("windows-" + page, "cp" + page, page)) {
      if (known.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(known)) {
        return Charset.forName(known);
      }
    }
    return null;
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
      return new DbaseReader(source, choices).table(choices.decimal());
    }
  }
}
