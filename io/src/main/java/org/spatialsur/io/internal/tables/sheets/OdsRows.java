package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableLimits;

/** Streams the rows of an OpenDocument sheet: the stored values, and not their display. */
final class OdsRows implements Workbook.Rows {
  private final String source;
  private final XmlCursor xml;
  private final int sheet;
  private final long limit;
  private List<SheetCell> cells = List.of();
  private boolean hidden;
  private int repeats;
  private long number;
  private long unpacked;

  /** Starts on the sheet at which the cursor stands. */
  OdsRows(ByteSource file, XmlCursor xml) {
    this.xml = xml;
    source = file.name();
    sheet = xml.depth();
    limit = file.unpackedLimit();
  }

  @Override
  public @Nullable SheetRow next() {
    while (repeats <= 0) {
      if (xml.depth() < sheet || !xml.nextInside(sheet)) {
        return null;
      }
      if (xml.is("table-row")) {
        readRow();
      } else if (xml.is("shapes")) {
        xml.skip();
      }
    }
    repeats--;
    return new SheetRow(Math.toIntExact(++number), hidden, cells);
  }

  @Override
  public void close() {
    xml.close();
  }

  private void readRow() {
    int times = xml.count("number-rows-repeated", 1);
    hidden =
        !xml.attribute("visibility").isEmpty() && !xml.attribute("visibility").equals("visible");
    cells = new ArrayList<>();
    long column = 0;
    for (int row = xml.depth(); xml.nextInside(row); ) {
      int width = xml.count("number-columns-repeated", 1);
      int down = xml.count("number-rows-spanned", 1);
      int across = xml.count("number-columns-spanned", 1);
      SheetCell cell = cell().mergedOver(down, across);
      for (int i = 0; i < width && !cell.isEmpty(); i++) {
        SheetRow.put(source, cells, column + i, cell);
      }
      column += width;
    }
    // Sheets end with a million empty rows, written as one.
    repeats = cells.isEmpty() ? 0 : times;
    number += times - repeats;
    count((long) Double.BYTES * repeats * cells.size());
  }

  /** Repeats are a second way of packing. */
  private void count(long bytes) {
    unpacked += bytes;
    if (unpacked > limit) {
      throw TableLimits.tooLargeUnpacked(source, limit);
    }
  }

  private SheetCell cell() {
    boolean formula = !xml.attribute("formula").isEmpty();
    SheetCell stored = storedValue();
    String shown = paragraphs();
    if (!formula) {
      return stored.isEmpty() && shown != null ? SheetCell.ofText(shown) : stored;
    }
    if (shown == null || shown.startsWith("=")) {
      return stored.isEmpty() ? SheetCell.ofUncalculated() : stored.asResult();
    }
    // OpenOffice stores the value of an error as 0.
    boolean error = shown.startsWith("Err:") || (shown.startsWith("#") && !shown.startsWith("##"));
    return (error || stored.isEmpty() ? SheetCell.ofText(shown) : stored).asResult();
  }

  private SheetCell storedValue() {
    String truth = xml.attribute("boolean-value");
    if (!truth.isEmpty()) {
      return SheetCell.ofTruth(truth);
    }
    String moment = xml.attribute("date-value") + xml.attribute("time-value");
    if (!moment.isEmpty()) {
      return SheetDates.ofIso(moment);
    }
    String value = xml.attribute("value");
    return value.isEmpty() || xml.attribute("value-type").equals("string")
        ? SheetCell.ofText(xml.attribute("string-value"))
        : SheetCell.ofNumber(value);
  }

  /** Returns the text of the cell, without its comment or drawings; null if it has none. */
  private @Nullable String paragraphs() {
    StringBuilder text = null;
    for (int cell = xml.depth(); xml.nextInside(cell); ) {
      if (xml.is("p")) {
        text = text == null ? new StringBuilder() : text.append('\n');
        paragraph(text);
      } else {
        xml.skip();
      }
    }
    return text == null ? null : text.toString();
  }

  private void paragraph(StringBuilder text) {
    for (int paragraph = xml.depth(); xml.nextInside(paragraph, text); ) {
      if (xml.is("s")) {
        int spaces = xml.count("c", 1);
        count(spaces);
        text.append(" ".repeat(spaces));
      } else if (xml.is("tab") || xml.is("line-break")) {
        text.append(xml.is("tab") ? '\t' : '\n');
      } else if (xml.is("annotation")) {
        xml.skip();
      }
    }
  }
}
