package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.spatialsur.io.internal.tables.ByteSource;

/** An OpenDocument spreadsheet, packed or flat. All of its sheets are in one stream of XML. */
final class OdsWorkbook implements Workbook {
  private final ByteSource source;
  private final Supplier<XmlCursor> content;
  private final Calculation calculation;
  private final List<String> names = new ArrayList<>();
  private final BitSet shown = new BitSet();

  OdsWorkbook(ByteSource source, Supplier<XmlCursor> content, Calculation calculation) {
    this.calculation = calculation;
    this.source = source;
    this.content = content;
    try (XmlCursor xml = content.get()) {
      Set<String> hiddenStyles = hiddenStyles(xml);
      for (int body = xml.depth(); body > 0 && nextSheet(xml, body); ) {
        boolean hidden = hiddenStyles.contains(xml.attribute("style-name"));
        names.add(xml.attribute("name"));
        shown.set(names.size() - 1, !hidden && new OdsRows(source, xml).next() != null);
      }
      xml.drain();
    }
  }

  /** Reads from the metadata whether LibreOffice, OpenOffice or Microsoft Office saved a file. */
  static Calculation calculationOf(XmlCursor metadata) {
    try (metadata) {
      boolean office = metadata.find("generator") && metadata.text().contains("Office");
      return office ? Calculation.DONE : Calculation.UNSTATED;
    }
  }

  @Override
  public List<String> sheetNames() {
    return names;
  }

  @Override
  public boolean showsCells(int sheet) {
    return shown.get(sheet);
  }

  @Override
  public Calculation calculation() {
    return calculation;
  }

  @Override
  public Rows open(int sheet) {
    XmlCursor xml = content.get();
    xml.find("spreadsheet");
    int body = xml.depth();
    for (int passed = 0; passed <= sheet; passed++) {
      nextSheet(xml, body);
    }
    return new OdsRows(source, xml);
  }

  /** Reads up to the sheets. */
  private static Set<String> hiddenStyles(XmlCursor xml) {
    Set<String> hidden = new HashSet<>();
    String style = "";
    while (xml.nextInside(0) && !xml.is("spreadsheet")) {
      if (xml.is("style")) {
        style = xml.attribute("name");
      } else if (xml.is("table-properties") && xml.attribute("display").equals("false")) {
        hidden.add(style);
      }
    }
    return hidden;
  }

  /** Charts and links hold tables too, but deeper. */
  private static boolean nextSheet(XmlCursor xml, int body) {
    while (xml.nextInside(body)) {
      if (xml.depth() == body + 1 && xml.is("table")) {
        return true;
      }
    }
    return false;
  }
}
