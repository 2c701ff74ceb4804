package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

class EncodingsTest {
  private static final Charset GBK = Charset.forName("GBK");
  private static final int WIDTH = 30;

  @TempDir Path folder;

  private static TableFormat given(String encoding) {
    return encoding.isEmpty()
        ? TableFormat.detected()
        : TableFormat.detected().withEncoding(Charset.forName(encoding));
  }

  /** Reads a dBase table of one column, with a .cpg file. */
  private Table dbase(String declared, String chosen, List<byte[]> cells) throws IOException {
    ByteBuffer file =
        ByteBuffer.allocate(65 + cells.size() * (1 + WIDTH)).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0x01010103).putInt(cells.size()).putShort((short) 65).putShort((short) (1 + WIDTH));
    file.put(32, (byte) 'v').put(43, (byte) 'C').put(48, (byte) WIDTH).position(64).put((byte) 13);
    cells.forEach(cell -> file.put((byte) ' ').put(Arrays.copyOf(cell, WIDTH)));
    Files.writeString(folder.resolve("t.cpg"), declared, UTF_8);
    return Tables.read(Files.write(folder.resolve("t.dbf"), file.array()), given(chosen));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "UTF-8", "1252", "936", "932", "ASCII"})
  void differentBytesStayDifferentAndDrawAWarning(String declared) throws IOException {
    List<byte[]> cells =
        IntStream.range(0x80, 0x100).mapToObj(code -> new byte[] {'a', (byte) code, '1'}).toList();
    Table table = dbase(declared, "", cells);
    assertThat(table.text("v")).doesNotHaveDuplicates().noneMatch(text -> text.contains("\uFFFD"));
    assertThat(remarks(table)).contains("withEncoding");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', windows-1252, Zürich, should be in UTF-8",
    "UTF-8, GBK, GBK, 东部, [] []",
    "UTF-8, GBK, UTF-8, 东部, is valid UTF-8",
    "65001, '', UTF-8, 东部, [] []",
    "ANSI 1251, '', windows-1251, Киев, [] []",
    "cp936, '', GBK, 东部, [] []",
    "88592, '', ISO-8859-2, Łódź, [] []",
    "ISO-8859-1, '', UTF-8, Zürich, is valid UTF-8",
    "ISO-8859-1, '', UTF-8, Владивосток, is valid UTF-8",
    "1252, GBK, GBK, 东部, 'declares windows-1252, but was read as GBK'",
    "1252, GBK, windows-1252, Malmö, which it declares",
    "'', GBK, GBK, 学, is also valid UTF-8"
  })
  void theEncodingThatFitsIsUsedAndNamed(
      String declared, String chosen, String actual, String text, String remark)
      throws IOException {
    Table table = dbase(declared, chosen, List.of(text.getBytes(Charset.forName(actual))));
    assertThat(table.text("v")).containsExactly(text);
    assertThat(remarks(table)).contains(remark);
  }

  @Test
  void oneWordThatIsUtf8ByChanceFollowsTheOthers() throws IOException {
    Table table = dbase("", "GBK", List.of("小".getBytes(GBK), "大".getBytes(GBK)));
    assertThat(table.text("v")).containsExactly("小", "大");
  }

  @Test
  void aNameThatWasCutWithinALetterKeepsTheRest() throws IOException {
    Table table = dbase("UTF-8", "", List.of(Arrays.copyOf("东部".getBytes(UTF_8), 5)));
    assertThat(table.text("v")).containsExactly("东\\xE9\\x83");
  }

  @Test
  void statasUnicodeFormatMayHoldLegacyText() throws IOException {
    String file = new String(TableSamples.sample("towns-stata15.dta"), ISO_8859_1);
    byte[] bytes =
        file.replace("Lund", new String("东部".getBytes(GBK), ISO_8859_1)).getBytes(ISO_8859_1);
    assertThat(read(bytes, given("GBK")).text("name")).endsWith("东部");
    assertThat(remarks(read(bytes))).contains("should be in UTF-8", "withEncoding");
  }

  @Test
  void invalidTextIsAnError() throws IOException {
    byte[] marked = "\357\273\2772\na\351 1\nb\nb 1\na\351\n".getBytes(ISO_8859_1);
    Path weights = Files.write(folder.resolve("w.gal"), marked);
    assertRefused(() -> WeightsFiles.read(weights), "w.gal is not valid UTF-8");
    Files.write(weights, "2\na\201 1\na\215\na\215 1\na\201\n".getBytes(ISO_8859_1));
    assertRefused(() -> WeightsFiles.read(weights), "w.gal is not valid", "withEncoding");
    assertRefused(() -> read("v\na\351\n".getBytes(ISO_8859_1), given("GBK")), "not valid GBK");
  }

  @Test
  void aTextTableInUtf8StaysSoBesideLegacyFiles() {
    assertThat(read("v\n东部\n".getBytes(UTF_8), given("GBK")).text("v")).containsExactly("东部");
    byte[] shifted = "v\n東部\n".getBytes(Charset.forName("ISO-2022-JP"));
    assertThat(read(shifted, given("ISO-2022-JP")).text("v")).containsExactly("東部");
  }
}
