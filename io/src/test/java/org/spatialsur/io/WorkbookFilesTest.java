package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.io.TableSamples.assertRefused;
import static org.spatialsur.io.TableSamples.read;
import static org.spatialsur.io.TableSamples.remarks;
import static org.spatialsur.io.WorkbookSamples.saved;
import static org.spatialsur.io.WorkbookSamples.sheet;
import static org.spatialsur.io.WorkbookSamples.zip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;

class WorkbookFilesTest {
  private static final String HEADER = row("", words("id") + words("x"));

  @Test
  void openDocumentRepeatsCellsAndRows() {
    String comment = "<office:annotation><text:p>ask</text:p></office:annotation>";
    String name = "<text:p>a<text:s text:c='2'/><text:span>b</text:span></text:p>";
    String sheet =
        row("table:number-rows-repeated='2'", "<table:table-cell/>")
            + row("", words("id") + words("x") + words("name"))
            + row(
                "table:number-rows-repeated='2' table:visibility='filter'",
                "<table:table-cell table:number-columns-repeated='2' office:value='0.25'>"
                    + "<text:p>25%</text:p></table:table-cell>"
                    + ("<table:table-cell>" + comment + name + "</table:table-cell>")
                    + "<table:table-cell table:number-columns-repeated='16000'/>")
            + row("table:number-rows-repeated='1048000'", "<table:table-cell/>");
    for (byte[] bytes : List.of(ods(table("S", sheet)), flat(table("S", sheet)).getBytes(UTF_8))) {
      Table table = read(bytes);
      assertThat(table.numbers("x")).containsExactly(0.25, 0.25);
      assertThat(table.text("name")).containsExactly("a  b", "a  b");
      assertThat(remarks(table)).contains("hidden rows");
      assertRefused(() -> table.numbers("name"), "sheet S, row 4, column name");
    }
  }

  @Test
  void openDocumentSheetsAreChosenAsOthersAre() {
    String first = table("A", HEADER + row("", number(1) + number(2)));
    String second = table("B", HEADER + row("", number(1) + number(3)));
    byte[] both = ods(first + table("Empty", "") + second);
    assertRefused(() -> read(both), "several sheets: A, B");
    assertThat(read(both, TableFormat.detected().withSheet("B")).numbers("x")).containsExactly(3);
    String hidden = first.replace("table:name", "table:style-name='hidden' table:name");
    assertThat(read(ods(hidden + second)).numbers("x")).containsExactly(3);
  }

  @Test
  void anOpenDocumentFormulaNeedsAResult() {
    String cells = number(1) + "<table:table-cell table:formula='of:=1+1'/>";
    Table table = read(ods(table("S", HEADER + row("", cells))));
    assertRefused(() -> table.numbers("x"), "never calculated");
    String zero = cells.replace("1+1'", "1+1' office:value='0'");
    assertThat(remarks(read(ods(table("S", HEADER + row("", zero)))))).contains("placeholder");
  }

  @Test
  void repeatsAreHeldToTheLimits() {
    String wide = number(1).replace("office:", "table:number-columns-repeated='20001' office:");
    assertRefused(() -> read(ods(table("S", row("", wide)))), "20000 columns");
    String tall = row("table:number-rows-repeated='2000000000'", number(1));
    assertRefused(() -> read(ods(table("S", HEADER + tall))), "limit of 256 MB");
    assertRefused(() -> sheet("<c r='ZZZZ1'><v>1</v></c>").table(), "20000 columns");
  }

  @Test
  void entitiesAreNotExpanded() {
    String content = flat(table("S", HEADER + row("", number(1) + words("&word;"))));
    assertRefused(() -> read("<!DOCTYPE a [<!ENTITY word 'x'>]>" + content), "damaged");
  }

  @Test
  void workbooksThatAreNotReadAreNamed() {
    String compound = "\u00d0\u00cf\u0011\u00e0";
    String line = "soffice --headless --convert-to xlsx";
    assertRefused(() -> read(compound.getBytes(StandardCharsets.ISO_8859_1)), "old xls", line);
    String locked = compound + "EncryptedPackage".replaceAll(".", "$0\0");
    assertRefused(() -> read(locked.getBytes(StandardCharsets.ISO_8859_1)), "with a password");
    assertRefused(
        () -> read(zip(Map.of("[Content_Types].xml", "", "xl/workbook.bin", ""))), "xlsb", line);
    assertRefused(() -> read(zip(Map.of("Index/Document.iwa", ""))), "Apple Numbers");
    assertRefused(() -> read(zip(Map.of("[Content_Types].xml", ""))), "without sheets");
    assertRefused(() -> read("\uFEFF\n<TABLE border=1><tr><td>1"), "HTML", "--infilter");
    assertRefused(() -> read("<html>".getBytes(StandardCharsets.UTF_16)), "HTML");
    assertRefused(
        () -> read("<?xml version='1.0'?><?mso-application progid='Excel.Sheet'?>"), "2003", line);
    assertThat(read("<5,PK\n1,2\n").numbers("<5")).containsExactly(1);
  }

  /** Changes to the packed bytes would only meet the checksum. */
  @ParameterizedTest
  @ValueSource(strings = {"pandas.xlsx", "pandas.ods", "xlsxwriter.xlsx"})
  void mutatedXmlGivesATableOrAMessage(String name) throws IOException {
    Map<String, String> parts = unpacked(saved(name));
    List<String> paths = List.copyOf(parts.keySet());
    Random random = new Random(name.hashCode());
    int trials = 100;
    int refused =
        DamageTrials.refusals(
            trials,
            "t.csv",
            trial -> {
              String path = paths.get(random.nextInt(paths.size()));
              StringBuilder xml = new StringBuilder(parts.get(path));
              xml.setCharAt(random.nextInt(xml.length()), "09-Az<\"/ ".charAt(random.nextInt(9)));
              Map<String, String> changed = new LinkedHashMap<>(parts);
              changed.put(path, xml.toString());
              assertThat(read(zip(changed)).rows()).isPositive();
            });
    assertThat(refused).isBetween(1, trials - 1);
  }

  private static Map<String, String> unpacked(byte[] archive) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!entry.getName().contains("theme") && !entry.getName().startsWith("docProps")) {
          parts.put(entry.getName(), new String(zip.readAllBytes(), UTF_8));
        }
      }
    }
    return parts;
  }

  private static byte[] ods(String tables) {
    return zip(Map.of("META-INF/manifest.xml", "<manifest/>", "content.xml", flat(tables)));
  }

  private static String flat(String tables) {
    return "<office:document xmlns:office='o' xmlns:table='t' xmlns:text='x' xmlns:style='s'>"
        + "<style:style style:name='hidden'><style:table-properties table:display='false'/>"
        + "</style:style><office:body><office:spreadsheet>"
        + tables
        + "</office:spreadsheet></office:body></office:document>";
  }

  private static String table(String name, String rows) {
    return "<table:table table:name='" + name + "'>" + rows + "</table:table>";
  }

  private static String row(String attributes, String cells) {
    return "<table:table-row " + attributes + ">" + cells + "</table:table-row>";
  }

  private static String words(String text) {
    return "<table:table-cell><text:p>" + text + "</text:p></table:table-cell>";
  }

  private static String number(int value) {
    return "<table:table-cell office:value='" + value + "'/>";
  }
}
