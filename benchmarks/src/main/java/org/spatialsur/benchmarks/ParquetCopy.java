package org.spatialsur.benchmarks;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.spatialsur.Table;
import org.spatialsur.io.Tables;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TMemoryBuffer;

/** Saves a table of numbers as Parquet: columns that may hold nulls, in plain pages of Snappy. */
public final class ParquetCopy {
  private static final int PAGE_ROWS = 20_000;
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

  /** The levels' length, and one run of ones whose header is spread over three bytes. */
  private static final int LEVEL_BYTES = 8;

  private ParquetCopy() {}

  /** Takes the table, and the file to write. */
  public static void main(String[] args) throws IOException, TException {
    write(Tables.read(Path.of(args[0])), Path.of(args[1]));
  }

  static void write(Table table, Path file) throws IOException, TException {
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("table").setNum_children(table.columnNames().size()));
    List<ColumnChunk> chunks = new ArrayList<>();
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(MAGIC);
      long offset = MAGIC.length;
      for (String name : table.columnNames()) {
        double[] values = table.numbers(name);
        Type type = Arrays.stream(values).allMatch(v -> v == (long) v) ? Type.INT64 : Type.DOUBLE;
        byte[] pages = pages(values, type);
        out.write(pages);
        schema.add(
            new SchemaElement(name).setType(type).setRepetition_type(FieldRepetitionType.OPTIONAL));
        ColumnMetaData chunk =
            new ColumnMetaData(
                type,
                List.of(Encoding.PLAIN, Encoding.RLE),
                List.of(name),
                CompressionCodec.SNAPPY,
                values.length,
                (long) values.length * Double.BYTES,
                pages.length,
                offset);
        chunks.add(new ColumnChunk(0).setMeta_data(chunk));
        offset += pages.length;
      }
      RowGroup group = new RowGroup(chunks, offset, table.rows());
      byte[] footer = thrift(new FileMetaData(1, schema, table.rows(), List.of(group)));
      out.write(footer);
      out.write(
          ByteBuffer.allocate(Integer.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putInt(footer.length)
              .array());
      out.write(MAGIC);
    }
  }

  private static byte[] pages(double[] values, Type type) throws TException {
    ByteArrayOutputStream pages = new ByteArrayOutputStream();
    SnappyCompressor snappy = new SnappyCompressor();
    for (int first = 0; first < values.length; first += PAGE_ROWS) {
      int rows = Math.min(PAGE_ROWS, values.length - first);
      byte[] bytes = new byte[LEVEL_BYTES + rows * Double.BYTES];
      ByteBuffer page = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(4);
      page.put((byte) ((rows << 1) | 0x80)).put((byte) ((rows >> 6) | 0x80));
      page.put((byte) (rows >> 13)).put((byte) 1);
      for (int row = first; row < first + rows; row++) {
        page.putLong(
            type == Type.INT64 ? (long) values[row] : Double.doubleToLongBits(values[row]));
      }
      byte[] packed = new byte[snappy.maxCompressedLength(bytes.length)];
      int length = snappy.compress(bytes, 0, bytes.length, packed, 0, packed.length);
      DataPageHeader data = new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE);
      pages.writeBytes(
          thrift(
              new PageHeader(PageType.DATA_PAGE, bytes.length, length).setData_page_header(data)));
      pages.write(packed, 0, length);
    }
    return pages.toByteArray();
  }

  private static byte[] thrift(TBase<?, ?> structure) throws TException {
    TMemoryBuffer buffer = new TMemoryBuffer(0);
    structure.write(new TCompactProtocol(buffer));
    return Arrays.copyOf(buffer.getArray(), buffer.length());
  }
}
