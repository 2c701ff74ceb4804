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
    List<MatrixLayout> layouts = new ArrayList<>(withGaps(cells));
    if (fits) {
      layouts.add(zeros ? 0 : layouts.size(), filled);
    }
    return layouts.stream()
        .filter(layout -> isLabelled(layout) && layout.hasEmptyDiagonal())
        .findFirst();
  }

  /** Returns the places of a matrix whose islands leave its outer rows and columns empty. */
  private static List<MatrixLayout> withGaps(CellSurvey cells) {
    List<MatrixLayout> layouts = new ArrayList<>();
    long side = Math.max(cells.extent(0), cells.line(0).width());
    boolean square = cells.hasGaps(0) || side == cells.span();
    if (square
        && side <= WeightsLimits.HEADER_FIELDS
        && cells.span() <= side
        && cells.fills(0, (int) side)) {
      layouts.add(new MatrixLayout(cells, List.of(), 0, 0, (int) side, true));
    }
    int margin = cells.margin();
    int units = cells.dataEnd();
    while (units < cells.size() && isIsland(cells.cell(units, margin))) {
      units++;
    }
    if (cells.hasGaps(0) && cells.span() <= margin + 1 + units) {
      layouts.add(MatrixLayout.withoutHeader(cells, margin + 1, units));
    }
    return layouts;
  }

  private static boolean isIsland(String label) {
    return !label.contains(": ") && !MatrixLabels.isTotal(label);
  }

  /** Numeric ids above a matrix that is not square must not be taken for its first row. */
  private static boolean startsWithIds(CellSurvey cells) {
    List<String> first = cells.line(0).rest();
    int corner = cells.margin() + 1;
    if (first.size() < corner + 3
        || cells.dataEnd() < 3
        || !areIds(first.subList(corner, first.size()))) {
      return false;
    }
    boolean aboveWeights =
        first.size() >= corner + TELLING
            && cells.line(1).rest().stream()
                .skip(corner)
                .noneMatch(cell -> WeightParser.parse(cell) > 1);
    boolean square = cells.span() == cells.dataEnd() + corner - 1;
    return aboveWeights
        || (!square
            && first.get(corner - 1).isEmpty()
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
        && layout.hasOnlyWordsIn(beside.stream().skip(1).toList());
  }
}
