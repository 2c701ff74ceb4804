package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.MapSamples.assertRefused;
import static org.spatialsur.io.MapSamples.layer;
import static org.spatialsur.io.MapSamples.links;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;

/** Layers of a GeoPackage, and what reading one must not do. */
class GeoPackageTest {
  private static final String COUNT =
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) ";

  @TempDir Path folder;
  private Path file = Path.of("");

  @BeforeEach
  void copy() throws IOException {
    file = MapSamples.copy(folder, "four.gpkg");
  }

  @Test
  void aLayerIsChosenAmongThoseThatSuit() throws SQLException {
    add("TABLE", "stats", "(k INTEGER, v TEXT, PRIMARY KEY (k DESC)) WITHOUT ROWID");
    add("TABLE", "layer_styles", "(a)");
    run("INSERT INTO stats VALUES (2, '5.5'), (1, '4.5')", "CREATE TABLE plain AS SELECT 7 AS a");
    assertThat(Tables.layersOf(file)).containsExactly("four", "stats");
    assertRefused(() -> Tables.read(file), "2 layers", "four, stats");
    assertRefused(() -> Tables.read(file, layer("stat")), "no layer stat", "four, stats");
    assertRefused(() -> ShapeMap.read(file, layer("stats")), "has no shapes", "four");
    assertThat(Tables.read(file, layer("Stats")).numbers("v")).containsExactly(4.5, 5.5);
    assertThat(Tables.read(file, layer("plain")).numbers("a")).containsExactly(7);
    assertThat(ShapeMap.read(file).attributes().numbers("fid")).containsExactly(1, 2, 3, 4);
  }

  @Test
  void aLoneTableWithoutShapesMayHoldWeights() throws SQLException {
    assertRefused(() -> WeightsFiles.read(file), "is a map");
    run("DELETE FROM gpkg_contents", "DELETE FROM gpkg_geometry_columns");
    add("TABLE", "links", "(fid INTEGER PRIMARY KEY, origin, destination, weight)");
    run("INSERT INTO links VALUES (1, 'a', 'b', 2), (2, 'b', 'a', 3)");
    assertThat(WeightsSamples.links(WeightsFiles.read(file))).isEqualTo("a>b=2.0 b>a=3.0");
  }

  @Test
  void aViewKeepsItsOwnOrder() throws SQLException {
    add("VIEW", "some", "AS SELECT geom, code FROM four WHERE fid > 2 ORDER BY code DESC");
    run("INSERT INTO gpkg_geometry_columns VALUES ('some', 'geom', 'GEOMETRY', 6668, 1, 0)");
    ShapeMap map = ShapeMap.read(file, layer("some")).withId("code");
    assertThat(map.ids()).containsExactly("04", "03");
    assertThat(links(map)).isEqualTo("03>04 04>03");
  }

  @Test
  void namesStayText() throws SQLException {
    String name = "a\"; DROP TABLE four; -- ' OR 1 ?";
    add("TABLE", name, "(\"k\"\", 1 --\" INTEGER PRIMARY KEY)");
    run("INSERT INTO " + quoted(name) + " VALUES (9), (8)");
    assertThat(Tables.read(file, layer(name)).numbers("k\", 1 --")).containsExactly(8, 9);
    assertRefused(() -> Tables.read(file, layer("four\" WHERE 1 --")), "has no layer");
    assertThat(Tables.read(file, layer("four")).rows()).isEqualTo(4);
  }

  @Test
  void nothingIsWrittenAndThePathMayHoldAnything() throws IOException, SQLException {
    run("PRAGMA journal_mode = WAL");
    Path odd = Files.move(file, folder.resolve("a b?mode=memory#%41&.gpkg"));
    byte[] before = Files.readAllBytes(odd);
    assertThat(links(ShapeMap.read(odd))).isEqualTo(MapSamples.LINKS);
    assertThat(listing()).containsExactly(odd);
    assertThat(odd).hasBinaryContent(before);
    assertThat(
            Tables.read(new ByteArrayInputStream(before), "input", TableFormat.detected()).rows())
        .isEqualTo(4);
  }

  @Test
  void changesThatWaitInTheLogAreRead() throws IOException, SQLException {
    try (Connection editor = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = editor.createStatement()) {
      statement.execute("PRAGMA journal_mode = WAL");
      statement.execute("DELETE FROM four WHERE fid = 2");
      List<Path> before = listing();
      Table table = Tables.read(file);
      assertThat(table.text("code")).containsExactly("01", "03", "04");
      assertThat(TableView.of(table).notes()).anyMatch(note -> note.contains("-wal"));
      assertThat(listing()).isEqualTo(before);
    }
  }

  @Test
  void textThatIsNotUtf8StaysApartAndBlobsAreLeftOut() throws SQLException {
    add(
        "TABLE",
        "t",
        "AS SELECT CAST(x'61B9' AS TEXT) AS w, x'00' AS b UNION SELECT CAST(x'61EA' AS TEXT), NULL");
    Table guessed = Tables.read(file, layer("t"));
    assertThat(guessed.columnNames()).containsExactly("w");
    assertThat(guessed.text("w")).doesNotHaveDuplicates();
    assertThat(TableView.of(guessed).warnings()).anyMatch(warning -> warning.contains("UTF-8"));
    assertThat(TableView.of(guessed).notes()).anyMatch(note -> note.contains("Column b"));
    assertThat(
            Tables.read(file, layer("t").withEncoding(Charset.forName("windows-1250"))).text("w"))
        .containsExactly("aą", "aę");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        COUNT + "SELECT i FROM n WHERE i < 0",
        COUNT + "SELECT zeroblob(500000) AS b FROM n",
        "SELECT zeroblob(900000000) AS b"
      })
  void aViewIsBounded(String query) throws SQLException {
    add("VIEW", "v", "AS " + query);
    assertRefused(() -> Tables.read(file, layer("v")), "four.gpkg", "limit");
  }

  @Test
  void aViewCannotCallWhatIsUnsafe() throws SQLException {
    add("VIEW", "v", "AS SELECT * FROM pragma_database_list");
    assertRefused(() -> Tables.read(file, layer("v")), "unsafe use");
  }

  @Test
  void anUndefinedSystemIsNotTakenAsGeographicAndACodeStandsInForADefinition() throws SQLException {
    run("UPDATE gpkg_spatial_ref_sys SET definition = 'undefined'");
    assertThat(ShapeMap.read(file).isGeographic()).isTrue();
    run("UPDATE gpkg_geometry_columns SET srs_id = 0");
    assertThat(ShapeMap.read(file).metricDoubt().orElseThrow()).contains("no reference system");
  }

  @Test
  void otherDatabasesAreNamed() throws SQLException {
    run("DROP TABLE gpkg_contents");
    assertRefused(() -> Tables.read(file), "SQLite database", "ogr2ogr");
    run("CREATE TABLE geometry_columns (a)");
    assertRefused(() -> ShapeMap.read(file), "SpatiaLite", "ogr2ogr");
  }

  private void add(String kind, String name, String definition) throws SQLException {
    run(
        "CREATE %s %s %s".formatted(kind, quoted(name), definition),
        "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('%s', 'attributes')"
            .formatted(name.replace("'", "''")));
  }

  private void run(String... statements) throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute("PRAGMA synchronous = OFF");
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private List<Path> listing() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
