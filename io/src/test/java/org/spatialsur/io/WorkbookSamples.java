package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.spatialsur.io.TableSamples.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.spatialsur.Table;

/** Writes the XML of small workbooks. */
final class WorkbookSamples {
  private final Map<String, String> parts = new LinkedHashMap<>();
  private String rows = "";
  private String merges = "";
  private String settings = "";

  /** Takes rows whose cells stand between bars: numbers, words, or the XML of a cell. */
  static WorkbookSamples sheet(String... lines) {
    WorkbookSamples book = new WorkbookSamples();
    StringBuilder xml = new StringBuilder();
    for (String line : lines) {
      xml.append("<row>");
      for (String cell : line.split("\\|", -1)) {
        xml.append(cell(cell));
      }
      xml.append("</row>");
    }
    book.rows = xml.toString();
    return book;
  }

  private static String cell(String text) {
    if (text.startsWith("<")) {
      return text;
    }
    return text.matches("[-\\d.]*")
        ? "<c><v>" + text + "</v></c>"
        : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  WorkbookSamples merging(String... ranges) {
    for (String range : ranges) {
      merges += "<mergeCell ref='" + range + "'/>";
    }
    return this;
  }

  /** Adds elements to the workbook's part. */
  WorkbookSamples with(String elements) {
    settings = elements;
    return this;
  }

  WorkbookSamples withPart(String path, String xml) {
    parts.put(path, xml);
    return this;
  }

  /** Gives style 1 a built-in format, by its number, or a format's code. */
  WorkbookSamples withFormat(String format) {
    boolean builtIn = format.matches("[1-9]\\d*");
    String code = format.replace("<", "&lt;");
    return withPart(
        "xl/styles.xml",
        ("<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
                + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                + "<cellXfs><xf/><xf numFmtId='%s'><alignment/></xf></cellXfs></styleSheet>")
            .formatted(code, builtIn ? format : "164"));
  }

  /** Packs the workbook, in the namespaces of Strict Open XML. */
  byte[] bytes() {
    String strict = "http://purl.oclc.org/ooxml/";
    Map<String, String> all = new LinkedHashMap<>(parts);
    all.put("[Content_Types].xml", "<Types/>");
    all.put(
        "xl/workbook.xml",
        ("<workbook xmlns='%1$sspreadsheetml/main' xmlns:r='%1$sofficeDocument/relationships'>"
                + "<sheets><sheet name='S' sheetId='7' r:id='a'/></sheets>%2$s</workbook>")
            .formatted(strict, settings));
    all.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Type='worksheet' Target='/xl/Sheet.xml'/>"
            + (parts.containsKey("xl/calcChain.xml")
                ? "<Relationship Id='b' Type='calcChain' Target='calcChain.xml'/>"
                : "")
            + "</Relationships>");
    all.put(
        "xl/sheet.xml",
        "<worksheet><sheetData>%s</sheetData><mergeCells>%s</mergeCells></worksheet>"
            .formatted(rows, merges));
    return zip(all);
  }

  Table table() {
    return read(bytes());
  }

  static byte[] zip(Map<String, String> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns a file that sheets/write-samples.py has had another program save. */
  static byte[] saved(String name) throws IOException {
    try (InputStream in = WorkbookSamples.class.getResourceAsStream("sheets/" + name)) {
      return in.readAllBytes();
    }
  }
}
