package org.spatialsur.io.internal.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.json.JsonValue;
import org.spatialsur.io.internal.maps.MapContent;
import org.spatialsur.io.internal.maps.MapFileFormat;
import org.spatialsur.io.internal.maps.WkbShapes;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;

/** Reads the shapes that GeoParquet's metadata declares, or else Parquet's own types. */
public final class GeoParquet {
  /** Tables often keep well-known binary under these names, and declare nothing. */
  private static final List<String> USUAL_NAMES = List.of("geometry", "geom", "wkb_geometry");

  private final ParquetFile file;
  private final String source;
  private final JsonValue geo;

  private GeoParquet(ParquetFile file) {
    this.file = file;
    source = file.bytes().name();
    geo = file.json("geo");
  }

  private MapContent content(TableSettings choices) {
    String column = shapeColumn();
    List<ParquetLeaf> leaves =
        file.leaves().stream().filter(leaf -> leaf.field().equals(column)).toList();
    if (leaves.isEmpty()) {
      throw new InputException(
          source + " is a Parquet table without shapes. Give GeoParquet, or another map.");
    }
    JsonValue described = geo.get("columns").get(column);
    ParquetLeaf first = leaves.get(0);
    List<Geometry> shapes =
        first.nested()
            ? GeoArrowShapes.read(file, leaves, described.get("encoding").text())
            : wellKnown(first);
    Remarks remarks = new Remarks();
    long others =
        file.leaves().stream()
            .filter(leaf -> isShape(leaf) || geo.get("columns").get(leaf.field()).isPresent())
            .filter(leaf -> !leaf.field().equals(column))
            .count();
    if (others > 0) {
      remarks.note("%s has several columns of shapes, and %s was read.".formatted(source, column));
    }
    return new MapContent(
        shapes,
        file.leaves().stream().anyMatch(leaf -> !leaf.nested() && !leaf.field().equals(column)),
        () -> ParquetTable.read(file, choices, column),
        described.isPresent() ? system(described.get("crs")) : system(first),
        remarks);
  }

  /** Returns the name of the column of shapes, or an empty string. */
  private String shapeColumn() {
    String primary = geo.get("primary_column").text();
    List<String> names = new ArrayList<>();
    for (ParquetLeaf leaf : file.leaves()) {
      if (leaf.field().equals(primary)) {
        return primary;
      }
      if (isShape(leaf)) {
        names.add(leaf.field());
      }
    }
    for (ParquetLeaf leaf : file.leaves()) {
      if (USUAL_NAMES.contains(leaf.field()) && !leaf.nested()) {
        names.add(leaf.field());
      }
    }
    return names.isEmpty() ? "" : names.get(0);
  }

  private static boolean isShape(ParquetLeaf leaf) {
    return !leaf.nested() && (leaf.logical().isSetGEOMETRY() || leaf.logical().isSetGEOGRAPHY());
  }

  private List<Geometry> wellKnown(ParquetLeaf leaf) {
    Meaning.OfBytes copy =
        (bytes, from, length, slots, at) ->
            slots.set(at, Arrays.copyOfRange(bytes, from, from + length));
    if (leaf.element().getType() != Type.BYTE_ARRAY || leaf.logical().isSetSTRING()) {
      throw new InputException(
          "%s: column %s is not well-known binary. Save the map as GeoParquet."
              .formatted(source, leaf.field()));
    }
    Slots slots = LeafReader.read(file, leaf, copy).slots();
    file.bytes().countCells(slots.textLength());
    @Nullable Object[] values = slots.others();
    WkbShapes reader = new WkbShapes();
    List<Geometry> shapes = new ArrayList<>();
    for (int row = 0; row < slots.numbers().length; row++) {
      byte[] wkb = values == null ? null : (byte[]) values[row];
      shapes.add(reader.read(wkb, () -> source + ", row " + (shapes.size() + 1)));
    }
    return List.copyOf(shapes);
  }

  /** No {@code crs} means longitude and latitude, but one that is null is unknown. */
  private static ReferenceSystem system(JsonValue crs) {
    return crs.isPresent() ? ReferenceSystem.of(crs) : ReferenceSystem.IMPLIED_DEGREES;
  }

  private ReferenceSystem system(ParquetLeaf leaf) {
    if (!isShape(leaf)) {
      return ReferenceSystem.UNDECLARED;
    }
    LogicalType type = leaf.logical();
    String crs = type.isSetGEOMETRY() ? type.getGEOMETRY().getCrs() : type.getGEOGRAPHY().getCrs();
    if (crs == null || crs.isEmpty()) {
      return ReferenceSystem.IMPLIED_DEGREES;
    }
    ReferenceSystem named =
        crs.startsWith("projjson:")
            ? ReferenceSystem.of(file.json(crs.substring(crs.indexOf(':') + 1)))
            : ReferenceSystem.of(crs.replaceFirst("^srid:", "EPSG:"));
    boolean unknown = named.kind() == ReferenceSystem.Kind.UNKNOWN;
    return unknown && type.isSetGEOGRAPHY() ? ReferenceSystem.IMPLIED_DEGREES : named;
  }

  /** Parquet, as a map. */
  public static final class GeoParquetFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return ParquetFormat.isParquet(head);
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) throws IOException {
      return new GeoParquet(ParquetFile.open(source)).content(choices);
    }
  }
}
