package org.spatialsur.io.internal.maps.geopackage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.maps.LayerChoice;
import org.spatialsur.io.internal.maps.MapContent;
import org.spatialsur.io.internal.maps.MapFileFormat;
import org.spatialsur.io.internal.maps.UnreadMaps;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteErrorCode;

/** Reads one layer of a GeoPackage: a table or a view, with or without shapes. */
public final class GeoPackageReader {
  private final String source;
  private final Connection connection;
  private final GeoPackageContents contents;
  private final QueryBudget budget;
  private final Remarks remarks;

  private interface Reading<T> {
    T from(GeoPackageReader reader) throws SQLException;
  }

  private GeoPackageReader(
      String source, Connection connection, QueryBudget budget, Remarks remarks) {
    this.source = source;
    this.connection = connection;
    this.budget = budget;
    this.remarks = remarks;
    contents = new GeoPackageContents(connection);
  }

  private static <T> T reading(ByteSource source, Reading<T> reading) throws IOException {
    Remarks remarks = new Remarks();
    try (SqliteFile file = new SqliteFile(source)) {
      Connection connection = file.open(remarks);
      QueryBudget budget = new QueryBudget(source, file.size());
      ProgressHandler.setHandler(connection, QueryBudget.STEPS, budget);
      GeoPackageReader reader = new GeoPackageReader(source.name(), connection, budget, remarks);
      try {
        if (!reader.contents.hasTable("gpkg_contents")) {
          boolean spatial = reader.contents.hasTable("geometry_columns");
          throw UnreadMaps.refusal(
              source, spatial ? "a SpatiaLite database" : "an SQLite database and no GeoPackage");
        }
        return reading.from(reader);
      } catch (SQLException e) {
        boolean tooBig = e.getErrorCode() == SQLiteErrorCode.SQLITE_TOOBIG.code;
        throw budget.isSpent() || tooBig ? budget.exceeded() : unreadable(source, e);
      }
    } catch (SQLException e) {
      throw unreadable(source, e);
    }
  }

  private static InputException unreadable(ByteSource source, SQLException e) {
    // The driver puts SQLite's own words in brackets after its code.
    String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^\\[.*?\\((.*)\\)$", "$1");
    boolean damaged = e.getErrorCode() != SQLiteErrorCode.SQLITE_ERROR.code;
    return new InputException(
        "%s %s: %s. %s"
            .formatted(
                source.name(),
                damaged ? "is cut short or damaged" : "cannot be read",
                cause.replaceAll("\\p{Cntrl}", " "),
                damaged ? "Copy or export it again." : "Export the layer to a new GeoPackage."),
        e);
  }

  private MapContent map(TableSettings choices) throws SQLException {
    String layer = choose(choices.layer(), true);
    GeoPackageRows rows = rows(layer, true);
    Remarks said = remarks;
    return new MapContent(
        rows.shapes(), true, () -> rows.table(choices, said), contents.system(layer), said);
  }

  private Table table(TableSettings choices) throws SQLException {
    return rows(choose(choices.layer(), false), false).table(choices, remarks);
  }

  private String choose(@Nullable String named, boolean withShapes) throws SQLException {
    List<String> offered = contents.layers(withShapes);
    if (offered.isEmpty() && (withShapes || named == null)) {
      throw new InputException(
          withShapes
              ? source
                  + " has no layer with shapes. A table without them goes with "
                  + Option.DATA
                  + "."
              : source + " has no layer of features or attributes. Export one to it.");
    }
    String layer = LayerChoice.choose(source, offered, contents.tables(), named);
    if (withShapes && contents.geometryColumn(layer).isEmpty()) {
      throw new InputException(
          "Layer %s of %s has no shapes. Choose one that has: %s."
              .formatted(layer, source, String.join(", ", offered)));
    }
    return layer;
  }

  private GeoPackageRows rows(String layer, boolean withShapes) throws SQLException {
    boolean several = contents.layers(false).size() > 1;
    GeoPackageRows rows = new GeoPackageRows(several ? layer + " in " + source : source, budget);
    String geometry = contents.geometryColumn(layer).orElse(null);
    if (!contents.hasTable(layer)) {
      budget.startClock();
    }
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(contents.rowsQuery(layer))) {
      rows.read(result, geometry, withShapes);
    }
    return rows;
  }

  /** Takes any SQLite database; one that is no GeoPackage is named when it is read. */
  public static final class GeoPackageFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return new String(head, StandardCharsets.ISO_8859_1).startsWith("SQLite format 3\0");
    }

    @Override
    public List<String> layers(ByteSource source, boolean withShapes) throws IOException {
      return reading(source, reader -> reader.contents.layers(withShapes));
    }

    @Override
    public boolean hasLayers() {
      return true;
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) throws IOException {
      return reading(source, reader -> reader.map(choices));
    }

    @Override
    public Table table(ByteSource source, TableSettings choices) throws IOException {
      return reading(source, reader -> reader.table(choices));
    }
  }
}
