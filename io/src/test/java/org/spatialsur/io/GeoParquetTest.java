package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.ParquetSamples.sample;
import static org.spatialsur.io.ParquetSamples.withFooter;
import static org.spatialsur.io.TableSamples.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.parquet.format.GeographyType;
import org.apache.parquet.format.GeometryType;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.LogicalType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.Table;
import shaded.parquet.org.apache.thrift.TException;

class GeoParquetTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"wkb, 9, 2", "multipolygon, 9, 2", "polygon, 8, 1"})
  void readsPolygonsWithPartsAndHoles(String name, double area, int parts) throws IOException {
    ShapeMap map = map(sample(name));
    assertThat(map.shapes()).extracting(Geometry::getArea).containsExactly(area, 1.0, 0.0, 1.0);
    assertThat(map.shapes().get(0).getNumGeometries()).isEqualTo(parts);
    assertThat(map.shapes().get(0).touches(map.shapes().get(1))).isTrue();
    assertThat(map.attributes().columnNames()).containsExactly("id");
    assertThat(map.withId("id").ids()).containsExactly("a", "b", "c", "d");
  }

  @Test
  void readsPointsAndLines() throws IOException {
    assertThat(map(sample("point")).shapes())
        .extracting(Geometry::toText)
        .containsExactly("POINT (1 2)", "POINT (3 4)", "POLYGON EMPTY", "POINT (5 6)");
    assertThat(map(sample("multilinestring")).shapes())
        .extracting(Geometry::toText)
        .startsWith("MULTILINESTRING ((0 0, 1 1), (2 2, 3 3, 4 2))", "LINESTRING (1 1, 2 2)");
  }

  @Test
  void givesItsAttributesAsATable() throws IOException {
    Table table = TableSamples.read(sample("wkb"));
    assertThat(table.text("id")).containsExactly("a", "b", "c", "d");
    assertThat(TableSamples.remarks(table)).contains("left out: geometry, bbox.");
  }

  @Test
  void takesTheReferenceSystemFromTheMetadata() throws IOException, TException {
    String nad83 = "{'type':'GeographicCRS','id':{'authority':'EPSG','code':4269}}";
    assertThat(described("wkb", "'encoding':'WKB'").isGeographic()).isTrue();
    assertThat(described("wkb", "'crs':" + nad83).isGeographic()).isTrue();
    assertThat(described("wkb", "'crs':null").isGeographic()).isFalse();
    String projected = "'crs':{'type':'ProjectedCRS','base_crs':" + nad83 + "}";
    assertThat(described("wkb", projected).isGeographic()).isFalse();
  }

  @Test
  void readsParquetsOwnTypes() throws IOException, TException {
    assertThat(typed(LogicalType.GEOGRAPHY(new GeographyType())).isGeographic()).isTrue();
    assertThat(typed(LogicalType.GEOMETRY(new GeometryType())).isGeographic()).isTrue();
    assertThat(typed(geometry("srid:4269")).isGeographic()).isTrue();
    assertThat(typed(geometry("srid:5070")).isGeographic()).isFalse();
    assertThat(typed(geometry("projjson:system")).isGeographic()).isTrue();
  }

  @Test
  void refusesWhatHoldsNoShapesThatItKnows() {
    assertRefused(() -> map(sample("pandas")), "map.bin is a Parquet table without shapes");
    assertRefused(() -> described("polygon", "'encoding':'curve'"), "column geometry", "as WKB");
    assertRefused(() -> described("wkb", "'crs':{"), "its geo metadata");
  }

  @ParameterizedTest
  @ValueSource(strings = {"wkb", "multipolygon"})
  void readsOrRefusesAnyDamagedFile(String name) throws IOException {
    Random random = new Random(2);
    int refused =
        DamageTrials.refusals(
            80,
            "map.bin",
            trial -> {
              byte[] file = sample(name);
              file[random.nextInt(file.length)] = (byte) random.nextInt();
              assertThat(map(file).shapes()).hasSize(4);
            });
    assertThat(refused).isPositive();
  }

  private ShapeMap described(String name, String column) throws IOException, TException {
    String geo = "{'primary_column':'geometry','columns':{'geometry':{" + column + "}}}";
    List<KeyValue> metadata = List.of(new KeyValue("geo").setValue(geo.replace('\'', '"')));
    return map(withFooter(sample(name), footer -> footer.setKey_value_metadata(metadata)));
  }

  private ShapeMap typed(LogicalType type) throws IOException, TException {
    KeyValue system = new KeyValue("system").setValue("{\"type\":\"GeographicCRS\"}");
    return map(
        withFooter(
            sample("wkb"),
            footer -> {
              footer.setKey_value_metadata(List.of(system));
              footer.getSchema().get(2).setName("outline").setLogicalType(type);
            }));
  }

  private static LogicalType geometry(String crs) {
    return LogicalType.GEOMETRY(new GeometryType().setCrs(crs));
  }

  private ShapeMap map(byte[] file) throws IOException {
    return ShapeMap.read(Files.write(folder.resolve("map.bin"), file));
  }
}
