package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a matrix that has no header, and may have labels beside its rows. */
final class BareLayouts {
  /** Fewer whole numbers than this may differ by chance. */
  private static final int TELLING = 6;

  private BareLayouts() {}

  /** Empty cells hide a matrix's edges, so that with them only an empty diagonal proves a place. */
  static Optional<MatrixLayout> find(CellSurvey cells) {
    if (startsWithIds(cells)) {
      return Optional.empty();
    }
    int rows = cells.dataEnd();
    int start = cells.span() - rows;
    MatrixLayout filled = MatrixLayout.withoutHeader(cells, start, rows);
    boolean fits = start >= 0 && start <= CellSurvey.MOST_LABELS && isLabelled(filled);
    // A slip in a matrix that spells out its zeros is left for the reader to name.
    boolean zeros = cells.line(0).rest().stream().filter(WeightParser::isZero).count() > 1;
    if (fits && (!cells.hasGaps(0) || (zeros && start == 0 && cells.extent(0) == rows))) {
      return Optional.of(filled);
    }
    List<MatrixLayout> layouts = new ArrayList<>();
    long side = Math.max(cells.extent(0), cells.line(0).width());
    if (side <= WeightsLimits.HEADER_FIELDS && cells.span() <= side && cells.fills(0, (int) side)) {
      layouts.add(new MatrixLayout(cells, List.of(), 0, 0, (int) side, true));
    }
    if (fits) {
      layouts.add(zeros ? 0 : layouts.size(), filled);
    }
    for (int units = rows; units <= cells.size() && cells.hasGaps(0); units++) {
      int beside = cells.margin() + 1;
      if (cells.span() <= beside + units) {
        layouts.add(MatrixLayout.withoutHeader(cells, beside, units));
      }
    }
    return layouts.stream()
        .filter(layout -> isLabelled(layout) && layout.hasEmptyDiagonal())
        .findFirst();
  }

  /** Numeric ids above a matrix that is not square must not be taken for its first row. */
  private static boolean startsWithIds(CellSurvey cells) {
    List<String> first = cells.line(0).rest();
    int corner = cells.margin() + 1;
    if (first.size() < corner + TELLING
        || cells.dataEnd() < TELLING
        || !areIds(first.subList(corner, first.size()))) {
      return false;
    }
    return cells.line(1).rest().stream()
            .skip(corner)
            .noneMatch(cell -> WeightParser.parse(cell) > 1)
        || (first.get(corner - 1).isEmpty()
            && cells.span() != cells.dataEnd() + corner - 1
            && areIds(cells.column(corner - 1, 1, cells.dataEnd())));
  }

  private static boolean areIds(List<String> cells) {
    return MatrixLabels.areDistinct(cells) && !MatrixLabels.hasFraction(cells);
  }

  /** Whatever stands before the weights is a column of ids, and then columns of words. */
  private static boolean isLabelled(MatrixLayout layout) {
    List<Integer> beside = layout.labelColumns();
    return layout.cells().line(0).rest().stream()
            .skip(layout.firstColumn())
            .filter(cell -> !cell.isEmpty())
            .limit(1)
            .allMatch(WeightParser::isValue)
        && beside.stream()
            .limit(1)
            .allMatch(column -> MatrixLabels.areDistinct(layout.rowLabels(column)))
        && beside.stream()
            .skip(1)
            .allMatch(
                column ->
                    layout.units() > 2
                        && layout.rowLabels(column).stream().noneMatch(WeightParser::isNumber));
  }
}
