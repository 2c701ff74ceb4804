package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.MapSamples.assertRefused;
import static org.spatialsur.io.MapSamples.json;
import static org.spatialsur.io.MapSamples.layer;
import static org.spatialsur.io.MapSamples.links;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;

/** The formats of maps, as maps and as tables. */
class MapFormatsTest {
  private static final String TOPOLOGY =
      """
      {'objects':{'two':{'geometries':[
        {'type':'Polygon','arcs':[[0,1]],'properties':{'code':'a'}},
        {'type':'MultiPolygon','arcs':[[[2,-1]]],'properties':{'code':'b'}},
        {'type':null,'properties':{'code':'c'}}],'type':'GeometryCollection'},
       'town':{'type':'Point','coordinates':[2,4],'id':7}},
       'arcs':[[[2,0],[0,4]],[[2,4],[-2,0],[0,-4],[2,0]],[[2,0],[4,0],[0,4],[-4,0]]],
       'transform':{'scale':[0.5,0.25],'translate':[10,50]},'type':'Topology'}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"four.geojson", "four.gpkg", "four.gpkg.gz", "four.fgb", "four.shp.zip"})
  void eachFormatGivesTheSameMapAndTableWhateverItsName(String name) throws IOException {
    Path file = Files.write(folder.resolve("nameless"), MapSamples.bytes(name));
    ShapeMap map = ShapeMap.read(file).withId("code");
    assertThat(links(map)).isEqualTo(MapSamples.LINKS);
    assertThat(map.isGeographic()).isTrue();
    assertThat(map.shape("01").orElseThrow().getArea()).isEqualTo(8);
    assertThat(map.shape("03").orElseThrow().getArea()).isEqualTo(2);
    for (Table table : List.of(map.attributes(), Tables.read(file))) {
      int[] rows =
          List.of("01", "02", "03", "04").stream().mapToInt(table.text("code")::indexOf).toArray();
      assertThat(Arrays.stream(rows).mapToObj(table.text("name")::get))
          .containsExactly("Łódź", "Köln", "東京", "Bonn");
      assertThat(Arrays.stream(rows).mapToDouble(row -> table.numbers("y")[row]).toArray())
          .containsExactly(0.5, Double.NaN, 2.5, -3.5);
      assertThat(table.text("big").get(rows[0])).isEqualTo("9007199254740993");
      assertThat(table.text("day").get(rows[3])).startsWith("2021-12-01");
      assertThat(table.numbers("flag")[rows[2]]).isEqualTo(1);
    }
  }

  @Test
  void featuresThatAnIndexHasSortedAreNotMatchedByOrder() throws IOException {
    Path file = MapSamples.copy(folder, "four.fgb");
    ShapeMap map = ShapeMap.read(file);
    assertThat(map.attributes().text("code")).isNotEqualTo(List.of("01", "02", "03", "04"));
    Table other = Table.named("other").withNumbers("z", new double[4]);
    assertRefused(() -> map.checkRowOrder(other), "spatial index");
    assertRefused(() -> map.withIdsOf(Layouts.parse("rook:2x2", 1)), "spatial index");
    assertThat(TableView.of(Tables.read(file)).warnings()).isEmpty();
  }

  @Test
  void flatGeobufsNamesAreDecodedAsItsTextIs() throws IOException {
    byte[] bytes = MapSamples.bytes("four.fgb");
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("flag") + 2] = (byte) 0xE4;
    Table table = TableSamples.read(bytes);
    assertThat(table.columnNames()).contains("fläg");
    assertThat(TableView.of(table).warnings()).singleElement().asString().contains("UTF-8");
  }

  @Test
  void topoJsonIsJoinedFromItsQuantisedArcs() {
    Path file = json(folder, TOPOLOGY);
    assertThat(ShapeMap.layersOf(file)).containsExactly("two", "town");
    assertRefused(() -> ShapeMap.read(file), "2 layers", "two, town");
    ShapeMap map = ShapeMap.read(file, layer("two"));
    assertThat(links(map)).isEqualTo("a>b b>a");
    assertThat(map.shapes())
        .extracting(Object::toString)
        .containsExactly(
            "POLYGON ((11 50, 11 51, 10 51, 10 50, 11 50))",
            "POLYGON ((11 50, 13 50, 13 51, 11 51, 11 50))",
            "POLYGON EMPTY");
    ShapeMap town = ShapeMap.read(file, layer("TOWN"));
    assertThat(town.shapes().get(0).getCoordinate()).isEqualTo(new Coordinate(11, 51));
    assertThat(town.attributes().text("id")).containsExactly("7");
  }

  @Test
  void topoJsonWithoutATransformHasPositionsAndMustHaveItsArcs() {
    String text =
        "{'type':'Topology','arcs':[[[1,1],[3,1],[3,2],[1,1]]],'objects':{'m':{'type':'Polygon','arcs':[[%s]]}}}";
    assertThat(ShapeMap.read(json(folder, text.formatted(0))).shapes().get(0).getArea())
        .isEqualTo(1);
    assertRefused(() -> Tables.read(json(folder, text.formatted(0))), "no properties", "TopoJSON");
    assertRefused(() -> ShapeMap.read(json(folder, text.formatted(-2))), "geometry 1", "no arc -2");
  }

  @Test
  void arcsCannotBeRepeatedPastTheLimit() {
    String text =
        "{'type':'Topology','arcs':[[%s[0,0]]],'objects':{'m':{'type':'LineString','arcs':[%s0]}}}"
            .formatted("[1,1],".repeat(5000), "0,".repeat(5000));
    assertRefused(() -> ShapeMap.read(json(folder, text)), "limit of 256 MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\u001e"})
  void aSequenceOfFeaturesIsAMap(String separator) throws IOException {
    List<String> lines =
        new String(MapSamples.bytes("four.geojson"), UTF_8).lines().skip(1).toList();
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(separator).append(line.replaceFirst("(,|]})$", "\n")));
    assertThat(links(ShapeMap.read(json(folder, text.toString())))).isEqualTo(MapSamples.LINKS);
  }

  @Test
  void theEncodingHoldsForGeoJsonAndAGuessIsWarnedOf() throws IOException {
    Charset polish = Charset.forName("windows-1250");
    String text = new String(MapSamples.bytes("four.geojson"), UTF_8);
    Path file = WeightsSamples.write(folder, "a.geojson", text.getBytes(polish));
    assertThat(
            ShapeMap.read(file, TableFormat.detected().withEncoding(polish)).withId("name").ids())
        .startsWith("Łódź", "Köln");
    assertThat(Contiguity.queen().of(ShapeMap.read(file)).warnings())
        .singleElement()
        .asString()
        .contains("not UTF-8");
    assertThat(TableView.of(Tables.read(file)).warnings())
        .singleElement()
        .asString()
        .contains("not UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          KML | <?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"/>
          GML | <a:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2"/>
          MapInfo | !table !version 300
          MapInfo | Version 300 Charset "Neutral"
          Esri JSON | {"fields":[],"features":[{"geometry":{"x":1,"y":2},"attributes":{}}]}
          """)
  void aFormatThatIsNotReadIsNamedWithTheLineThatConvertsIt(String kind, String text) {
    Path file = WeightsSamples.write(folder, "it's", text.getBytes(ISO_8859_1));
    assertRefused(() -> ShapeMap.read(file), kind, "ogr2ogr", "it'\\''s'");
    assertRefused(() -> Tables.read(file), kind, "ogr2ogr");
  }

  @Test
  void aGeodatabaseIsNamed() throws IOException {
    Files.createFile(folder.resolve("a00000001.gdbtable"));
    assertRefused(() -> ShapeMap.read(folder), "File Geodatabase", "ogr2ogr");
  }

  @Test
  void aFormatWithoutLayersRefusesOne() throws IOException {
    Path file = MapSamples.copy(folder, "four.geojson");
    assertRefused(() -> ShapeMap.read(file, layer("four")), "has no layers");
    assertRefused(() -> Tables.read(file, layer("four")), "has no layers");
  }

  @ParameterizedTest
  @ValueSource(strings = {"four.gpkg", "four.fgb", "four.shp.zip", "four.geojson", "topology"})
  void aDamagedMapIsReadOrRefusedByName(String name) throws IOException {
    boolean topology = name.equals("topology");
    byte[] whole = topology ? Files.readAllBytes(json(folder, TOPOLOGY)) : MapSamples.bytes(name);
    Random random = new Random(5);
    int refused =
        DamageTrials.refusals(
            100,
            folder.resolve(name).toString(),
            round -> {
              byte[] bytes =
                  Arrays.copyOf(
                      whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
              for (int i = 0; i <= bytes.length / 20_000; i++) {
                bytes[random.nextInt(bytes.length)] = whole[random.nextInt(whole.length)];
              }
              Path file = WeightsSamples.write(folder, name, bytes);
              ShapeMap map = ShapeMap.read(file, topology ? layer("two") : TableFormat.detected());
              assertThat(map.attributes().rows()).isEqualTo(map.shapes().size());
            });
    assertThat(refused).isBetween(10, 99);
  }
}
