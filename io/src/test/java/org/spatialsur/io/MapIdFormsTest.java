package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapIdFormsTest {
  private static final String POINT =
      """
      {"type": "Feature", "properties": {"re\u0301gion": "%s"}, "geometry": {"type": "Point", "coordinates": [%s, 0]}}""";

  @Test
  void idsAndTheirColumnMatchInAnyUnicodeForm(@TempDir Path folder) throws IOException {
    String features = POINT.formatted("\u00EEle", 1) + "," + POINT.formatted("Rho\u0302ne", 2);
    Path file = folder.resolve("m.geojson");
    Files.writeString(file, "{\"type\": \"FeatureCollection\", \"features\": [" + features + "]}");
    ShapeMap map = ShapeMap.read(file).withId("r\u00E9gion");

    for (String id : List.of("\u00EEle", "i\u0302le")) {
      assertThat(map.shape(id)).containsSame(map.shapes().get(0));
    }
    assertThat(map.shape("Rh\u00F4ne")).containsSame(map.shapes().get(1));
    assertThat(map.shape("ile")).isEmpty();
  }
}
