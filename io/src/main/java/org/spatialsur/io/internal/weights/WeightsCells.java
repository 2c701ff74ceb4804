package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Decides whether cells, of text or of any table, are a matrix or a list of links. */
final class WeightsCells {
  private static final int MOST_TITLE_LINES = 10;
  private static final int WIDEST_PLAIN_EDGE_LIST = 3;

  private WeightsCells() {}

  /**
   * Reads from the first line, where the cursor stands.
   *
   * @param column the one that the user chose
   * @param listed whether the file's name says that it lists links
   */
  static Weights read(
      CellCursor cells, LinkValueReader reading, @Nullable String column, boolean listed) {
    skipTitle(cells, reading.builder());
    Optional<MatrixLayout> layout =
        CellSurvey.of(cells)
            .flatMap(survey -> HeadedLayouts.find(survey).or(() -> BareLayouts.find(survey)));
    return layout.isPresent() && isMatrix(cells, layout.get(), listed)
        ? DenseMatrixReader.read(layout.get(), reading, column)
        : LinkListReader.readEdges(cells, reading, column);
  }

  /** A list of a few links has the shape of a small matrix. */
  private static boolean isMatrix(CellCursor cells, MatrixLayout layout, boolean listed) {
    List<String> first = cells.copy().rest();
    boolean namesLinks = ColumnNames.nameLinks(first);
    boolean wide = Math.max(first.size(), layout.units()) > WIDEST_PLAIN_EDGE_LIST;
    if ((wide && (!namesLinks || layout.matchingColumn() >= 0)) || layout.hasEmptyDiagonal()) {
      return true;
    }
    if (layout.firstLine() > 0 || layout.firstColumn() > 0 || listed) {
      return layout.firstLine() > 0
          && layout.firstColumn() > 0
          && first.get(0).isEmpty()
          && !namesLinks;
    }
    throw cells.error(
        "this may be a small matrix with a diagonal, or a list of links. Set the diagonal to zero, or add the header 'from,to,weight'.");
  }

  /** Skips titles, and the id field's name that ArcGIS writes. */
  private static void skipTitle(CellCursor cells, WeightsBuilder builder) {
    for (int line = 0; line < MOST_TITLE_LINES; line++) {
      CellCursor below = cells.copy();
      List<String> filled = filled(cells);
      if (!below.nextLine() || !isTitle(filled, cells, below)) {
        return;
      }
      cells.nextLine();
      if (cells.delimiter() == FieldCursor.BLANKS && filled.size() == 1) {
        builder.nameIdColumn(filled.get(0));
      }
      builder.note("Skipped the line '" + String.join(" ", filled) + "' above the weights.");
    }
  }

  /** A title is one cell that is no weight, or words that fill less than half of a line. */
  private static boolean isTitle(List<String> filled, CellCursor line, CellCursor below) {
    if (filled.stream().anyMatch(WeightParser::isValue)) {
      return line.countFields() == 1 && IdNumbering.whole(filled.get(0)) > 1;
    }
    return filled.size() == 1 || 2 * filled.size() < filled(below).size();
  }

  private static List<String> filled(CellCursor line) {
    return line.copy().rest().stream().filter(cell -> !cell.isEmpty()).toList();
  }
}
