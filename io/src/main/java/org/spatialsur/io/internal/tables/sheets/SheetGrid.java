package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.io.internal.tables.ColumnReview;
import org.spatialsur.io.internal.tables.RawRow;

/** A sheet as it stands, for weights: every row is data, and no column has a name. */
final class SheetGrid {
  private static final int FIRST_CAPACITY = 16;

  private final List<double[]> numbers = new ArrayList<>();
  private final List<@Nullable String[]> texts = new ArrayList<>();
  private int[] places = new int[FIRST_CAPACITY];
  private int rows;

  private SheetGrid() {}

  /** Any cell may be a weight, so an objection to a column is an error at once. */
  static TableBuilder of(String source, Iterator<RawRow> all, ColumnReview review) {
    SheetGrid grid = new SheetGrid();
    all.forEachRemaining(grid::add);
    grid.resize(grid.rows);
    BitSet data = new BitSet();
    IntStream.of(grid.places).forEach(data::set);
    TableBuilder table = new TableBuilder(source, "row", grid.places);
    for (int c = 0; c < grid.numbers.size(); c++) {
      ColumnReview.Objection objection = review.of(c, CellRange.letters(c), c == 0, data);
      if (objection != null) {
        throw new InputException(objection.error());
      }
      table.add("", grid.numbers.get(c), null, grid.texts.get(c), "");
    }
    return table;
  }

  private void add(RawRow row) {
    if (rows == places.length) {
      resize(2 * rows);
    }
    while (numbers.size() < row.cells().size()) {
      double[] blank = new double[places.length];
      Arrays.fill(blank, Double.NaN);
      numbers.add(blank);
      texts.add(new String[places.length]);
    }
    for (int c = 0; c < numbers.size(); c++) {
      String text = c < row.cells().size() ? row.cells().get(c) : "";
      numbers.get(c)[rows] = CellText.decimal(text);
      texts.get(c)[rows] = row.numbers().get(c) || text.isEmpty() ? null : text;
    }
    places[rows++] = row.number();
  }

  private void resize(int capacity) {
    places = Arrays.copyOf(places, capacity);
    numbers.replaceAll(column -> Arrays.copyOf(column, capacity));
    texts.replaceAll(column -> Arrays.copyOf(column, capacity));
  }
}
