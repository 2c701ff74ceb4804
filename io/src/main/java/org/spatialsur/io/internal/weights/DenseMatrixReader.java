package org.spatialsur.io.internal.weights;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Names;

/** Reads the weights of a square matrix whose layout is known. */
final class DenseMatrixReader {
  private final MatrixLayout layout;
  private final LinkValueReader reading;
  private final int[] places;
  private final MatrixGaps gaps;
  private final LinkList links = new LinkList();

  /** Whether the lines stop at the diagonal, as in a table of distances. */
  private final boolean ragged;

  private DenseMatrixReader(MatrixLayout layout, LinkValueReader reading, int[] places) {
    this.layout = layout;
    this.reading = reading;
    this.places = places;
    gaps = new MatrixGaps(layout.units());
    ragged = layout.cells().line(layout.firstLine()).width() <= layout.firstColumn() + 1;
  }

  /** Reads a matrix; the user may have named the column with its ids. */
  static Weights read(MatrixLayout layout, LinkValueReader reading, @Nullable String idColumn) {
    MatrixIds labels = new MatrixIds(layout, reading.builder());
    List<String> ids = labels.ids(idColumn);
    DenseMatrixReader reader = new DenseMatrixReader(layout, reading, labels.places());
    int[] rows = layout.rows();
    for (int i = 0; i < rows.length; i++) {
      reader.readRow(layout.firstLine() + i, rows[i]);
    }
    reader.gaps.explain(reader.links, reading.builder());
    explainSurroundings(layout, reading.builder());
    return ids.isEmpty()
        ? reading.unlabelled(layout.units(), reader.links)
        : reading.labelled(ids, reader.links);
  }

  private void readRow(int line, int row) {
    CellCursor cells = layout.cells().line(line);
    cells.skip(layout.firstColumn());
    int column = pastZeros(cells, row, 0);
    for (; column < places.length && cells.next(); column = pastZeros(cells, row, column + 1)) {
      int neighbour = places[column];
      double value = reading.numberOrNaN(cells);
      if (Double.isNaN(value)) {
        gaps.addOther(row, neighbour, cells);
      } else {
        gaps.addNumber(row, neighbour);
        if (value != 0) {
          links.add(row, neighbour, value);
        }
      }
    }
    int more = Math.max(0, cells.countFields() - layout.trailing().size());
    if (more > 0 || (column < places.length && isCutShort(line, row))) {
      throw cells.error(
          "the row has %s weights, but the matrix has %s rows. Give a square matrix; the file may be cut short."
              .formatted(column + more, places.length));
    }
  }

  /** Most of a matrix is zeros, which need no parsing. Returns the next column to read. */
  private int pastZeros(CellCursor cells, int row, int from) {
    int end = from + cells.skipZeros(places.length - from);
    for (int column = from; column < end; column++) {
      gaps.addNumber(row, places[column]);
    }
    return end;
  }

  private boolean isCutShort(int line, int row) {
    CellCursor cells = layout.cells().line(line);
    return cells.delimiter() != CellCursor.NO_DELIMITER
        && cells.width() < layout.firstColumn() + (ragged ? row : places.length);
  }

  private static void explainSurroundings(MatrixLayout layout, WeightsBuilder builder) {
    if (layout.firstLine() > 1) {
      builder.note("The first " + layout.firstLine() + " lines were read as the header.");
    }
    List<String> totals = layout.trailing().stream().filter(MatrixLabels::isTotal).toList();
    if (!totals.isEmpty()) {
      builder.warn("Left out the column of totals, " + Names.list(totals) + ".");
    }
    if (layout.endLine() < layout.cells().size()) {
      List<String> below = layout.cells().line(layout.endLine()).rest();
      builder.warn(
          "Left out what stands below the matrix, as totals or remarks: %s."
              .formatted(
                  CellText.quote(
                      below.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(""))));
    }
  }
}
