package org.spatialsur.io;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.Weights;

/** Small weights files and maps, and ways to compare what is read from them. */
final class WeightsSamples {
  /** Three units in a row, and an island. */
  static final String PATH = "1>2 2>1 2>3 3>2";

  private WeightsSamples() {}

  /** Spells the links as {@code from>to=weight}, sorted, with a weight of one left out. */
  static String links(Weights weights) {
    List<String> links = new ArrayList<>();
    for (int unit = 0; unit < weights.units(); unit++) {
      int[] neighbours = weights.neighbours(unit);
      double[] values = weights.weights(unit);
      for (int k = 0; k < neighbours.length; k++) {
        String value = values[k] == 1 ? "" : "=" + values[k];
        links.add(weights.ids().get(unit) + ">" + weights.ids().get(neighbours[k]) + value);
      }
    }
    return links.stream().sorted().collect(Collectors.joining(" "));
  }

  /** Writes text in which a slash stands for a line end. */
  static Path write(Path folder, String name, String lines) {
    return write(folder, name, lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8));
  }

  static Path write(Path folder, String name, byte[] bytes) {
    try {
      // Some file systems flush to disk when a file is truncated and written again.
      Files.deleteIfExists(folder.resolve(name));
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a file of other programs' making, or skips the test if there is no ../shared. */
  static Path shared(String name) {
    Path shared = Path.of(System.getProperty("spatialsur.root")).resolveSibling("shared");
    assumeTrue(Files.isDirectory(shared), "Needs " + shared + ", which is not in the repository");
    return shared.resolve("formats").resolve(name);
  }

  static boolean requiresAll() {
    return "1".equals(System.getenv("SPATIALSUR_REQUIRE_ALL"));
  }

  /** Returns {@link #PATH} as SWM, with weights of one half. */
  static byte[] swm(String header) {
    boolean wide = header.contains("HASID64@True");
    boolean fixed = header.contains("FIXEDWEIGHTS@True");
    ByteBuffer out = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    IntConsumer integer = wide ? out::putLong : out::putInt;
    out.put((header + "\n").getBytes(StandardCharsets.UTF_8));
    int[][] rows = {{2}, {3, 1}, {2}, {}};
    IntStream.of(rows.length, 0).forEach(integer);
    for (int unit = 0; unit < rows.length; unit++) {
      IntStream.concat(IntStream.of(unit + 1, rows[unit].length), IntStream.of(rows[unit]))
          .forEach(integer);
      if (rows[unit].length > 0) {
        IntStream.range(0, fixed ? 1 : rows[unit].length).forEach(k -> out.putDouble(0.5));
        out.putDouble(0.5 * rows[unit].length);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Returns a shapefile of polygons; a ring lists x and y in turn, and a shape its rings. */
  static byte[] shapefile(double[][]... shapes) {
    ByteBuffer out = ByteBuffer.allocate(10_000).putInt(9994).position(100);
    for (int shape = 0; shape < shapes.length; shape++) {
      double[][] rings = shapes[shape];
      int points = Arrays.stream(rings).mapToInt(ring -> ring.length / 2).sum();
      out.order(ByteOrder.BIG_ENDIAN).putInt(shape + 1).putInt(22 + 2 * rings.length + 8 * points);
      out.order(ByteOrder.LITTLE_ENDIAN)
          .putInt(5)
          .put(new byte[32])
          .putInt(rings.length)
          .putInt(points);
      int start = 0;
      for (double[] ring : rings) {
        out.putInt(start);
        start += ring.length / 2;
      }
      Arrays.stream(rings).flatMapToDouble(Arrays::stream).forEach(out::putDouble);
    }
    out.order(ByteOrder.BIG_ENDIAN).putInt(24, out.position() / 2);
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Returns a clockwise ring. */
  static double[] box(double left, double bottom, double right, double top) {
    return new double[] {left, bottom, left, top, right, top, right, bottom, left, bottom};
  }

  /** Returns an anticlockwise ring. */
  static double[] hole(double left, double bottom, double right, double top) {
    return box(right, bottom, left, top);
  }

  /** Returns a feature collection, in which the geometries have the codes 01, 02 and so on. */
  static String geoJson(String... geometries) {
    return IntStream.range(0, geometries.length)
        .mapToObj(
            i ->
                "{'type':'Feature','properties':{'code':'0%s','y':%s.5},'geometry':%s}"
                    .formatted(i + 1, i, geometries[i]))
        .collect(Collectors.joining(",\n", "{'type':'FeatureCollection','features':[", "]}"))
        .replace('\'', '"');
  }

  static String polygon(double[]... rings) {
    return Arrays.stream(rings)
        .map(
            ring ->
                IntStream.range(0, ring.length / 2)
                    .mapToObj(i -> List.of(ring[2 * i], ring[2 * i + 1]))
                    .toList()
                    .toString())
        .collect(Collectors.joining(",", "{'coordinates':[", "],'type':'Polygon'}"));
  }
}
