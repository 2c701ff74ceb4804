package org.spatialsur.io.internal.tables.sheets;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.ZipArchive;

/** The kinds of workbook, which their content tells: many a file named xls is something else. */
enum WorkbookKind {
  XLSX,
  ODS,
  FLAT_ODS,
  XLS,
  XLSB,
  XML_2003,
  HTML,
  NUMBERS,
  WITH_PASSWORD;

  /** The first bytes of Microsoft's compound files. */
  private static final String COMPOUND = "\u00d0\u00cf\u0011\u00e0";

  /** Returns null for a file that is no workbook. */
  static @Nullable WorkbookKind of(byte[] head, ByteSource source) {
    if (ZipArchive.isZip(head)) {
      return ofEntries(ZipArchive.namesIn(head, source));
    }
    String start = latin(head);
    if (start.startsWith(COMPOUND)) {
      String stream = latin("EncryptedPackage".getBytes(StandardCharsets.UTF_16LE));
      return latin(source.bytes()).contains(stream) ? WITH_PASSWORD : XLS;
    }
    return ofMarkup(start.replace("\0", "").toLowerCase(Locale.ROOT));
  }

  private static @Nullable WorkbookKind ofEntries(List<String> names) {
    if (names.contains("[Content_Types].xml")) {
      return names.contains("xl/workbook.bin") ? XLSB : XLSX;
    }
    if (names.contains("META-INF/manifest.xml") && names.contains("encrypted-package")) {
      return WITH_PASSWORD;
    }
    if (names.contains("META-INF/manifest.xml") && names.contains("content.xml")) {
      return ODS;
    }
    return names.contains("Index/Document.iwa") ? NUMBERS : null;
  }

  private static @Nullable WorkbookKind ofMarkup(String start) {
    int first = 0;
    while (first < start.length() && (start.charAt(first) <= ' ' || start.charAt(first) > '~')) {
      first++;
    }
    if (!start.startsWith("<", first)) {
      return null;
    }
    if (start.contains("<office:document ")) {
      return FLAT_ODS;
    }
    for (String tag : List.of("<html", "<!doctype html", "<table", "<meta ", "<style")) {
      if (start.startsWith(tag, first) || start.contains("<html")) {
        return HTML;
      }
    }
    boolean excel = start.contains("office:spreadsheet") || start.contains("excel.sheet");
    return excel ? XML_2003 : null;
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
