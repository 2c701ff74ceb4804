package org.spatialsur.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which of the table and the map takes {@code --layer}. */
class LayerOptionsTest {
  private static final String TABLE = "id,y\n1,2\n2,1\n3,5\n4,3\n5,9\n6,4\n";

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("t.csv"), TABLE);
    Files.writeString(folder.resolve("six.geojson"), strip(6));
    zip("one.zip", Map.of("six.geojson", strip(6), "t.csv", TABLE));
    zip("two.zip", Map.of("six.geojson", strip(6), "seven.geojson", strip(7), "t.csv", TABLE));
  }

  @Test
  void theFileThatHasAChoiceTakesTheLayer() {
    assertThat(units("--map two.zip --layer seven")).isEqualTo(7);
    assertThat(units("--map two.zip --layer six --data t.csv")).isEqualTo(6);
    assertThat(units("--map one.zip --layer six --data t.csv")).isEqualTo(6);
    assertThat(units("--map one.zip --data one.zip --layer t")).isEqualTo(6);
    assertThat(units("--map two.zip --data two.zip --layer seven")).isEqualTo(7);
  }

  @Test
  void theMapMayHaveALayerOfItsOwn() {
    fit("--map two.zip").assertFailed(2, "--layer", "six.geojson", "seven.geojson");
    fit("--map two.zip --data two.zip --layer t").assertFailed(2, "--map-layer");
    assertThat(units("--map two.zip --map-layer six --data two.zip --layer t")).isEqualTo(6);
  }

  @Test
  void aLayerThatNothingTakesIsRefused() {
    fit("--map six.geojson --layer a").assertFailed(2, "no layers");
    fit("--map six.geojson --data t.csv --layer a").assertFailed(2, "--layer does not apply");
    fit("--map two.zip --map-layer six --layer t").assertFailed(2, "--layer is for --data");
    fit("--data t.csv --weights w.gal --map-layer six").assertFailed(2, "needs --map");
  }

  @Test
  void resultsGoOnTheLayerAndNeverOverTheMap() {
    String options = "--model slm --map two.zip --layer seven --format geojson";
    assertThat(run("predict", options).json().get("features")).hasSize(7);
    run("predict", options + " --overwrite --output two.zip").assertFailed(2, "two.zip");
    assertThat(units("--map two.zip --layer six")).isEqualTo(6);
  }

  private int units(String options) {
    return fit(options + " --format json").json().findValue("units").asInt();
  }

  private Outcome fit(String options) {
    return run("fit", "--model slm " + options);
  }

  private Outcome run(String command, String options) {
    Stream<String> words =
        Stream.of(options.split(" ", -1))
            .map(word -> word.contains(".") ? folder.resolve(word).toString() : word);
    return Outcome.of(
        Stream.concat(Stream.of(command, "--id", "id", "--formula", "y ~ 1"), words)
            .toArray(String[]::new));
  }

  private static String strip(int units) {
    String feature =
        "{'properties':{'id':%1$s,'y':%3$s},'geometry':{'type':'Polygon','coordinates':"
            + "[[[%1$s,0],[%2$s,0],[%2$s,1],[%1$s,1]]]}}";
    return IntStream.rangeClosed(1, units)
        .mapToObj(unit -> feature.formatted(unit, unit + 1, unit * unit % 5))
        .collect(Collectors.joining(",", "{'features':[", "]}"))
        .replace('\'', '"');
  }

  private void zip(String name, Map<String, String> files) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue().getBytes(UTF_8));
      }
    }
  }
}
