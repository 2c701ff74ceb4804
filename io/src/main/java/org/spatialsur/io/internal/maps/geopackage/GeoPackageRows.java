package org.spatialsur.io.internal.maps.geopackage;

import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.maps.AttributeCells;
import org.spatialsur.io.internal.maps.Shapes;
import org.spatialsur.io.internal.maps.WkbShapes;
import org.spatialsur.io.internal.tables.TableSettings;

/** Gathers the rows of a layer. In SQLite each cell has its own type, whatever its column's is. */
final class GeoPackageRows {
  private static final int FIXED_HEADER = 8;
  private static final int FLAGS = 3;
  private static final int EMPTY_FLAG = 0x10;

  /** How many doubles the envelope has, by bits 1 to 3 of the flags. */
  private static final int[] ENVELOPE_DOUBLES = {0, 4, 6, 6, 8};

  private final String source;
  private final QueryBudget budget;
  private final List<AttributeCells> columns = new ArrayList<>();
  private final List<Geometry> shapes = new ArrayList<>();
  private int geometry = -1;
  private int count;

  GeoPackageRows(String source, QueryBudget budget) {
    this.source = source;
    this.budget = budget;
  }

  /** Reads every row; the column of shapes, if there is one, is no attribute. */
  void read(ResultSet rows, @Nullable String geometryColumn, boolean withShapes)
      throws SQLException {
    ResultSetMetaData header = rows.getMetaData();
    List<Integer> places = new ArrayList<>();
    for (int place = 1; place <= header.getColumnCount(); place++) {
      if (header.getColumnLabel(place).equalsIgnoreCase(geometryColumn)) {
        geometry = place;
      } else {
        places.add(place);
        columns.add(
            new AttributeCells(header.getColumnLabel(place).getBytes(StandardCharsets.UTF_8)));
      }
    }
    if (withShapes && geometry < 0) {
      throw Shapes.damaged(source, "the layer lacks its column of shapes, " + geometryColumn);
    }
    WkbShapes wkb = withShapes ? new WkbShapes() : null;
    for (; rows.next(); count++) {
      budget.count(Double.BYTES * header.getColumnCount());
      for (int c = 0; c < columns.size(); c++) {
        readCell(rows, places.get(c), columns.get(c));
      }
      if (wkb != null) {
        shapes.add(wkb.read(withoutHeader(rows.getBytes(geometry)), this::place));
      }
    }
  }

  List<Geometry> shapes() {
    return List.copyOf(shapes);
  }

  Table table(TableSettings choices, Remarks remarks) {
    return AttributeCells.table(source, columns, count, choices, remarks, false);
  }

  private void readCell(ResultSet rows, int place, AttributeCells cells) throws SQLException {
    Object value = rows.getObject(place);
    if (value instanceof Double number) {
      cells.setNumber(count, number);
    } else if (value instanceof Number integer) {
      cells.setInteger(count, integer.longValue());
    } else if (value instanceof byte[] blob) {
      budget.count(blob.length);
      cells.setBinary();
    } else if (value != null) {
      // The driver's string has lost the bytes that are not UTF-8.
      byte[] text = Objects.requireNonNullElse(rows.getBytes(place), new byte[0]);
      budget.count(text.length);
      cells.setText(count, text);
    }
  }

  /** A shape is the letters GP, a version, flags, a system, an envelope, and then WKB. */
  private byte @Nullable [] withoutHeader(byte @Nullable [] blob) {
    if (blob == null) {
      return null;
    }
    budget.count(blob.length);
    boolean marked = blob.length >= FIXED_HEADER && blob[0] == 'G' && blob[1] == 'P';
    int envelope = marked ? (blob[FLAGS] >> 1) & 7 : ENVELOPE_DOUBLES.length;
    if (envelope >= ENVELOPE_DOUBLES.length) {
      throw Shapes.damaged(place(), "the shape is not in the encoding of a GeoPackage");
    }
    int start = Math.min(blob.length, FIXED_HEADER + Double.BYTES * ENVELOPE_DOUBLES[envelope]);
    return (blob[FLAGS] & EMPTY_FLAG) != 0 ? null : Arrays.copyOfRange(blob, start, blob.length);
  }

  private String place() {
    return source + ", feature " + (count + 1);
  }
}
