package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.ParquetSamples.onePage;
import static org.spatialsur.io.ParquetSamples.sample;
import static org.spatialsur.io.ParquetSamples.withFooter;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.gzip;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lzo.LzoCompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.parquet.format.AesGcmV1;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.EncryptionAlgorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.io.internal.parquet.SnappyBlock;
import shaded.parquet.org.apache.thrift.TException;

class ParquetTablesTest {
  /** The levels say that two values are present, and they are 1.5 and −2. */
  private static final byte[] TWO_VALUES =
      ByteBuffer.allocate(22)
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(2)
          .put(new byte[] {4, 1})
          .putDouble(1.5)
          .putDouble(-2)
          .array();

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"pages-v1", "pages-v2"})
  void readsEveryCodecAndEncoding(String name) throws IOException {
    Path file = Files.write(folder.resolve("table.bin"), sample(name));
    for (Table table : List.of(Tables.read(file), read(sample(name)), read(gzip(sample(name))))) {
      assertThat(table.columnNames()).hasSize(11);
      for (String column : table.columnNames()) {
        IntFunction<String> cell =
            switch (column.substring(0, 4)) {
              case "whol" -> i -> Integer.toString(i % 2 == 0 ? i * i : -i * i);
              case "real" -> i -> CellText.print(i / 8.0);
              case "word" -> i -> "unit" + i / 4;
              default -> i -> i % 3 == 0 ? "TRUE" : "FALSE";
            };
        assertThat(cells(table, column))
            .as(column)
            .isEqualTo(
                IntStream.range(0, 150).mapToObj(i -> i % 7 == 3 ? "" : cell.apply(i)).toList());
      }
    }
  }

  @Test
  void keepsEachKindOfNumberExact() throws IOException {
    Table table = read(sample("types"));
    assertThat(cells(table, "id"))
        .containsExactly("9007199254740993", "9007199254740992", "-9223372036854775808");
    assertThat(table.numbers("id")).containsExactly(0x1p53, 0x1p53, -0x1p63);
    assertThat(cells(table, "u32")).containsExactly("4294967295", "0", "");
    assertThat(cells(table, "u64")).containsExactly("18446744073709551615", "7", "");
    assertThat(table.numbers("f32")).containsExactly(0.1f, Double.NaN, Double.NaN);
    assertThat(table.numbers("f16")).containsExactly(-1.5, 0x1p-24, Double.POSITIVE_INFINITY);
    assertThat(table.numbers("cents")).containsExactly(-12.34, 0.1, Double.NaN);
    assertThat(cells(table, "wide")).containsExactly("123456789012345678901", "-0.000000001", "5");
    assertThat(cells(table, "nothing")).containsExactly("", "", "");
  }

  @Test
  void spellsTimesAndText() throws IOException {
    Table table = read(sample("types"));
    assertThat(cells(table, "day")).containsExactly("1969-12-31", "2020-02-29", "");
    assertThat(cells(table, "instant"))
        .containsExactly("1969-12-31T23:59:59.5Z", "2020-01-01T00:00:00Z", "");
    assertThat(cells(table, "clock")).containsExactly("01:02:03", "00:00:00", "");
    assertThat(cells(table, "uuid")).startsWith("80000000-0000-0000-0000-000000000005");
    assertThat(cells(table, "fips")).containsExactly("01001", "37009", "");
    assertThat(cells(table, "place")).containsExactly("Zürich", "東京", "");
    assertThat(cells(table, "bare")).containsExactly("old", "writer", "");
    assertThat(remarks(table)).contains("left out: blob, list, struct.").endsWith("[]");
    assertThat(cells(read(sample("legacy")), "stamp"))
        .containsExactly("1900-01-01T12:00:00", "2020-01-31T00:00:00", "");
  }

  @Test
  void keepsInvalidTextApart() throws IOException {
    Table table = read(sample("legacy"));
    assertThat(cells(table, "place")).startsWith("Brühl", "Bröhl").doesNotHaveDuplicates();
    assertThat(remarks(table)).contains("UTF-8");
    TableFormat greek = TableFormat.detected().withEncoding(Charset.forName("ISO-8859-7"));
    assertThat(cells(read(sample("legacy"), greek), "place")).startsWith("Brόhl", "Brφhl");
  }

  @Test
  void restoresWhatPandasKeepsInItsMetadata() throws IOException {
    Table table = read(sample("pandas"));
    assertThat(table.numbers("id")).containsExactly(101, 103, 105);
    assertThat(cells(table, "region")).containsExactly("south", "north", "south");
    assertThat(cells(table, "date")).containsExactly("2020-01-31", "2020-02-29", "");
    assertThat(cells(table, "paris")).containsExactly("2020-03-01", "2020-04-01", "2020-05-01");
    assertThat(table.numbers("year")).containsExactly(1969, 1970, 1971);
    assertThat(cells(table, "quarter")).containsExactly("1969Q4", "1970Q1", "1970Q2");
    assertThat(cells(table, "month")).containsExactly("2020-11", "2020-12", "2021-01");
    assertThat(remarks(table)).contains("column week holds counts");
  }

  @Test
  void readsOlderCodecsInBlocksOrBare() throws TException {
    byte[] bare = packed(new Lz4Compressor());
    for (byte[] file :
        List.of(
            onePage(2, CompressionCodec.LZ4, bare, TWO_VALUES.length),
            onePage(2, CompressionCodec.LZ4, inBlock(bare), TWO_VALUES.length),
            onePage(
                2,
                CompressionCodec.LZO,
                inBlock(packed(new LzoCompressor())),
                TWO_VALUES.length))) {
      assertThat(read(file).numbers("x")).containsExactly(1.5, -2);
    }
  }

  @Test
  void unpacksWhatSnappyPacks() {
    Random random = new Random(4);
    for (int trial = 0; trial < 70; trial++) {
      byte[] page = new byte[1 + random.nextInt(1 << (1 + trial % 17))];
      int letters = 1 << (trial % 9);
      int period = 1 + random.nextInt(3_000);
      for (int i = 0; i < page.length; i++) {
        page[i] = i >= period && i % 500 < 90 ? page[i - period] : (byte) random.nextInt(letters);
      }
      byte[] packed = new byte[2 * page.length + 64];
      int length = new SnappyCompressor().compress(page, 0, page.length, packed, 0, packed.length);
      byte[] out = new byte[page.length + 8];
      assertThat(SnappyBlock.unpack(packed, 0, length, out)).isEqualTo(page.length);
      assertThat(Arrays.mismatch(out, page)).isEqualTo(page.length);
    }
  }

  @Test
  void unpacksSnappysWidestLengthsAndOffsets() {
    // "ab" after a length of four bytes, then five bytes from an offset of four bytes.
    byte[] block = HexFormat.of().parseHex("07fc010000006162" + "1302000000");
    byte[] out = new byte[16];
    assertThat(SnappyBlock.unpack(Arrays.copyOf(block, 24), 0, block.length, out)).isEqualTo(7);
    assertThat(out).startsWith("abababa".getBytes(StandardCharsets.US_ASCII));
  }

  @Test
  void readsZstandardWithAWideWindow() throws TException {
    // A frame with a window of 128 MB, and one last block of 22 stored bytes.
    byte[] frame =
        ByteBuffer.allocate(31)
            .put(HexFormat.of().parseHex("28b52ffd0088b10000"))
            .put(TWO_VALUES)
            .array();
    assertThat(read(onePage(2, CompressionCodec.ZSTD, frame, TWO_VALUES.length)).numbers("x"))
        .containsExactly(1.5, -2);
  }

  @Test
  void refusesWhatIsPastALimit() throws IOException, TException {
    // One run says that a billion values are missing.
    byte[] run = HexFormat.of().parseHex("060000008080808008" + "00");
    assertRefused(
        () -> read(onePage(1 << 30, CompressionCodec.UNCOMPRESSED, run, run.length)),
        "limit of 256 MB");
    assertRefused(
        () -> read(onePage(2, CompressionCodec.SNAPPY, run, Integer.MAX_VALUE)), "limit of 256 MB");
    byte[] wide = withFooter(sample("types"), f -> f.getSchema().get(0).setNum_children(20_001));
    assertRefused(() -> read(wide), "20000 columns");
    byte[] deep = sample("pages-v1");
    Arrays.fill(deep, 5, 4_000, (byte) 0xFC);
    assertRefused(() -> read(deep), "damaged: column whole_snappy");
    byte[] promising = withFooter(sample("types"), f -> f.setNum_rows(1L << 40));
    assertRefused(() -> read(promising), "t.csv is cut short or damaged", "footer");
  }

  @Test
  void namesWhatItCannotRead() throws IOException, TException {
    byte[] file = sample("pages-v2");
    assertRefused(() -> read(Arrays.copyOf(file, 900)), "cut short", "Parquet footer");
    assertRefused(() -> read(file, TableFormat.detected().withSheet("a")), "not a workbook");
    byte[] columns =
        withFooter(
            file, f -> f.setEncryption_algorithm(EncryptionAlgorithm.AES_GCM_V1(new AesGcmV1())));
    assertRefused(() -> read(columns), "encrypted");
    byte[] footer = file.clone();
    footer[3] = 'E';
    footer[footer.length - 1] = 'E';
    assertRefused(() -> read(footer), "encrypted");
    Files.write(folder.resolve("part-00000.snappy.parquet"), file);
    assertRefused(() -> Tables.read(folder), "parts of a Parquet table", "read_parquet");
  }

  @Test
  void noChangedPagePassesItsChecksum() throws IOException {
    byte[] file = sample("pages-v2");
    // This byte is in the first column's dictionary, where any value is valid.
    file[60] ^= 1;
    assertRefused(() -> read(file), "damaged: column whole_snappy");
  }

  @Test
  void takesAHeaderThatStartsWithTheMagicWordAsText() {
    assertThat(read("PAR1,PAR2\n1,2\n").columnNames()).containsExactly("PAR1", "PAR2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pages-v1", "types", "pandas"})
  void readsOrRefusesAnyDamagedFile(String name) throws IOException {
    Random random = new Random(1);
    int refused =
        DamageTrials.refusals(
            100,
            "t.csv",
            trial -> {
              byte[] file = sample(name);
              for (int i = 0; i <= trial % 3; i++) {
                file[8 + random.nextInt(file.length - 8)] = (byte) random.nextInt();
              }
              assertThat(read(file).rows()).isIn(3, 150);
            });
    assertThat(refused).isBetween(1, 99);
  }

  static List<String> cells(Table table, String name) {
    TableView view = TableView.of(table);
    return IntStream.range(0, table.rows())
        .mapToObj(row -> view.text(view.column(name), row))
        .toList();
  }

  private static byte[] packed(Compressor codec) {
    byte[] out = new byte[codec.maxCompressedLength(TWO_VALUES.length)];
    return Arrays.copyOf(out, codec.compress(TWO_VALUES, 0, TWO_VALUES.length, out, 0, out.length));
  }

  private static byte[] inBlock(byte[] packed) {
    ByteBuffer block = ByteBuffer.allocate(8 + packed.length);
    return block.putInt(TWO_VALUES.length).putInt(packed.length).put(packed).array();
  }
}
