package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.LabelledColumns;
import org.spatialsur.io.internal.tables.ByteSource;

class ForeignFormatsTest {
  @TempDir Path folder;

  private static byte[] sample(String name) throws IOException {
    try (InputStream in = ForeignFormatsTest.class.getResourceAsStream("foreign/" + name)) {
      return in.readAllBytes();
    }
  }

  private static byte[] packed(String packing, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(packing, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "towns.rds, an R object, readRDS(",
    "towns-xz.rds, an R object, readRDS(",
    "towns-ascii.rds, an R object, readRDS(",
    "towns-bzip2.RData, an R data file, load(",
    "towns.sav, an SPSS data file, read_sav(",
    "towns.zsav, an SPSS data file, read_sav(",
    "towns.xpt, a SAS transport file, read_xpt(",
    "towns.sas7bdat.gz, a SAS data set, Unpack it",
    "towns.pkl, a Python pickle, read_pickle(",
    "towns.npy, a NumPy array, numpy.load(",
    "towns.npz, a NumPy archive, numpy.load(",
    "towns-4.mat, a MATLAB file of version 4, writetable(",
    "towns-5.mat, a MATLAB file, writetable(",
    "towns.nc, a netCDF file, open_dataset("
  })
  void theContentNamesTheFormat(String name, String format, String code) throws IOException {
    Path file = Files.write(folder.resolve("data.csv"), sample(name));
    assertRefused(() -> Tables.read(file), "data.csv is " + format, code, "data.csv.csv");
  }

  @ParameterizedTest
  @CsvSource({
    "ARROW1, Feather",
    "FEA1, Feather",
    "'\211HDF\r\n', HDF5",
    "MATLAB 7.3 MAT-file, version 7.3",
    "....Standard ACE DB, Access",
    "%PDF-1.7, PDF"
  })
  void aSignatureIsEnough(String signature, String format) {
    assertRefused(() -> read(Arrays.copyOf(signature.getBytes(ISO_8859_1), 200)), format, "FILE");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ARROW1", "CDF", "ORC", "MATLAB ", "BZh9", "$FL2", "RDX3", "X", "A"})
  void aHeaderMayStartLikeASignature(String name) {
    assertThat(read(name + "\n2\n3\n").numbers(name.strip())).containsExactly(2, 3);
  }

  @Test
  void theLineSuitsThePurposeAndQuotesTheName() throws IOException {
    Path file = Files.write(folder.resolve("it's.gal"), sample("towns.rds"));
    assertRefused(() -> WeightsFiles.read(file), "listw2sn(readRDS(\"", "write.nb.gal");
    assertRefused(() -> ShapeMap.read(file), "st_write", "it's.gal.gpkg\"");
    Files.write(file, "%PDF-1.7".getBytes(UTF_8));
    assertRefused(() -> Tables.read(file), "it'\\''s.gal'");
    Files.write(file, sample("towns-4.mat"));
    assertRefused(() -> WeightsFiles.read(file), "it''s.gal'", "'-v7'");
  }

  @Test
  void otherBinaryFilesAreNeverText() throws IOException {
    byte[] noise = new byte[600];
    new Random(1).nextBytes(noise);
    Path file = Files.write(folder.resolve("w.gal"), noise);
    assertRefused(() -> Tables.read(file), "binary file");
    assertRefused(() -> WeightsFiles.read(file), "binary file");
    Path matrix = Files.write(folder.resolve("$w.stswm"), noise);
    assertRefused(() -> WeightsFiles.read(matrix), "spmatrix use W using \"FILE\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "xz"})
  void packedFilesAreReadAndDamageIsNamed(String packing) throws IOException {
    byte[] table = packed(packing, "x\n1\n2\n".getBytes(UTF_8));
    assertThat(read(table).numbers("x")).containsExactly(1, 2);
    assertRefused(() -> read(Arrays.copyOf(table, table.length - 15)), "cut short or damaged");
    byte[] gal = packed(packing, "2\na 1\nb\nb 1\na\n".getBytes(UTF_8));
    assertThat(WeightsFiles.read(Files.write(folder.resolve("w"), gal)).ids())
        .containsExactly("a", "b");
  }

  @Test
  void theLimitOnUnpackingHolds() throws IOException {
    byte[] part = packed("bzip2", new byte[1 << 20]);
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    for (int copy = 0; copy < 257; copy++) {
      whole.write(part);
    }
    ByteSource source = ByteSource.of(new ByteArrayInputStream(whole.toByteArray()), "zeros");
    try (InputStream in = source.open()) {
      assertRefused(() -> in.transferTo(OutputStream.nullOutputStream()), "limit of 256 MB");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"labelled-stata12.dta", "labelled-stata14.dta"})
  void valueLabelsStandBehindTheirCodes(String name) throws IOException {
    byte[] bytes = sample(name);
    Table table = read(bytes);
    assertThat(table.numbers("town")).containsExactly(7, 2, 9);
    assertThat(LabelledColumns.decoded(table, 0).text("town"))
        .containsExactly("Zürich", "Lund", "9");
    Table cut = read(Arrays.copyOf(bytes, bytes.length - 40));
    assertThat(cut.numbers("town")).containsExactly(7, 2, 9);
    assertThat(TableSamples.remarks(cut)).contains("value labels of t.csv are cut short");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "labelled-stata12.dta",
        "labelled-stata14.dta",
        "towns-xz.rds",
        "towns-bzip2.RData",
        "towns-4.mat",
        "towns.npz"
      })
  void aMutatedFileGivesATableOrAMessage(String name) throws IOException {
    byte[] original = sample(name);
    Random random = new Random(name.hashCode());
    int refused =
        DamageTrials.refusals(
            100,
            "t.csv",
            trial -> {
              int length = trial % 4 == 0 ? 1 + random.nextInt(original.length) : original.length;
              byte[] bytes = Arrays.copyOf(original, length);
              // Value labels are in the last bytes.
              bytes[length - 1 - random.nextInt(Math.min(length, 250))] = (byte) random.nextInt();
              assertThat(LabelledColumns.decoded(read(bytes), 0).rows()).isPositive();
            });
    assertThat(refused).isPositive();
  }
}
