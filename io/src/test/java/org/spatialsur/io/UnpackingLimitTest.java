package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wololo.flatgeobuf.generated.Column;
import org.wololo.flatgeobuf.generated.Feature;
import org.wololo.flatgeobuf.generated.Header;

/** Small files that describe more than the limit. Each reader's own test has further kinds. */
class UnpackingLimitTest {
  private static final String LIMIT = "limit of 256 MB";
  private static final int MEGABYTE = 1 << 20;

  @ParameterizedTest
  @ValueSource(strings = {"BZh91AY&SY", "\u00fd7zXZ\0", "\u001f\u008b"})
  void anArchiveMayNotHoldAPackedFile(String signature) throws IOException {
    byte[] zip = MapSamples.zip(Map.of("t.csv", signature.getBytes(ISO_8859_1)), UTF_8);
    assertRefused(() -> read(zip), "packed again");
  }

  /** On its own the padded file could grow to 400 MB, and it needs 320. */
  @Test
  void aFileInAnArchiveKeepsTheArchivesLimit() {
    String wide =
        IntStream.range(0, 2_000)
            .mapToObj(i -> "\"c" + i + "\":1")
            .collect(Collectors.joining(","));
    String json = "[{" + wide + "}" + ",{}".repeat(20_000) + "]" + " ".repeat(4 * MEGABYTE);
    assertRefused(() -> read(WorkbookSamples.zip(Map.of("t.json", json))), LIMIT);
  }

  @Test
  void numpysArchiveIsCounted(@TempDir Path folder) throws IOException {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (5800, 5800)}";
    Path file = folder.resolve("w.npz");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(1);
      out.putNextEntry(new ZipEntry("W.npy"));
      out.write(("\223NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
      byte[] zeros = new byte[MEGABYTE];
      for (int i = 0; i < 257; i++) {
        out.write(zeros);
      }
    }
    assertRefused(() -> WeightsFiles.read(file), LIMIT);
  }

  @Test
  void flatGeobufsAbsentValuesAreCounted() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("fgb\3fgb\0".getBytes(ISO_8859_1));
    file.writeBytes(flatHeader(2_000));
    FlatBufferBuilder feature = new FlatBufferBuilder();
    Feature.startFeature(feature);
    feature.finishSizePrefixed(Feature.endFeature(feature));
    for (int row = 0; row < 20_000; row++) {
      file.writeBytes(feature.sizedByteArray());
    }
    assertRefused(() -> read(file.toByteArray()), LIMIT);
  }

  private static byte[] flatHeader(int width) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    int name = out.createString("x");
    Column.startColumn(out);
    Column.addName(out, name);
    int[] columns = new int[width];
    Arrays.fill(columns, Column.endColumn(out));
    int list = Header.createColumnsVector(out, columns);
    Header.startHeader(out);
    Header.addColumns(out, list);
    out.finishSizePrefixed(Header.endHeader(out));
    return out.sizedByteArray();
  }
}
