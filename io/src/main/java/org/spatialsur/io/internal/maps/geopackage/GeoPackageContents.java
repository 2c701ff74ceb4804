package org.spatialsur.io.internal.maps.geopackage;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;

/** What a GeoPackage's own tables say about its layers. Names enter queries bound or quoted. */
final class GeoPackageContents {
  private final Connection connection;

  GeoPackageContents(Connection connection) {
    this.connection = connection;
  }

  boolean hasTable(String name) throws SQLException {
    String sql = "SELECT name FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE";
    return !column(sql, name).isEmpty();
  }

  /** Returns the registered layers, without rasters and the tables in which programs keep state. */
  List<String> layers(boolean withShapes) throws SQLException {
    List<String> layers = new ArrayList<>();
    for (String name :
        column(
            """
            SELECT m.name FROM gpkg_contents c JOIN sqlite_master m
            ON m.name = c.table_name COLLATE NOCASE AND m.type IN ('table', 'view')
            WHERE lower(c.data_type) IN ('features', 'attributes', 'aspatial')
            AND m.name NOT IN ('layer_styles', 'qgis_projects', 'ogr_empty_table')
            ORDER BY m.name
            """)) {
      if (!withShapes || geometryColumn(name).isPresent()) {
        layers.add(name);
      }
    }
    return layers;
  }

  /** Returns all tables and views, since one that was added by plain SQL is not registered. */
  List<String> tables() throws SQLException {
    return column("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')");
  }

  Optional<String> geometryColumn(String layer) throws SQLException {
    if (!hasTable("gpkg_geometry_columns")) {
      return Optional.empty();
    }
    String sql =
        "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE";
    return column(sql, layer).stream().findFirst();
  }

  /** Systems 0 and −1 are "undefined", and programs write either for any coordinates. */
  ReferenceSystem system(String layer) throws SQLException {
    String from =
        """
         FROM gpkg_spatial_ref_sys s JOIN gpkg_geometry_columns g USING (srs_id)
        WHERE g.table_name = ? COLLATE NOCASE AND srs_id NOT IN (0, -1)
        """;
    if (!hasTable("gpkg_spatial_ref_sys")) {
      return ReferenceSystem.UNDECLARED;
    }
    // A system that WKT 1 cannot express is in the column of an extension.
    List<String> forms =
        new ArrayList<>(
            column(
                "SELECT name FROM pragma_table_info('gpkg_spatial_ref_sys')"
                    + " WHERE name IN ('definition', 'definition_12_063')"));
    forms.add("nullif(upper(organization), 'NONE') || ':' || organization_coordsys_id");
    List<String> definitions = new ArrayList<>();
    for (String form : forms) {
      definitions.addAll(column("SELECT nullif(" + form + ", 'undefined')" + from, layer));
    }
    return ReferenceSystem.firstKnown(definitions);
  }

  /** Returns the query for a layer's rows: a table's by primary key, a view's in its own order. */
  String rowsQuery(String layer) throws SQLException {
    String select = "SELECT * FROM main." + quoted(layer);
    if (!hasTable(layer)) {
      return select;
    }
    String key =
        column("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", layer).stream()
            .map(GeoPackageContents::quoted)
            .collect(Collectors.joining(", "));
    return select + " ORDER BY " + (key.isEmpty() ? "_rowid_" : key);
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private List<String> column(String sql, String... parameters) throws SQLException {
    try (PreparedStatement query = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        query.setString(i + 1, parameters[i]);
      }
      List<String> values = new ArrayList<>();
      try (ResultSet rows = query.executeQuery()) {
        while (rows.next()) {
          values.add(Objects.requireNonNullElse(rows.getString(1), ""));
        }
      }
      return values;
    }
  }
}
