package org.spatialsur.io.internal.maps;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.DbaseReader;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextEncoding;
import org.spatialsur.io.internal.weights.FileBytes;

/** An Esri shapefile: the shapes with their index, table, projection and code page. */
final class Shapefile {
  private static final int FILE_CODE = 9994;

  private final ByteSource shapes;
  private final Function<String, Optional<ByteSource>> sidecar;

  /** Takes the {@code .shp} file, and what finds the file that has another extension. */
  Shapefile(ByteSource shapes, Function<String, Optional<ByteSource>> sidecar) {
    this.shapes = shapes;
    this.sidecar = sidecar;
  }

  private static Shapefile of(ByteSource source) {
    Path file = source.file();
    if (file == null) {
      return new Shapefile(source, extension -> Optional.empty());
    }
    if (FileBytes.extension(file).equals("shx")) {
      throw new InputException(file + " is the index of a shapefile. Give the .shp file.");
    }
    Sidecars sidecars = Sidecars.beside(file);
    return new Shapefile(
        source,
        extension -> sidecars.find(extension).map(file::resolveSibling).map(ByteSource::of));
  }

  /** Reads the shapes whose records are not deleted. No file needs to stay open afterwards. */
  MapContent read(TableSettings choices) {
    Remarks remarks = new Remarks();
    Optional<ByteSource> dbase = sidecar.apply("dbf");
    DbaseReader table;
    try {
      table = new DbaseReader(dbase.orElseThrow(this::noTable));
    } catch (InputException unusable) {
      return withoutTable(records(0, remarks), dbase.isPresent(), unusable, remarks);
    }
    int kept = (int) IntStream.range(0, table.records()).filter(i -> !table.isDeleted(i)).count();
    List<ByteBuffer> records = records(kept, remarks);
    if (records.size() != kept && records.size() != table.records()) {
      String mismatch =
          "%s has %s shapes, but its .dbf file has %s rows. Export the map again."
              .formatted(shapes.name(), records.size(), table.records());
      return withoutTable(records, true, new InputException(mismatch), remarks);
    }
    // A record is deleted by a mark in the table alone, until the files are packed.
    boolean marked = records.size() != kept;
    if (marked) {
      remarks.note(
          "%s has %s marked as deleted, and left out."
              .formatted(shapes.name(), Listing.counted(records.size() - kept, "shape", "shapes")));
    }
    ByteSource codePage = sidecar.apply("cpg").orElse(null);
    return new MapContent(
        shapesOf(records, record -> marked && table.isDeleted(record)),
        true,
        () -> table.table(codePage, choices),
        system(),
        remarks);
  }

  /** Reads the attributes without the shapes. */
  Table table(TableSettings choices) {
    return new DbaseReader(sidecar.apply("dbf").orElseThrow(this::noTable))
        .table(sidecar.apply("cpg").orElse(null), choices);
  }

  /** Weights can be built from the shapes alone, so a fault of the table waits until it is used. */
  private MapContent withoutTable(
      List<ByteBuffer> records, boolean exists, InputException fault, Remarks remarks) {
    if (exists) {
      remarks.warn(String.valueOf(fault.getMessage()));
    }
    Supplier<Table> attributes =
        () -> {
          throw fault;
        };
    return new MapContent(
        shapesOf(records, record -> false), exists, attributes, system(), remarks);
  }

  private List<ByteBuffer> records(int rows, Remarks remarks) {
    return ShapeRecords.find(shapes, sidecar.apply("shx"), rows, remarks);
  }

  private List<Geometry> shapesOf(List<ByteBuffer> records, IntPredicate deleted) {
    List<Geometry> kept = new ArrayList<>(records.size());
    for (int record = 0; record < records.size(); record++) {
      if (!deleted.test(record)) {
        kept.add(new ShapefileReader(shapes.name(), record + 1).readShape(records.get(record)));
      }
    }
    return List.copyOf(kept);
  }

  private ReferenceSystem system() {
    return sidecar
        .apply("prj")
        .map(ByteSource::bytes)
        .map(Shapefile::text)
        .map(ReferenceSystem::of)
        .orElse(ReferenceSystem.UNDECLARED);
  }

  private static String text(byte[] bytes) {
    return new String(
        bytes, Objects.requireNonNullElse(TextEncoding.marked(bytes), StandardCharsets.UTF_8));
  }

  private InputException noTable() {
    return new InputException(
        shapes.name() + " has no .dbf file beside it, and so no attributes. Copy that too.");
  }

  /** Starts with its file code. */
  static final class ShapefileFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return head.length >= Integer.BYTES && ByteBuffer.wrap(head).getInt() == FILE_CODE;
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) {
      return of(source).read(choices);
    }

    @Override
    public Table table(ByteSource source, TableSettings choices) {
      return of(source).table(choices);
    }
  }
}
