package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

/** The samples come from write-samples.R, beside them. */
class TableFormatsTest {
  private static final TableFormat TOWNS = TableFormat.detected().withSheet("Towns");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "towns.csv",
        "towns-semicolons.csv",
        "towns-spaces.txt",
        "towns.dbf",
        "towns.xlsx",
        "towns-110.dta",
        "towns-stata8.dta",
        "towns-stata12.dta",
        "towns-stata13.dta",
        "towns-stata14.dta",
        "towns-stata15.dta"
      })
  void everyFormatGivesTheSameTable(String name) throws IOException {
    for (byte[] bytes : new byte[][] {sample(name), TableSamples.gzip(sample(name))}) {
      Table table = read(bytes, formatOf(name));
      assertThat(table.text("code")).containsExactly("01001", "01003", "02010", "13121");
      assertThat(table.text("name"))
          .containsExactly("Añasco", "Zürich", "St. Mary's, East", "Lund");
      assertThat(table.numbers("rate"))
          .isEqualTo(new double[] {1.234, -0.000125, Double.NaN, 1234567.891});
      assertThat(table.numbers("count")).isEqualTo(new double[] {3, Double.NaN, -40000, 120});
      // R's foreign package writes a date to dta as a plain number.
      if (!name.equals("towns-110.dta")) {
        assertThat(table.text("day"))
            .containsExactly("1999-12-31", "2000-02-29", "1959-01-01", "2024-07-04");
      }
    }
  }

  @Test
  void aSheetIsChosenByNameOrNumber() throws IOException {
    byte[] book = sample("towns.xlsx");
    assertRefused(() -> read(book), "several sheets: Notes, Towns", "withSheet()");
    assertRefused(() -> read(book, TableFormat.detected().withSheet("3")), "no sheet 3");
    assertThat(read(book, TableFormat.detected().withSheet("1")).columnNames())
        .containsExactly("key", "meaning");
    assertRefused(() -> read(book, TOWNS).numbers("name"), "sheet Towns, row 4, column name");
  }

  @Test
  void aDecimalCommaLeavesStoredNumbersAlone() throws IOException {
    for (String name : new String[] {"towns.xlsx", "towns-stata14.dta"}) {
      assertThat(read(sample(name), formatOf(name).withDecimalMark(',')).numbers("rate"))
          .startsWith(1.234);
    }
  }

  @Test
  void dbaseHonoursItsCodePageAndDeletedRecords(@TempDir Path folder) throws IOException {
    String bytes = new String(sample("towns.dbf"), ISO_8859_1);
    bytes = bytes.replace(" 01003", "*01003").replace("Lund", "\u00ca\u00e8\u00e5\u00e2");
    Path file = Files.write(folder.resolve("t.dbf"), bytes.getBytes(ISO_8859_1));
    Files.writeString(folder.resolve("t.cpg"), "1251\r\n");
    Table table = Tables.read(file);
    assertThat(table.text("code")).containsExactly("01001", "02010", "13121");
    assertThat(table.text("name")).endsWith("Киев");
    assertThat(TableSamples.remarks(table)).contains("1 record marked as deleted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"towns.dbf", "towns.xlsx", "towns-stata12.dta", "towns-stata14.dta"})
  void aCutFileIsRefused(String name) throws IOException {
    byte[] bytes = sample(name);
    int length = bytes.length - (name.equals("towns-stata14.dta") ? 100 : 30);
    assertRefused(() -> read(Arrays.copyOf(bytes, length), formatOf(name)), "cut short");
  }

  @ParameterizedTest
  @Timeout(60)
  @ValueSource(
      strings = {
        "towns.csv",
        "towns-semicolons.csv",
        "towns-spaces.txt",
        "towns.dbf",
        "towns.xlsx",
        "towns-110.dta",
        "towns-stata12.dta",
        "towns-stata13.dta",
        "towns-stata14.dta"
      })
  void aMutatedFileGivesATableOrAMessage(String name) throws IOException {
    byte[] original = sample(name);
    Random random = new Random(name.hashCode());
    int trials = name.endsWith("xlsx") ? 100 : 700;
    int refused =
        DamageTrials.refusals(
            trials,
            "t.csv",
            trial -> {
              Table table = read(mutated(original, random), formatOf(name));
              for (String column : table.columnNames()) {
                assertThat(table.text(column).size()).isEqualTo(table.rows());
              }
            });
    assertThat(refused).isBetween(1, trials - 1);
  }

  private static byte[] mutated(byte[] original, Random random) {
    byte[] telling = {0, 1, -1, 127, -128, '"', ',', ';', '.', '\n', '\r', '-', 'e', '9', ' '};
    int length = random.nextInt(8) == 0 ? 1 + random.nextInt(original.length) : original.length;
    byte[] bytes = Arrays.copyOf(original, length);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      // Half of the changes fall on the header.
      int at = random.nextInt(random.nextBoolean() ? length : Math.min(length, 330));
      bytes[at] =
          random.nextBoolean() ? telling[random.nextInt(telling.length)] : (byte) random.nextInt();
    }
    return bytes;
  }

  private static TableFormat formatOf(String name) {
    return name.endsWith("xlsx") ? TOWNS : TableFormat.detected();
  }
}
