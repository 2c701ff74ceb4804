package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

class TableDialectsTest {
  private static final String CLEAN = "id,name,x\n01,é,1234.5\n02,b,-0.25\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFF\"id\",\"name\",\"x\"\r\n\"01\",\"é\",\"1234.5\"\r\n\"02\",\"b\",-.25",
        "id,name,x\r01,é,1234.5\r02,b,-2.5e-1\r",
        "id;name;x\n01;é;1.234,5\n02;b;-0,25\n\n\n",
        "sep=;\nid;name;x\n01;é;1 234,5\n02;b;−0,25\n",
        "id\tname\tx\n01\té\t1,234.5\n02\tb\t-0.25\n",
        "id|name|x\n01|é|1'234.5\n02|b|-0.25\n",
        "id  name  x\n01  é     1234.5\n02  b     -0.25\n",
        " id , name\u00a0, x \n01 , \"é\" , +1234.5\n02, b, -0.25 \n",
        "Towns, 2020\n\nid,name,x\n01,é,1234.5\n,,\n\n02,b,-0.25\n",
        "Towns,,\n# a, b\nid,name,x\n01,é,1234.5\n02,b,-0.25\n\nSource: a census\n",
        "\"\",id,name,x\n1,01,é,1234.5\n2,02,b,-0.25\n",
        "id,name,x\nfirst,01,é,1234.5\nsecond,02,b,-0.25\n",
        "id,name,x\n01,é,1234.5,\n02,b,-0.25,\n",
        "id,name,x,,\n=\"01\",é,\"$1,234.50\",,\n=\"02\",b,-$0.25,,\n",
        "id,name,x,note\n01,é,123450%,\"two\nlines, \"\"quoted\"\"\"\n02,b,-25%,5\" nail\n"
      })
  void everyDialectGivesTheCleanTable(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void detectsTheEncoding(String encoding) {
    Table table = read(CLEAN.getBytes(Charset.forName(encoding)));
    assertClean(table);
    assertThat(remarks(table).contains("withEncoding()"))
        .isEqualTo(encoding.equals("windows-1252"));
  }

  @Test
  void takesWhatTheUserSays() {
    Charset cyrillic = Charset.forName("windows-1251");
    TableFormat format =
        TableFormat.detected().withEncoding(cyrillic).withDelimiter(':').withSkippedLines(1);
    Table table = read("a:b\nгод:x\n1:2\n".getBytes(cyrillic), format);
    assertThat(table.numbers("год")).containsExactly(1);
    assertRefused(
        () -> read("год,x\n1,2\n".getBytes(cyrillic), TableFormat.detected().withEncoding(UTF_8)),
        "not valid UTF-8");
  }

  @Test
  void unpacksGzip() throws IOException {
    byte[] packed = TableSamples.gzip(CLEAN.getBytes(UTF_8));
    assertClean(read(packed));
    assertRefused(() -> read(Arrays.copyOf(packed, packed.length - 12)), "cut short");
  }

  @Test
  void messagesCountTheLinesOfTheFile() {
    assertRefused(
        () -> read("Title\n\na,b,c\n\"x\ny\",1,1\n\nz,n.a.,1\n").numbers("b"),
        "t.csv, line 7, column b: \"n.a.\" is not a number");
    assertRefused(() -> read("a,b\n1,2\n3,x\n").numbers("b"), "line 3, column b");
  }

  @Test
  void refusesBrokenFiles(@TempDir Path folder) {
    assertRefused(() -> read("a,b,c\n1,2,3\n4,5"), "line 3", "2 fields", "cut short");
    assertRefused(() -> read("a,b\n1,2\n3,4,5\n"), "line 3", "3 fields");
    assertRefused(() -> read("a,b\n1,\"x\n2,y\n"), "line 2: a quote is never closed");
    assertRefused(() -> read("a,b\n1,2\n2,\"x\"y\n"), "line 3", "closing quote");
    assertRefused(() -> read("a,b\n1,2\0\0\0"), "zero bytes");
    assertRefused(
        () -> read("a,b\n" + "1,2\n".repeat(300_000) + "1,2\0\0"), "line 300002", "zero bytes");
    assertRefused(() -> read("a,b,a\n1,2,3\n").numbers("a"), "Columns 1 and 3");
    assertRefused(() -> read("a,b\n"), "no rows");
    assertRefused(() -> read(""), "is empty");
    assertRefused(() -> read(CLEAN, TableFormat.detected().withSheet("1")), "not a workbook");
    assertRefused(() -> Tables.read(folder.resolve("none.csv")), "none.csv does not exist");
    assertRefused(() -> Tables.read(folder), "is a folder");
  }

  @Test
  void saysWhatItPassedOver() {
    assertThat(remarks(read("Title\na,b,c\n1,2,3\n\nSource: us\n")))
        .contains("header was taken from line 2", "\"Source: us\"");
    assertThat(remarks(read("a,b\n1,2"))).contains("no line end");
    assertThat(remarks(read(CLEAN))).isEqualTo("[] []");
  }

  @Test
  void blocksAndThreadsKeepTheRowsInOrder() {
    int rows = 400_000;
    StringBuilder text = new StringBuilder("id,x,word\r\n");
    for (int row = 0; row < rows; row++) {
      text.append(row).append(',').append(row).append(".5,").append(row < rows / 2 ? "7" : "w");
      text.append("\r\n");
    }
    Table table = read(text.toString());
    assertThat(table.numbers("x"))
        .isEqualTo(IntStream.range(0, rows).mapToDouble(row -> row + 0.5).toArray());
    assertRefused(() -> table.numbers("word"), "line 200002");
  }

  private static void assertClean(Table table) {
    assertThat(table.text("id")).containsExactly("01", "02");
    assertThat(table.text("name")).containsExactly("é", "b");
    assertThat(table.numbers("x")).containsExactly(1234.5, -0.25);
  }
}
