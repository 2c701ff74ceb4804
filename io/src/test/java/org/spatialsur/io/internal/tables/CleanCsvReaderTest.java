package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.exchange.ParallelWork;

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
      ByteSource source = source(text.getBytes(UTF_8));
      Table fast = CleanCsvReader.read(source, TableSettings.NONE);
      if (fast != null) {
        taken++;
        assertSame(text, fast, GeneralCsvReader.read(source, TableSettings.NONE));
      }
    }
    assertThat(taken).isGreaterThan(500);
  }

  @Test
  void readsManyBlocksAlikeOnAnyThreadsPackedOrNot() throws IOException {
    StringBuilder text = new StringBuilder("id,x,word\n");
    Random random = new Random(2);
    int rows = 0;
    for (; text.length() < 9 << 19; rows++) {
      // Words come in some blocks only.
      String word = rows / 20_000 % 3 == 2 ? "w" + rows % 9 : "1.50";
      text.append(rows).append(',').append(random.nextDouble()).append(',').append(word);
      text.append('\n');
    }
    byte[] plain = (text + "\n").getBytes(UTF_8);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    TableData general = TableData.of(GeneralCsvReader.read(source(plain), TableSettings.NONE));
    assertThat(general.rows()).isEqualTo(rows);
    for (Table fast :
        Arrays.asList(read(plain, 1), read(plain, 3), read(packed.toByteArray(), 3))) {
      TableData found = TableData.of(Objects.requireNonNull(fast));
      assertThat(Arrays.deepEquals(cells(found), cells(general))).isTrue();
    }
    text.insert(text.indexOf("\n", text.length() / 2), '\n');
    assertThat(read(text.toString().getBytes(UTF_8), 3)).isNull();
  }

  private static Object[] cells(TableData table) {
    return table.columns().stream()
        .map(column -> new Object[] {column.numbers(), column.decimals(), column.texts()})
        .toArray();
  }

  private static @Nullable Table read(byte[] bytes, int threads) {
    return ParallelWork.limitedTo(
            threads,
            () -> {
              try {
                return Optional.ofNullable(CleanCsvReader.read(source(bytes), TableSettings.NONE));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .orElse(null);
  }

  private static ByteSource source(byte[] bytes) {
    return ByteSource.of(new ByteArrayInputStream(bytes), "t.csv");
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
