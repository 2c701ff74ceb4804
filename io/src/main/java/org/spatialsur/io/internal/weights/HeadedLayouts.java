package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a matrix below a header, by trying each place where its size lets it lie. */
final class HeadedLayouts {
  /** Fewer labels than this may look like ids by chance. */
  private static final int TELLING = 4;

  private static final int MOST_HEADER_LINES = 3;

  private HeadedLayouts() {}

  /** Takes the best evidence first: labels that match, then labels that count, then the shape. */
  static Optional<MatrixLayout> find(CellSurvey cells) {
    List<MatrixLayout> fitting = candidates(cells, 0, 1);
    return first(fitting, HeadedLayouts::matches)
        .or(() -> first(belowSeveralLines(cells), HeadedLayouts::matches))
        .or(() -> first(fitting, HeadedLayouts::counts))
        .or(() -> first(fitting, HeadedLayouts::hasShape))
        .or(() -> withBlankRows(cells));
  }

  private static List<MatrixLayout> belowSeveralLines(CellSurvey cells) {
    List<MatrixLayout> all = new ArrayList<>();
    for (int lines = 2; lines <= MOST_HEADER_LINES && cells.size() > TELLING; lines++) {
      for (int line = 0; line < lines; line++) {
        candidates(cells, line, lines).stream()
            .filter(HeadedLayouts::hasOnlyLabelsAbove)
            .forEach(all::add);
      }
    }
    return all;
  }

  private static Optional<MatrixLayout> first(
      List<MatrixLayout> layouts, Predicate<MatrixLayout> test) {
    return layouts.stream().filter(test).findFirst();
  }

  private static List<MatrixLayout> candidates(CellSurvey cells, int headerLine, int firstLine) {
    List<MatrixLayout> layouts = new ArrayList<>();
    List<String> written = cells.line(headerLine).rest();
    // R writes no header cell above its row names.
    boolean shifted = cells.span() == written.size() + 1 && !written.get(0).isEmpty();
    List<String> header =
        shifted ? Stream.concat(Stream.of(""), written.stream()).toList() : written;
    for (int units = Math.max(1, cells.dataEnd() - firstLine);
        units <= cells.size() - firstLine;
        units++) {
      for (int after = 0; after <= CellSurvey.MOST_LABELS; after++) {
        int start = header.size() - after - units;
        boolean placed =
            shifted
                ? start == 1 || (start > 1 && isShort(cells, headerLine, firstLine))
                : start >= 0;
        if (placed && start <= CellSurvey.MOST_LABELS) {
          layouts.add(new MatrixLayout(cells, header, firstLine, start, units, false));
        }
      }
    }
    layouts.removeIf(layout -> !hasPlausibleEnd(layout));
    return layouts;
  }

  /**
   * Totals are no unit, and only named columns follow a matrix, unless it could be a short list.
   */
  private static boolean hasPlausibleEnd(MatrixLayout layout) {
    return !MatrixLabels.isTotal(layout.name(layout.firstColumn() + layout.units() - 1))
        && layout.trailing().stream()
            .allMatch(
                name ->
                    MatrixLabels.isTotal(name)
                        || (layout.units() >= TELLING && WeightParser.isWord(name)));
  }

  private static boolean isShort(CellSurvey cells, int headerLine, int firstLine) {
    return cells.line(headerLine).width() < cells.line(firstLine).width();
  }

  /** Two lines may hold ids and names; pandas puts the name of its index on a line of its own. */
  private static boolean hasOnlyLabelsAbove(MatrixLayout layout) {
    return IntStream.range(0, layout.firstLine())
        .allMatch(line -> holdsLabels(layout.cells().line(line).rest(), layout.firstColumn()));
  }

  private static boolean holdsLabels(List<String> line, int firstColumn) {
    List<String> labels = line.stream().skip(firstColumn).toList();
    return line.stream().limit(firstColumn).noneMatch(WeightParser::isValue)
        && (labels.stream().noneMatch(WeightParser::isValue)
            || (MatrixLabels.areDistinct(labels) && !MatrixLabels.hasFraction(labels)));
  }

  private static boolean matches(MatrixLayout layout) {
    if (!MatrixLabels.areDistinct(layout.columnLabels())
        || !(hasCorner(layout) || hasNumberInCorner(layout))) {
      return false;
    }
    // Other columns at the right belong to a matrix cut short, unless the ids stand there too.
    int column = layout.matchingColumn();
    return column > layout.firstColumn()
        || (column >= 0 && layout.trailing().stream().allMatch(MatrixLabels::isTotal));
  }

  /** One side is only numbered. Any other columns must not be the rest of a matrix cut short. */
  private static boolean counts(MatrixLayout layout) {
    List<String> labels = layout.columnLabels();
    if (layout.units() < 2 || !hasCorner(layout) || !MatrixLabels.count(labels)) {
      return false;
    }
    return layout.header().stream().filter(name -> MatrixLabels.isLike(name, labels.get(0))).count()
            == labels.size()
        && (layout.firstColumn() == 0
            || layout.labelColumns().isEmpty()
            || layout.labelColumns().stream()
                .anyMatch(column -> MatrixLabels.areDistinct(layout.rowLabels(column))));
  }

  private static boolean hasShape(MatrixLayout layout) {
    if (layout.endLine() != layout.cells().dataEnd()
        || !layout.trailing().stream().allMatch(MatrixLabels::isTotal)
        || !hasCorner(layout)) {
      return false;
    }
    List<Integer> beside = layout.labelColumns();
    boolean distinct = MatrixLabels.areDistinct(layout.columnLabels());
    if (beside.isEmpty()) {
      return distinct && startsWithValue(layout);
    }
    boolean words =
        WeightParser.isWord(layout.name(beside.get(0)))
            || layout.columnLabels().stream().anyMatch(WeightParser::isWord);
    List<String> labels = layout.rowLabels(beside.get(0));
    return !labels.contains("")
        && (words || (distinct && MatrixLabels.areDistinct(labels)))
        && layout.hasOnlyWordsIn(beside.subList(1, beside.size()));
  }

  /** Without labels beside them, the rows of islands may be blank. */
  private static Optional<MatrixLayout> withBlankRows(CellSurvey cells) {
    List<String> header = cells.line(0).rest();
    if (cells.dataEnd() < 2
        || !MatrixLabels.areDistinct(header)
        || MatrixLabels.hasFraction(header)) {
      return Optional.empty();
    }
    MatrixLayout layout = new MatrixLayout(cells, header, 1, 0, header.size(), true);
    boolean weights = WeightParser.isNoLink(header.get(0)) && !MatrixLabels.count(header);
    boolean fits = !weights && cells.fills(1, header.size()) && layout.hasEmptyDiagonal();
    return fits ? Optional.of(layout) : Optional.empty();
  }

  private static boolean startsWithValue(MatrixLayout layout) {
    return !WeightParser.isWord(layout.cells().cell(layout.firstLine(), layout.firstColumn()));
  }

  /** The cells above the labels are no weights, nor the start of a diagonal of marks or blanks. */
  private static boolean hasCorner(MatrixLayout layout) {
    List<String> corner = layout.header().subList(0, layout.firstColumn());
    if (corner.stream().anyMatch(WeightParser::isNumber)) {
      return false;
    }
    return corner.isEmpty()
        || WeightParser.isWord(corner.get(0))
        || !corner
            .get(corner.size() - 1)
            .equals(layout.cells().cell(layout.firstLine(), corner.size()))
        || !MatrixLabels.hasFraction(layout.columnLabels());
  }

  /** An array of numbers has to put one in the corner. Its ids then stand out from the weights. */
  private static boolean hasNumberInCorner(MatrixLayout layout) {
    return layout.firstColumn() == 1
        && layout.firstLine() == 1
        && layout.units() >= TELLING
        && !MatrixLabels.hasFraction(layout.columnLabels())
        && Stream.of(1, layout.units())
            .flatMap(line -> layout.cells().line(line).rest().stream().skip(1))
            .allMatch(cell -> WeightParser.parse(cell) <= 1);
  }
}
