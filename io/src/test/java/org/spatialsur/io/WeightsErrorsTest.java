package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.InputException;

class WeightsErrorsTest {
  private static final String MARKET = "%%MatrixMarket matrix coordinate real general/";

  @TempDir Path folder;

  static Stream<Arguments> mistakes() {
    return Stream.of(
        arguments("w.gal", " /", "is empty"),
        arguments("w.gal", "id,x/1,2/", "line 1: the header should be"),
        arguments("w.gal", "3/1 1/2/2 2/1 3/", "ends after 2 of the 3 units"),
        arguments("w.gal", "2/1 1/2/2 1/", "ends after 1 of the 2 units"),
        arguments("w.gal", "1/1 0/2 0/", "line 3: the file goes on"),
        arguments("w.gal", "2/1 1/2/1 1/2/", "line 4: unit '1' is listed twice"),
        arguments("w.gal", "2/1 1/9/2 0/", "line 3: neighbour '9' of unit 1"),
        arguments(
            "w.gal",
            "2\r/1 1\r/2 2\r/2 0\r/",
            "line 3: unit 1 should have 1 neighbours, but the line lists 2"),
        arguments("w.gal", "2/a b 1/c/c 0/", "line 2: expected a unit's id"),
        arguments("w.gal", "1/" + "x".repeat(1001) + " 0/", "limit of 1000 bytes"),
        arguments("w.gwt", "0 2 a b/1 2 1/2 1", "line 3: expected 3 fields"),
        arguments("w.gwt", "0 2 a b/1 2 -1/", "line 2: the weight '-1' is negative"),
        arguments("w.gwt", "0 2 a b/1 2 1e999/", "line 2: '1e999' is not a number"),
        arguments("w.gwt", "0 2 a b/1 2 1/1 2 3/", "from 1 to 2 is given twice"),
        arguments("w.gwt", "0 2 a b/1 2 1/1 3 1/", "2 units, but the links name 3"),
        arguments("w.gwt", "0 3 a b/7 8 1/8 7 1/", "'ID ID 0'"),
        arguments("w.gwt", "0 2 a b/1 2 1,250/2 1 3/", "decimals or thousands"),
        arguments("w.gwt", "0 2 a b/1 2 1,5/2 1 1.5/", "both points and commas"),
        arguments("w.mtx", MARKET + "2 3 0/", "2 rows and 3 columns"),
        arguments("w.mtx", MARKET + "2 2 2/1 2 1/", "ends after 1 of its 2 entries"),
        arguments("w.mtx", MARKET + "2 2 1/1 2 1/2 1 1/", "line 4: the file has more entries"),
        arguments("w.mtx", MARKET + "2 2 1/0 1 1/", "line 3: 0 is not a row"),
        arguments("w.mtx", MARKET.replace("real", "complex"), "are not weights"),
        arguments("w.txt", "4/1 2 3/2 1/", "4 units, but 2 lines"),
        arguments("w.csv", "0,1,0,0/1,0,NA,0/0,1,0,0/0,0,0,0/", "line 2: 'NA' is not a number"),
        arguments(
            "w.csv", "from,to,weight,year/1,2,,2020/2,1,1,2020/", "line 2: a weight is empty"),
        arguments("w.csv", "0,1,0,0/1,0,1,0/0,1,0,0/0,0", "line 4: the row has 2 weights"),
        arguments("w.csv", "0,1,0,0/1,0,1,0/0,1,0,0/", "3 lines, the first with 4 fields"),
        arguments("w.csv", ",a,b/a,0,1/c,1,0/", "column 'b' has no row"),
        arguments("w.csv", "1,".repeat(100_001), "limit of 100000 fields"),
        arguments("w.csv", "1,1,0/1,1,0/0,0,1/", "or a list of links"),
        arguments("w.swm", "text/", "does not start with an SWM header"),
        arguments("w.shp", "", "is a map"));
  }

  @ParameterizedTest(name = "{0}: {2}")
  @MethodSource("mistakes")
  void aMistakeIsNamedWithItsPlace(String name, String lines, String words) {
    Path file = WeightsSamples.write(folder, name, lines);
    assertThatThrownBy(() -> WeightsFiles.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, words);
  }

  @Test
  void emptyPromisesAreRefusedInASmallHeap() throws IOException, InterruptedException {
    Map<Path, String> expected = new LinkedHashMap<>();
    expected.put(
        WeightsSamples.write(folder, "a.gal", "2000000000/1 0/"), "more than the file can hold");
    expected.put(
        WeightsSamples.write(folder, "b.gal", "2/1 2000000000/2/2 0/"), "the line lists 1");
    expected.put(WeightsSamples.write(folder, "a.gwt", "2000000000/1 2 1/"), "the links name 2");
    expected.put(
        WeightsSamples.write(folder, "a.mtx", MARKET + "9 9 2000000000/1 2 1/"), "promises more");
    expected.put(
        WeightsSamples.write(folder, "b.mtx", MARKET + "2000000000 2000000000 1/1 2 1/"),
        "past the limit");
    expected.put(WeightsSamples.write(folder, "a.txt", "2000000000/1 2/"), "but 1 lines follow");
    expected.put(patched("a.swm", WeightsSamples.swm("a;b"), 4), "more than the file can hold");
    expected.put(patched("b.swm", WeightsSamples.swm("a;b"), 16), "the file cannot hold");
    byte[] shapefile = WeightsSamples.shapefile(new double[][] {WeightsSamples.box(0, 0, 1, 1)});
    expected.put(patched("a.shp", shapefile, 144), "shape 1: it promises more");
    expected.put(patched("b.shp", shapefile, 148), "shape 1: it promises more");
    expected.put(
        WeightsSamples.write(folder, "a.json", "{\"a\":" + "[".repeat(100_000)), "nesting depth");
    expected.put(packedZeros(), "does not fit in Java's heap");

    List<String> messages = readInSmallHeap(expected.keySet());
    assertThat(messages)
        .zipSatisfy(expected.values(), (message, words) -> assertThat(message).contains(words));
  }

  /** Prints the error that each file gives. */
  public static void main(String[] files) {
    for (String name : files) {
      Path file = Path.of(name);
      try {
        System.out.println(
            ShapeMap.isMap(file) ? ShapeMap.read(file).source() : WeightsFiles.read(file).source());
      } catch (InputException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private List<String> readInSmallHeap(Set<Path> files) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-Xmx24m", "-cp", System.getProperty("java.class.path"), getClass().getName()));
    files.forEach(file -> command.add(file.toString()));
    Path output = folder.resolve("output");
    Process process = new ProcessBuilder(command).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      return Files.readAllLines(output);
    } finally {
      process.destroyForcibly();
    }
  }

  private Path patched(String name, byte[] bytes, int offset) {
    ByteBuffer copy = ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
    return WeightsSamples.write(folder, name, copy.putInt(offset, 2_000_000_000).array());
  }

  private Path packedZeros() throws IOException {
    Path file = folder.resolve("a.gal.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int megabyte = 0; megabyte < 40; megabyte++) {
        out.write(new byte[1 << 20]);
      }
    }
    return file;
  }
}
