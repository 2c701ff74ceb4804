package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The shared strings and the styles of an xlsx workbook, which give its cells their values. */
final class XlsxValues {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final List<SheetCell> strings = new ArrayList<>();
  private final BitSet dateStyles = new BitSet();
  private final boolean from1904;

  XlsxValues(boolean from1904) {
    this.from1904 = from1904;
  }

  void readStrings(XmlCursor xml) {
    while (xml.find("si")) {
      strings.add(SheetCell.ofText(unescaped(richText(xml))));
    }
  }

  void readStyles(XmlCursor xml) {
    Map<Integer, String> codes = new HashMap<>();
    // What follows the cells' styles is for conditional formats, which may reuse an id.
    while (xml.nextInside(0) && !xml.is("cellXfs")) {
      if (xml.is("numFmt")) {
        codes.put(xml.count("numFmtId", 0), xml.attribute("formatCode"));
      }
    }
    int style = 0;
    for (int list = xml.depth(); list > 0 && xml.nextInside(list); ) {
      if (xml.is("Fallback")) {
        // A second spelling of the style before it.
        xml.skip();
      } else if (xml.is("xf")) {
        int id = xml.count("numFmtId", 0);
        String code = codes.get(id);
        dateStyles.set(
            style++, code == null ? SheetDates.isDateFormat(id) : SheetDates.isDateFormat(code));
      }
    }
  }

  /** Returns the value of a cell from its attributes t and s, and the text that it stores. */
  SheetCell of(String type, int style, String stored) {
    String bare = stored.strip();
    if (bare.isEmpty()) {
      return SheetCell.EMPTY;
    }
    return switch (type) {
      case "s" -> strings.get(Integer.parseInt(bare));
      case "b" -> SheetCell.ofTruth(bare);
      case "d" -> SheetDates.ofIso(bare);
      case "", "n" ->
          dateStyles.get(style) ? SheetDates.ofSerial(bare, from1904) : SheetCell.ofNumber(bare);
      default -> SheetCell.ofText(unescaped(stored));
    };
  }

  /** Joins the runs of the string that has just started, without their phonetic hints. */
  static String richText(XmlCursor xml) {
    StringBuilder text = new StringBuilder();
    for (int string = xml.depth(); xml.nextInside(string); ) {
      if (xml.is("rPh")) {
        xml.skip();
      } else if (xml.is("t")) {
        xml.appendText(text);
      }
    }
    return text.toString();
  }

  /** Characters that XML cannot hold are written as _x000D_. */
  static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
