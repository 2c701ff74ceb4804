package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.io.internal.tables.TableLimits;

/** Streams the rows of an xlsx sheet: the stored values, and not their display. */
final class XlsxRows implements Workbook.Rows {
  private final String source;
  private final XmlCursor xml;
  private final XlsxValues values;
  private final Map<Long, CellRange> merged;
  private final boolean pending;

  /** An array formula is written in its first cell only; this holds its last row, by column. */
  private final Map<Integer, Integer> arrayEnds = new HashMap<>();

  private int number;

  /** Starts on a sheet, whose workbook is {@code pending} if it asks to be calculated. */
  XlsxRows(
      String source,
      XmlCursor xml,
      XlsxValues values,
      Map<Long, CellRange> merged,
      boolean pending) {
    this.source = source;
    this.xml = xml;
    this.values = values;
    this.merged = merged;
    this.pending = pending;
  }

  @Override
  public @Nullable SheetRow next() {
    while (xml.find("row")) {
      number = xml.count("r", number + 1);
      boolean hidden = xml.isTrue("hidden");
      List<SheetCell> cells = cells();
      if (!cells.isEmpty()) {
        return new SheetRow(number, hidden, cells);
      }
    }
    return null;
  }

  @Override
  public void close() {
    xml.close();
  }

  private List<SheetCell> cells() {
    List<SheetCell> cells = new ArrayList<>();
    int column = -1;
    for (int row = xml.depth(); xml.nextInside(row); ) {
      if (xml.is("c")) {
        String reference = xml.attribute("r");
        column = reference.isEmpty() ? column + 1 : CellRange.column(reference);
        SheetRow.put(source, cells, column, withMerge(cell(column), column));
      }
    }
    return cells;
  }

  private SheetCell cell(int column) {
    String type = xml.attribute("t");
    int style = xml.count("s", 0);
    boolean formula = !arrayEnds.isEmpty() && arrayEnds.getOrDefault(column, 0) >= number;
    String stored = null;
    for (int cell = xml.depth(); xml.nextInside(cell); ) {
      if (xml.is("v")) {
        stored = xml.text();
      } else if (xml.is("is")) {
        stored = XlsxValues.richText(xml);
      } else if (xml.is("f")) {
        formula = true;
        noteArray();
      }
    }
    if (!formula) {
      return stored == null ? SheetCell.EMPTY : values.of(type, style, stored);
    }
    // An empty result is real only as the text that a spreadsheet program has calculated.
    if (stored == null || (stored.isEmpty() && (pending || !type.equals("str")))) {
      return SheetCell.ofUncalculated();
    }
    return values.of(type, style, stored).asResult();
  }

  private void noteArray() {
    if (xml.attribute("t").equals("array") && !xml.attribute("ref").isEmpty()) {
      CellRange range = CellRange.of(xml.attribute("ref"));
      TableLimits.checkColumns(source, range.right());
      for (int column = range.left(); column <= range.right(); column++) {
        arrayEnds.put(column, range.bottom());
      }
    }
  }

  private SheetCell withMerge(SheetCell cell, int column) {
    CellRange range = merged.isEmpty() ? null : merged.get(CellRange.key(number, column));
    return range == null
        ? cell
        : cell.mergedOver(range.bottom() - number + 1, range.right() - column + 1);
  }
}
