package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.spatialsur.InputException;

/** One map of four units in several formats: 02 fills a hole of 01, and 03 has two parts. */
final class MapSamples {
  static final String LINKS = "01>02 01>03 02>01 03>01 03>04 04>03";

  private MapSamples() {}

  static byte[] bytes(String name) throws IOException {
    String stored = "maps/" + (name.endsWith(".gpkg") ? name + ".gz" : name);
    try (InputStream in = Objects.requireNonNull(MapSamples.class.getResourceAsStream(stored))) {
      return (name.endsWith(".gpkg") ? new GZIPInputStream(in) : in).readAllBytes();
    }
  }

  static Path copy(Path folder, String name) throws IOException {
    return Files.write(folder.resolve(name), bytes(name));
  }

  /** Returns the files of the shapefile, by the name that a stem gives them. */
  static Map<String, byte[]> shapefile(String stem) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(bytes("four.shp.zip")))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        files.put(entry.getName().replace("four", stem), in.readAllBytes());
      }
    }
    return files;
  }

  static byte[] zip(Map<String, byte[]> files, Charset names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes, names)) {
      out.setLevel(1);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Writes JSON that is spelled with single quotes. */
  static Path json(Path folder, String text) {
    return WeightsSamples.write(folder, "map.json", text.replace('\'', '"').getBytes(UTF_8));
  }

  static String links(ShapeMap map) {
    return WeightsSamples.links(Contiguity.rook().of(map.withId("code")));
  }

  static TableFormat layer(String name) {
    return TableFormat.detected().withLayer(name);
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }
}
