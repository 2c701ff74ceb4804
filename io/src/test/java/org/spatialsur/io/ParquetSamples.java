package org.spatialsur.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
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
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TMemoryBuffer;

/** Parquet files that pyarrow wrote, and ways to make those that it would not. */
final class ParquetSamples {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

  private ParquetSamples() {}

  static byte[] sample(String name) throws IOException {
    try (InputStream in =
        ParquetSamples.class.getResourceAsStream("parquet/" + name + ".parquet")) {
      return in.readAllBytes();
    }
  }

  static byte[] withFooter(byte[] file, Consumer<FileMetaData> change) throws TException {
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    int start = file.length - 8 - length;
    TMemoryBuffer stored = new TMemoryBuffer(length);
    stored.write(file, start, length);
    FileMetaData footer = new FileMetaData();
    footer.read(new TCompactProtocol(stored));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, start);
    return ended(out, footer);
  }

  /** Returns a file whose column x of doubles is one page, which claims to unpack to a size. */
  static byte[] onePage(int rows, CompressionCodec codec, byte[] page, int size) throws TException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(MAGIC);
    out.writeBytes(
        thrift(
            new PageHeader(PageType.DATA_PAGE, size, page.length)
                .setData_page_header(
                    new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE))));
    out.writeBytes(page);
    ColumnMetaData chunk =
        new ColumnMetaData(
            Type.DOUBLE, List.of(), List.of("x"), codec, rows, size, page.length, MAGIC.length);
    SchemaElement x =
        new SchemaElement("x")
            .setType(Type.DOUBLE)
            .setRepetition_type(FieldRepetitionType.OPTIONAL);
    RowGroup group = new RowGroup(List.of(new ColumnChunk(0).setMeta_data(chunk)), size, rows);
    List<SchemaElement> schema = List.of(new SchemaElement("table").setNum_children(1), x);
    return ended(out, new FileMetaData(1, schema, rows, List.of(group)));
  }

  private static byte[] ended(ByteArrayOutputStream out, FileMetaData footer) throws TException {
    byte[] bytes = thrift(footer);
    out.writeBytes(bytes);
    out.writeBytes(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.length).array());
    out.writeBytes(MAGIC);
    return out.toByteArray();
  }

  private static byte[] thrift(TBase<?, ?> structure) throws TException {
    TMemoryBuffer buffer = new TMemoryBuffer(0);
    structure.write(new TCompactProtocol(buffer));
    return Arrays.copyOf(buffer.getArray(), buffer.length());
  }
}
