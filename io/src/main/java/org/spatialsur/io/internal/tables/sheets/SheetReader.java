package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ColumnReview;
import org.spatialsur.io.internal.tables.RawRow;
import org.spatialsur.io.internal.tables.TableFinder;
import org.spatialsur.io.internal.tables.TableSettings;

/** Chooses a workbook's sheet, and reads the table in it. */
final class SheetReader implements ColumnReview {
  private static final int SHEET_DIGITS = 4;

  private final String source;
  private final Remarks remarks = new Remarks();
  private final FormulaCells formulas;
  private final MergedCells merged;

  private SheetReader(String source, Workbook.Calculation calculation) {
    this.source = source;
    formulas = new FormulaCells(source, calculation, remarks);
    merged = new MergedCells(source, remarks);
  }

  static Table read(String file, Workbook book, TableSettings choices) {
    int sheet = choose(file, book, choices);
    String source = file + ", sheet " + book.sheetNames().get(sheet);
    try (Workbook.Rows rows = book.open(sheet)) {
      return new SheetReader(source, book.calculation()).table(rows, choices);
    }
  }

  @Override
  public @Nullable Objection of(int column, String name, boolean leading, BitSet rows) {
    Objection ofMerges = merged.review(column, name, leading, rows);
    Objection ofFormulas = formulas.review(column, name, rows);
    return ofFormulas != null ? ofFormulas : ofMerges;
  }

  private static int choose(String file, Workbook book, TableSettings choices) {
    List<String> names = book.sheetNames();
    if (names.isEmpty()) {
      throw new InputException(
          file + " is a document without sheets. Save its table as xlsx, ods or CSV.");
    }
    String wanted = choices.sheet();
    if (wanted != null) {
      return named(file, names, wanted);
    }
    List<Integer> filled =
        IntStream.range(0, names.size()).filter(book::showsCells).boxed().toList();
    if (filled.size() > 1) {
      throw new InputException(
          "%s has several sheets: %s. Choose one with %s."
              .formatted(
                  file,
                  Names.list(filled.stream().map(names::get).toList()),
                  choices.sheetOption()));
    }
    return filled.isEmpty() ? 0 : filled.get(0);
  }

  private static int named(String file, List<String> names, String wanted) {
    int index = names.indexOf(wanted);
    if (index < 0 && wanted.length() <= SHEET_DIGITS) {
      index = (int) CellText.whole(wanted) - 1;
    }
    if (index < 0 || index >= names.size()) {
      throw new InputException(
          "%s has no sheet %s. Its sheets are %s.".formatted(file, wanted, Names.list(names)));
    }
    return index;
  }

  private Table table(Workbook.Rows stored, TableSettings choices) {
    Iterator<RawRow> rows = new RawRows(stored);
    TableBuilder table =
        choices.isGrid()
            ? SheetGrid.of(source, rows, this)
            : TableFinder.inSheet(source, rows, choices, this, remarks);
    return table.build(remarks);
  }

  private RawRow row(SheetRow row) {
    if (row.hidden()) {
      remarks.note(source + " has hidden rows, which were read like the others.");
    }
    List<String> texts = new ArrayList<>();
    BitSet numbers = new BitSet();
    for (SheetCell cell : merged.filled(row)) {
      formulas.add(row.number(), texts.size(), cell.formula());
      numbers.set(texts.size(), cell.number());
      texts.add(cell.text());
    }
    return new RawRow(row.number(), texts, numbers);
  }

  private final class RawRows implements Iterator<RawRow> {
    private final Workbook.Rows stored;
    private @Nullable SheetRow ahead;

    RawRows(Workbook.Rows stored) {
      this.stored = stored;
      ahead = stored.next();
    }

    @Override
    public boolean hasNext() {
      return ahead != null;
    }

    @Override
    public RawRow next() {
      SheetRow row = ahead;
      if (row == null) {
        throw new NoSuchElementException();
      }
      ahead = stored.next();
      return row(row);
    }
  }
}
