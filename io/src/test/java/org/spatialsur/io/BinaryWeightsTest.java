package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spatialsur.io.WeightsSamples.links;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.InputException;
import org.spatialsur.Weights;

/** One W in the formats of tables and arrays; the README beside the files describes it. */
class BinaryWeightsTest {
  private static final int SIGNATURE = 10;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sheets.xlsx,W",
    "sheets.xlsx,links",
    "matrix.dta,",
    "labelled.dta,",
    "arcgis.dbf,",
    "graph.parquet,"
  })
  void tablesGiveTheLinksWithTheirIds(String name, String sheet) throws IOException {
    Weights weights = read(name, sheet);
    assertThat(links(weights)).isEqualTo("101>102=2.0 102>101 102>103=3.0 103>102");
    assertThat(weights.units()).isEqualTo(4);
    assertThat(weights.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "csr.npz,",
    "csc.npz,",
    "coo.npz,",
    "rows.npy,",
    "columns.npy,",
    "several.npz,W",
    "plain.mat,",
    "several.mat,W",
    "several.mat,dense"
  })
  void arraysGiveTheLinksInTheirOrder(String name, String variable) throws IOException {
    Weights weights = read(name, variable);
    assertThat(links(weights)).isEqualTo("1>2=2.0 2>1 2>3=3.0 3>2");
    assertThat(weights.units()).isEqualTo(4);
    assertThat(weights.warnings()).hasSize("dense".equals(variable) ? 1 : 0);
  }

  @Test
  void logicalMatricesBlankRowsAndRecords() throws IOException {
    assertThat(links(read("several.mat", "logical"))).isEqualTo(WeightsSamples.PATH);
    assertThat(links(read("sheets.xlsx", "bare"))).isEqualTo("2>3 3>2=3.0 3>4 4>3=2.0");
    Path json =
        WeightsSamples.write(folder, "w.json", "[{\"from\":1,\"to\":2},{\"from\":2,\"to\":1}]");
    assertThat(links(WeightsFiles.read(json))).isEqualTo("1>2 2>1");
  }

  @ParameterizedTest
  @CsvSource({
    "sheets.xlsx,,several sheets",
    "sheets.xlsx,short,neither a square matrix",
    "matrix.dta,W,does not apply",
    "csr.npz,W,does not apply",
    "several.npz,,several square matrices",
    "several.mat,y,no square matrix y",
    "several.mat,complex,complex matrix",
    "dia.npz,,tocsr",
    "pickled.npy,,pickled objects"
  })
  void whatIsNotReadIsNamed(String name, String sheet, String words) {
    assertThatThrownBy(() -> read(name, sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(name, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.mat", "several.mat", "rows.npy", "csr.npz"})
  void aDamagedFileIsReadOrRefusedByName(String name) throws IOException {
    byte[] sound = bytes(name);
    Random random = new Random(5);
    int refused =
        DamageTrials.refusals(
            200,
            name,
            round -> {
              byte[] damaged =
                  Arrays.copyOf(
                      sound,
                      round % 4 == 0 ? random.nextInt(SIGNATURE + 1, sound.length) : sound.length);
              damaged[random.nextInt(SIGNATURE, damaged.length)] = (byte) random.nextInt(256);
              assertThat(WeightsFiles.read(WeightsSamples.write(folder, name, damaged)).units())
                  .isEqualTo(4);
            });
    assertThat(refused).isGreaterThan(40);
  }

  @Test
  void aMatFileUnpacksOnlyToTheLimit() throws IOException {
    byte[] sound = bytes("plain.mat");
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(sound, 128, 24);
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i < 257; i++) {
        out.write(megabyte);
      }
    }
    ByteBuffer file = ByteBuffer.allocate(136 + packed.size()).order(ByteOrder.LITTLE_ENDIAN);
    file.put(sound, 0, 128).putInt(15).putInt(packed.size()).put(packed.toByteArray());
    assertThatThrownBy(() -> WeightsFiles.read(WeightsSamples.write(folder, "w.mat", file.array())))
        .hasMessageContaining("more than the limit of 256 MB");
  }

  @Test
  void aZippedShapefileIsCalledAMap() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      out.putNextEntry(new ZipEntry("counties.shp"));
    }
    assertThatThrownBy(
            () -> WeightsFiles.read(WeightsSamples.write(folder, "w.zip", packed.toByteArray())))
        .hasMessageContaining("is a map");
  }

  private Weights read(String name, String sheet) throws IOException {
    TableFormat format = TableFormat.detected();
    return WeightsFiles.read(
        WeightsSamples.write(folder, name, bytes(name)),
        sheet == null ? format : format.withSheet(sheet));
  }

  private static byte[] bytes(String name) throws IOException {
    try (InputStream in = BinaryWeightsTest.class.getResourceAsStream("/weights/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }
}
