package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.TableData;

class CleanCsvReaderTest {
  private static final List<String> PIECES =
      List.of(
          "0",
          "1",
          "25",
          "789",
          "123456789",
          "1",
          "4",
          "-",
          ".",
          ".",
          ",",
          "e",
          "e-3",
          "\"",
          " ",
          "NA",
          "é",
          "\r");

  @Test
  void whateverTheFastPathTakesItReadsAsTheLibraryDoes() throws IOException {
    Random random = new Random(1);
    int taken = 0;
    for (int trial = 0; trial < 6000; trial++) {
      char delimiter = ",;\t".charAt(trial % 3);
      String text = randomFile(random, delimiter);
      ByteSource source = ByteSource.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "t.csv");
      Table fast = CleanCsvReader.read(source, TableSettings.NONE);
      if (fast != null) {
        taken++;
        assertSame(text, fast, GeneralCsvReader.read(source, TableSettings.NONE));
      }
    }
    assertThat(taken).isGreaterThan(500);
  }

  private static void assertSame(String text, Table quick, Table slow) {
    TableData fast = TableData.of(quick);
    TableData general = TableData.of(slow);
    assertThat(fast.columnNames()).as(text).isEqualTo(general.columnNames());
    assertThat(fast.notes()).as(text).isEqualTo(general.notes());
    for (String name : fast.columnNames()) {
      Column column = fast.column(name);
      assertThat(column.numbers()).as(text).isEqualTo(general.column(name).numbers());
      assertThat(column.doubt()).as(text).isEqualTo(general.column(name).doubt());
      assertThat(fast.text(name)).as(text).isEqualTo(general.text(name));
    }
  }

  private static String randomFile(Random random, char delimiter) {
    StringBuilder text = new StringBuilder("a,b\n".replace(',', delimiter));
    for (int cell = 0; cell < 6; cell++) {
      String quote = random.nextInt(4) == 0 ? "\"" : "";
      text.append(quote);
      for (int pieces = random.nextInt(4); pieces > 0; pieces--) {
        text.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      text.append(quote).append(cell % 2 == 0 ? delimiter : '\n');
    }
    return text.toString();
  }
}
