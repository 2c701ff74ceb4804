package org.spatialsur.io.internal.maps.flatgeobuf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.maps.AttributeCells;
import org.spatialsur.io.internal.maps.MapContent;
import org.spatialsur.io.internal.maps.MapFileFormat;
import org.spatialsur.io.internal.maps.Shapes;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableLimits;
import org.spatialsur.io.internal.tables.TableSettings;
import org.wololo.flatgeobuf.generated.ColumnType;
import org.wololo.flatgeobuf.generated.Crs;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** Reads FlatGeobuf: a signature, a header, perhaps a spatial index, and the features. */
public final class FlatGeobufReader {
  private static final int SIGNATURE_BYTES = 8;
  private static final int NODE_BYTES = 40;

  private final String source;
  private final ByteBuffer file;
  private final long limit;
  private final List<Geometry> shapes = new ArrayList<>();
  private final List<AttributeCells> columns = new ArrayList<>();
  private String place;

  private FlatGeobufReader(ByteSource from) {
    source = from.name();
    limit = from.unpackedLimit();
    file = ByteBuffer.wrap(from.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    place = source + ", header";
  }

  private static MapContent read(ByteSource source, TableSettings choices) {
    FlatGeobufReader reader = new FlatGeobufReader(source);
    try {
      return reader.content(choices);
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      // The library follows offsets without checking them.
      throw Shapes.damaged(reader.place, "the file is cut short or damaged");
    }
  }

  private MapContent content(TableSettings choices) {
    file.position(SIGNATURE_BYTES);
    Header header = Header.getRootAsHeader(sized(file));
    TableLimits.checkColumns(source, header.columnsLength());
    for (int c = 0; c < header.columnsLength(); c++) {
      columns.add(new AttributeCells(bytes(header.columns(c).nameAsByteBuffer())));
    }
    long promised = header.featuresCount();
    boolean indexed = header.indexNodeSize() > 0 && promised > 0;
    if (indexed) {
      file.position(
          Math.toIntExact(file.position() + indexBytes(promised, header.indexNodeSize())));
    }
    while (file.hasRemaining()) {
      readFeature(header);
    }
    if (promised != 0 && promised != shapes.size()) {
      throw Shapes.damaged(
          source, "it promises %s features, but has %s".formatted(promised, shapes.size()));
    }
    String name = source;
    List<AttributeCells> cells = columns;
    int rows = shapes.size();
    return new MapContent(
        List.copyOf(shapes),
        !cells.isEmpty(),
        () -> AttributeCells.table(name, cells, rows, choices, new Remarks(), indexed),
        system(header.crs()),
        new Remarks(),
        indexed);
  }

  /** The index is a full tree with a leaf for each feature, and at least one level above. */
  private static long indexBytes(long features, int branches) {
    int fan = Math.max(2, branches);
    long nodes = features;
    long level = features;
    do {
      level = (level + fan - 1) / fan;
      nodes += level;
    } while (level > 1);
    return Math.multiplyExact(nodes, NODE_BYTES);
  }

  private void readFeature(Header header) {
    place = source + ", feature " + (shapes.size() + 1);
    // An absent value takes no room in the file, but a cell in the table.
    if ((shapes.size() + 1L) * columns.size() * Double.BYTES > limit) {
      throw TableLimits.tooLargeUnpacked(source, limit);
    }
    ByteBuffer bytes = sized(file);
    Feature feature = Feature.getRootAsFeature(bytes);
    if (feature.columnsLength() != 0) {
      throw Shapes.damaged(place, "it has columns of its own, which are not read");
    }
    ByteBuffer properties = feature.propertiesAsByteBuffer();
    while (properties != null && properties.remaining() > 1) {
      int column = Short.toUnsignedInt(properties.getShort());
      readCell(properties, columns.get(column), header.columns(column).type());
    }
    shapes.add(
        new FlatGeobufShapes(place, bytes.limit())
            .shape(feature.geometry(), header.geometryType(), 0));
  }

  private void readCell(ByteBuffer in, AttributeCells cells, int type) {
    int row = shapes.size();
    switch (type) {
      case ColumnType.Byte -> cells.setInteger(row, in.get());
      case ColumnType.UByte, ColumnType.Bool ->
          cells.setInteger(row, Byte.toUnsignedLong(in.get()));
      case ColumnType.Short -> cells.setInteger(row, in.getShort());
      case ColumnType.UShort -> cells.setInteger(row, Short.toUnsignedLong(in.getShort()));
      case ColumnType.Int -> cells.setInteger(row, in.getInt());
      case ColumnType.UInt -> cells.setInteger(row, Integer.toUnsignedLong(in.getInt()));
      case ColumnType.Long -> cells.setInteger(row, in.getLong());
      case ColumnType.ULong ->
          cells.setText(row, Long.toUnsignedString(in.getLong()).getBytes(StandardCharsets.UTF_8));
      case ColumnType.Float -> cells.setNumber(row, in.getFloat());
      case ColumnType.Double -> cells.setNumber(row, in.getDouble());
      case ColumnType.String, ColumnType.Json, ColumnType.DateTime ->
          cells.setText(row, bytes(sized(in)));
      case ColumnType.Binary -> {
        sized(in);
        cells.setBinary();
      }
      default -> throw Shapes.damaged(place, "a column has no known type");
    }
  }

  private static ReferenceSystem system(@Nullable Crs crs) {
    if (crs == null) {
      return ReferenceSystem.UNDECLARED;
    }
    String authority = crs.orgAsByteBuffer() == null ? "EPSG" : text(crs.orgAsByteBuffer());
    String code =
        crs.code() != 0 ? Integer.toString(crs.code()) : text(crs.codeStringAsByteBuffer());
    return ReferenceSystem.firstKnown(
        List.of(text(crs.wktAsByteBuffer()), code.isEmpty() ? "" : authority + ":" + code));
  }

  /** Takes the bytes that follow their length. */
  private static ByteBuffer sized(ByteBuffer in) {
    int length = in.getInt();
    ByteBuffer content = in.slice(in.position(), length);
    in.position(in.position() + length);
    return content;
  }

  private static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  private static String text(@Nullable ByteBuffer buffer) {
    return buffer == null ? "" : new String(bytes(buffer), StandardCharsets.UTF_8);
  }

  /** Starts with fgb, the major version 3, and fgb again. */
  public static final class FlatGeobufFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return new String(head, StandardCharsets.ISO_8859_1).startsWith("fgb\3fgb");
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) {
      return FlatGeobufReader.read(source, choices);
    }
  }
}
