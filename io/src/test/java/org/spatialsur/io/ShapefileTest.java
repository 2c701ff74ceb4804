package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.MapSamples.assertRefused;
import static org.spatialsur.io.MapSamples.layer;
import static org.spatialsur.io.MapSamples.links;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shapefiles that were edited, and maps and tables in zip archives. */
class ShapefileTest {
  private static final byte[] CSV = "a,b\n1,2\n3,4\n".getBytes(UTF_8);

  @TempDir Path folder;
  private final Map<String, byte[]> files = new HashMap<>();

  @BeforeEach
  void unpack() throws IOException {
    files.putAll(MapSamples.shapefile("m"));
  }

  @Test
  void theIndexFindsAShapeThatAnEditorMovedToTheEnd() {
    moveFirstShapeToTheEnd();
    assertThat(links(ShapeMap.read(write()))).isEqualTo(MapSamples.LINKS);
  }

  @Test
  void anEditedFileIsRefusedWithoutItsIndex() {
    moveFirstShapeToTheEnd();
    files.remove("m.shx");
    assertRefused(() -> ShapeMap.read(write()), "shape 5", "out of order", ".shx");
  }

  @Test
  void anIndexThatDoesNotFitIsPassedOverWithAWarning() {
    part("shx").putInt(108, 51);
    ShapeMap map = ShapeMap.read(write());
    assertThat(links(map)).isEqualTo(MapSamples.LINKS);
    assertThat(Contiguity.rook().of(map).warnings())
        .singleElement()
        .asString()
        .contains("m.shx does not fit");
  }

  @Test
  void anIndexThatLacksShapesOfTheTableIsPassedOverToo() {
    part("shx").putInt(24, (100 + 3 * 8) / 2);
    assertThat(links(ShapeMap.read(write()))).isEqualTo(MapSamples.LINKS);
  }

  @Test
  void aShapeThatNeitherTheIndexNorTheTableListsIsStale() {
    part("shx").putInt(24, (100 + 3 * 8) / 2);
    part("dbf").put(4, (byte) 3);
    assertThat(links(ShapeMap.read(write()))).isEqualTo("01>02 01>03 02>01 03>01");
  }

  @Test
  void aDeletedRecordLeavesTheShapesAndTheTable() throws IOException {
    ByteBuffer table = part("dbf").order(ByteOrder.LITTLE_ENDIAN);
    table.put(table.getShort(8) + table.getShort(10), (byte) '*');
    for (Path file : List.of(write(), zipped(UTF_8))) {
      ShapeMap map = ShapeMap.read(file);
      assertThat(links(map)).isEqualTo("01>03 03>01 03>04 04>03");
      assertThat(Contiguity.rook().of(map).notes())
          .anyMatch(note -> note.contains("1 shape marked as deleted"));
      assertThat(Tables.read(file).text("code")).containsExactly("01", "03", "04");
      map.checkRowOrder(Tables.read(folder.resolve("m.dbf")));
    }
  }

  @Test
  void theFilesBesideItAreFoundInAnyCase() {
    files.put("M.Dbf", files.remove("m.dbf"));
    files.put("m.PRJ", files.remove("m.prj"));
    ShapeMap map = ShapeMap.read(write());
    assertThat(links(map)).isEqualTo(MapSamples.LINKS);
    assertThat(map.isGeographic()).isTrue();
    assertThat(ShapeMap.filesOf(folder.resolve("m.shp"))).hasSize(5);
    assertRefused(() -> ShapeMap.read(folder.resolve("m.shx")), "Give the .shp");
  }

  @Test
  void anArchiveMayHaveFoldersNotesAndCapitals() throws IOException {
    files.clear();
    MapSamples.shapefile("../data/m")
        .forEach((name, bytes) -> files.put(name.toUpperCase(Locale.ROOT), bytes));
    files.putAll(Map.of("__MACOSX/data/._m.shp", CSV, "data/._n.shp", CSV, "README.txt", CSV));
    Path file = zipped(UTF_8);
    assertThat(links(ShapeMap.read(file))).isEqualTo(MapSamples.LINKS);
    assertThat(Tables.read(file).text("name")).startsWith("Łódź");
    try (Stream<Path> left = Files.list(folder)) {
      assertThat(left).containsExactly(file);
    }
  }

  @Test
  void oneOfSeveralFilesIsChosenByItsStemNameOrPath() throws IOException {
    files.putAll(MapSamples.shapefile("old/n"));
    files.putAll(Map.of("t.csv", CSV, "g.gpkg", MapSamples.bytes("four.gpkg")));
    Path file = zipped(UTF_8);
    assertThat(ShapeMap.layersOf(file)).containsExactlyInAnyOrder("m.shp", "old/n.shp", "g.gpkg");
    assertRefused(() -> ShapeMap.read(file), "3 layers", "old/n.shp");
    assertRefused(() -> ShapeMap.read(file, layer("x")), "no layer x", "m.shp");
    for (String name : List.of("m", "N.shp", "old/n", "g")) {
      assertThat(links(ShapeMap.read(file, layer(name)))).isEqualTo(MapSamples.LINKS);
    }
    assertThat(Tables.read(file, layer("t")).numbers("b")).containsExactly(2, 4);
  }

  @Test
  void namesInAnOldCodePageStayApart() throws IOException {
    files.clear();
    files.putAll(MapSamples.shapefile("ä"));
    files.putAll(MapSamples.shapefile("ö"));
    assertThat(ShapeMap.layersOf(zipped(Charset.forName("IBM437"))))
        .containsExactlyInAnyOrder("ä.shp", "ö.shp");
  }

  @Test
  void anArchiveWithOneTableIsThatTableAndNoMap() throws IOException {
    files.clear();
    files.putAll(Map.of("t.csv", CSV, "notes.txt", CSV));
    assertThat(Tables.read(zipped(UTF_8)).numbers("a")).containsExactly(1, 3);
    assertRefused(() -> ShapeMap.read(zipped(UTF_8)), "without a map", "t.csv");
    files.put("t.csv", MapSamples.bytes("four.shp.zip"));
    assertRefused(() -> Tables.read(zipped(UTF_8)), "packed again");
    files.put("doc.kml", CSV);
    assertRefused(() -> ShapeMap.read(zipped(UTF_8)), "KMZ", "ogr2ogr");
  }

  @Test
  void theLimitOnUnpackingHoldsOverAllItsFiles() throws IOException {
    byte[] zeros = new byte[1 << 20];
    Path file = folder.resolve("large.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(1);
      for (int entry = 0; entry < 257; entry++) {
        out.putNextEntry(new ZipEntry(entry + ".gpkg"));
        out.write(zeros);
      }
    }
    assertRefused(() -> ShapeMap.read(file), "limit of 256 MB");
  }

  /** Leaves the old record in place with a type that cannot be read. */
  private void moveFirstShapeToTheEnd() {
    ByteBuffer old = part("shp");
    int length = 8 + 2 * old.getInt(104);
    ByteBuffer grown = ByteBuffer.wrap(Arrays.copyOf(old.array(), old.limit() + length));
    grown.put(old.limit(), old.array(), 100, length).putInt(24, grown.limit() / 2).putInt(108, -1);
    part("shx").putInt(100, old.limit() / 2);
    files.put("m.shp", grown.array());
  }

  private ByteBuffer part(String extension) {
    return ByteBuffer.wrap(Objects.requireNonNull(files.get("m." + extension)));
  }

  private Path write() {
    files.forEach((name, bytes) -> WeightsSamples.write(folder, name, bytes));
    return folder.resolve("m.shp");
  }

  private Path zipped(Charset names) throws IOException {
    return WeightsSamples.write(folder, "m.zip", MapSamples.zip(files, names));
  }
}
