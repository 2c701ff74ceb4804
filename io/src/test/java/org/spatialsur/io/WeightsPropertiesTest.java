package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.spatialsur.io.WeightsSamples.box;
import static org.spatialsur.io.WeightsSamples.hole;
import static org.spatialsur.io.WeightsSamples.links;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.spatialsur.InputException;
import org.spatialsur.Weights;

class WeightsPropertiesTest {
  private static final List<String> INSERTS =
      List.of(
          "\n",
          " ",
          ",",
          ";",
          "\"",
          "-",
          "0",
          "9",
          "2147483647",
          "99999999999999999999",
          "e",
          ".",
          "[",
          "]",
          "{",
          "}",
          "null",
          "%",
          "#");
  private static final List<Map.Entry<String, byte[]>> SAMPLES =
      List.of(
          text("w.gal", "0 4 layer id/1 1/2/2 2/3 1/3 1/2/4 0//"),
          text("w.gwt", "0 3 layer id/1 2 0.5/2 1 1.5/2 3 2/3 2 1e-3/"),
          text(
              "w.mtx",
              "%%MatrixMarket matrix coordinate real symmetric/%unit a/%unit b/2 2 1/2 1 3/"),
          text("w.mtx", "%%MatrixMarket matrix array real general/2 2/0/3/1/0/"),
          text("w.txt", "4/1 2/2 1 3/3 2/4/"),
          text("w.txt", "2/7 0 .5/9 2 0/"),
          text("w.dat", "1.00 2.00 1/2.00 1.00 1/"),
          text("w.csv", "\"\",a,b,c/a,0,1,0/b,1,0,1/c,0,1,0/"),
          text("w.csv", "from;to;weight/a;b;0,5/b;a;2/"),
          text(
              "w.json",
              WeightsSamples.geoJson(
                  WeightsSamples.polygon(box(0, 0, 3, 3), hole(1, 1, 2, 2)),
                  "{'type':'MultiPolygon','coordinates':[[[[1,1],[1,2],[2,2],[1,1]]]]}")),
          Map.entry("w.swm", WeightsSamples.swm("id;Unknown")),
          Map.entry("w.swm", WeightsSamples.swm("VERSION@10.1;FIXEDWEIGHTS@True;HASID64@True")),
          Map.entry(
              "w.shp",
              WeightsSamples.shapefile(
                  new double[][] {box(0, 0, 3, 3), hole(1, 1, 2, 2)},
                  new double[][] {box(1, 1, 2, 2)})));

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("weights");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }

  @Property(tries = 150, seed = "8")
  void everyWrittenFormatIsReadBackTheSame(@ForAll WeightsFormat format, @ForAll long seed) {
    Weights weights = randomWeights(new Random(seed), format == WeightsFormat.GAL);
    StringWriter out = new StringWriter();
    WeightsFiles.write(weights, format, out);
    byte[] bytes = out.toString().getBytes(StandardCharsets.UTF_8);
    Weights back =
        WeightsFiles.read(WeightsSamples.write(folder, "w." + format, bytes), LinkValues.AS_GIVEN);
    assertThat(back.ids()).isEqualTo(weights.ids());
    assertThat(links(back)).isEqualTo(links(weights));
    // By chance no link may have a reverse, which is worth a warning until it is mended.
    assertThat(back.symmetrized().warnings()).isEmpty();
  }

  @Property(tries = 30, seed = "8")
  void aDamagedFileGivesSoundWeightsOrAClearError(@ForAll long seed) {
    Random random = new Random(seed);
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> {
          int read = 0;
          for (int round = 0; round < 10 * SAMPLES.size(); round++) {
            Map.Entry<String, byte[]> sample = SAMPLES.get(round % SAMPLES.size());
            Path file =
                WeightsSamples.write(folder, sample.getKey(), damaged(sample.getValue(), random));
            read += check(file) ? 1 : 0;
          }
          assertThat(read).as("files that were not refused").isBetween(1, 10 * SAMPLES.size() - 1);
        });
  }

  /** Returns whether the file was read. */
  private static boolean check(Path file) {
    try {
      if (ShapeMap.isMap(file)) {
        ShapeMap map = ShapeMap.read(file);
        assertSound(Contiguity.rook().of(map));
        assertSound(Points.of(map).within(2));
        assertThat(map.attributes().rows()).isEqualTo(map.shapes().size());
      } else {
        assertSound(WeightsFiles.read(file));
      }
      return true;
    } catch (InputException e) {
      assertThat(e.getMessage())
          .contains(file.toString())
          .endsWith(".")
          .doesNotContain("Exception");
      return false;
    }
  }

  private static void assertSound(Weights weights) {
    assertThat(weights.ids()).hasSize(weights.units()).doesNotHaveDuplicates();
    for (int unit = 0; unit < weights.units(); unit++) {
      int last = -1;
      for (int neighbour : weights.neighbours(unit)) {
        assertThat(neighbour).isBetween(last + 1, weights.units() - 1).isNotEqualTo(unit);
        last = neighbour;
      }
      for (double weight : weights.weights(unit)) {
        assertThat(weight).isPositive().isFinite();
      }
    }
  }

  private static byte[] damaged(byte[] sample, Random random) {
    StringBuilder bytes = new StringBuilder(new String(sample, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
      int at = random.nextInt(bytes.length());
      int end = Math.min(bytes.length(), at + 1 + random.nextInt(8));
      switch (random.nextInt(6)) {
        case 0 -> bytes.setLength(at);
        case 1 -> bytes.delete(at, end);
        case 2 -> bytes.insert(at, bytes.substring(at, end));
        case 3 -> bytes.insert(at, INSERTS.get(random.nextInt(INSERTS.size())));
        default -> bytes.setCharAt(at, (char) random.nextInt(256));
      }
    }
    return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Weights randomWeights(Random random, boolean binary) {
    int units = random.nextInt(20) == 0 ? 600 : 1 + random.nextInt(30);
    double density = random.nextDouble() * Math.min(1, 30.0 / units);
    double[][] matrix = new double[units][units];
    for (int row = 0; row < units; row++) {
      for (int column = 0; column < units; column++) {
        if (row != column && random.nextDouble() < density) {
          matrix[row][column] = binary ? 1 : Math.exp(20 * random.nextGaussian());
        }
      }
    }
    String prefix = List.of("", "", "0", "4800100", "Åland_", "a,b;").get(random.nextInt(6));
    List<String> ids =
        new ArrayList<>(
            IntStream.range(0, units).mapToObj(unit -> prefix + (3 * unit + 2)).toList());
    Collections.shuffle(ids, random);
    return random.nextInt(4) == 0
        ? Weights.ofDense("w", matrix)
        : Weights.ofDense("w", ids, matrix);
  }

  private static Map.Entry<String, byte[]> text(String name, String lines) {
    return Map.entry(name, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
  }
}
