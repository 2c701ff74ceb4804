package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.spatialsur.io.internal.tables.ZipArchive;

/** An Open XML workbook, Transitional or Strict. */
final class XlsxWorkbook implements Workbook {
  private final ZipArchive zip;
  private final Map<String, String> pathsInLowerCase = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<String> paths = new ArrayList<>();
  private final BitSet hidden = new BitSet();
  private final XlsxValues values;
  private Calculation calculation = Calculation.UNSTATED;
  private boolean from1904;

  XlsxWorkbook(ZipArchive zip) {
    this.zip = zip;
    zip.names().forEach(path -> pathsInLowerCase.put(path.toLowerCase(Locale.ROOT), path));
    String book = links("").getOrDefault("officeDocument", path("", "xl/workbook.xml"));
    Map<String, String> links = links(book);
    if (links.containsKey("calcChain")) {
      calculation = Calculation.DONE;
    }
    read(book, xml -> readBook(xml, links));
    values = new XlsxValues(from1904);
    read(links.getOrDefault("sharedStrings", path(book, "sharedStrings.xml")), values::readStrings);
    read(links.getOrDefault("styles", path(book, "styles.xml")), values::readStyles);
  }

  @Override
  public List<String> sheetNames() {
    return names;
  }

  @Override
  public boolean showsCells(int sheet) {
    if (hidden.get(sheet)) {
      return false;
    }
    try (Rows rows = rows(sheet, Map.of())) {
      return rows.next() != null;
    }
  }

  @Override
  public Calculation calculation() {
    return calculation;
  }

  /** Merged cells are listed below the rows, so the sheet is read twice. */
  @Override
  public Rows open(int sheet) {
    Map<Long, CellRange> merged = new HashMap<>();
    read(
        paths.get(sheet),
        xml -> {
          while (xml.find("mergeCell")) {
            CellRange range = CellRange.of(xml.attribute("ref"));
            merged.put(CellRange.key(range.top(), range.left()), range);
          }
        });
    return rows(sheet, merged);
  }

  private Rows rows(int sheet, Map<Long, CellRange> merged) {
    boolean pending = calculation == Calculation.PENDING;
    return new XlsxRows(zip.name(), cursor(paths.get(sheet)), values, merged, pending);
  }

  private void readBook(XmlCursor xml, Map<String, String> links) {
    while (xml.nextInside(0)) {
      if (xml.is("sheet")) {
        hidden.set(
            names.size(), xml.attribute("state").toLowerCase(Locale.ROOT).endsWith("hidden"));
        names.add(XlsxValues.unescaped(xml.attribute("name")));
        paths.add(links.getOrDefault("#" + xml.attribute("id"), ""));
      } else if (xml.is("workbookPr")) {
        from1904 |= xml.isTrue("date1904");
      } else if (xml.is("fileVersion") && xml.attribute("appName").equals("Calc")) {
        // LibreOffice keeps no chain of calculation.
        calculation = Calculation.DONE;
      } else if (xml.is("calcPr") && xml.isTrue("fullCalcOnLoad")) {
        calculation = Calculation.PENDING;
      }
    }
  }

  /** Returns the parts that a part links to, under the link's kind and under # and its id. */
  private Map<String, String> links(String part) {
    Map<String, String> links = new HashMap<>();
    read(
        path(part, "_rels/" + part.substring(part.lastIndexOf('/') + 1) + ".rels"),
        xml -> {
          while (xml.find("Relationship")) {
            String type = xml.attribute("Type");
            String target = path(part, xml.attribute("Target"));
            links.put(type.substring(type.lastIndexOf('/') + 1), target);
            links.put("#" + xml.attribute("Id"), target);
          }
        });
    return links;
  }

  /** Resolves a link. The names of parts may differ in case from the archive's. */
  private String path(String from, String target) {
    String folder = target.startsWith("/") ? "" : from.substring(0, from.lastIndexOf('/') + 1);
    List<String> steps = new ArrayList<>();
    for (String step : (folder + target).split("[/\\\\]", -1)) {
      if (step.equals("..") && !steps.isEmpty()) {
        steps.remove(steps.size() - 1);
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    String path = String.join("/", steps);
    return pathsInLowerCase.getOrDefault(path.toLowerCase(Locale.ROOT), path);
  }

  /** Reads a part, if it is there. */
  private void read(String path, Consumer<XmlCursor> reader) {
    if (zip.has(path)) {
      try (XmlCursor xml = cursor(path)) {
        reader.accept(xml);
        xml.drain();
      }
    }
  }

  private XmlCursor cursor(String path) {
    return new XmlCursor(zip.name(), zip.open(path));
  }
}
