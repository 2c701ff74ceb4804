package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The lines of what may be a matrix, for looking at their first cells in any order. */
final class CellSurvey {
  /** The most columns of labels or totals on either side of a matrix. */
  static final int MOST_LABELS = 8;

  private static final int MOST_OTHER_LINES = 20;
  private static final int SAMPLED_LINES = 3;

  private final List<CellCursor> lines;
  private final int blankBelow;
  private final int dataEnd;
  private int widest = -1;

  private CellSurvey(List<CellCursor> lines, int blankBelow) {
    this.lines = lines;
    this.blankBelow = blankBelow;
    int end = lines.size();
    while (end > 1 && lines.size() - end < MOST_OTHER_LINES && mayBeRemark(end - 1)) {
      end--;
    }
    dataEnd = end;
  }

  /** Surveys the lines from the cursor on, unless they are too many for a matrix of their width. */
  static Optional<CellSurvey> of(CellCursor first) {
    int most = first.width() + MOST_OTHER_LINES;
    List<CellCursor> lines = new ArrayList<>();
    CellCursor ahead = first.copy();
    do {
      if (lines.size() > most) {
        return Optional.empty();
      }
      lines.add(ahead.copy());
    } while (ahead.nextLine());
    return Optional.of(new CellSurvey(lines, ahead.blankLinesAbove()));
  }

  /** Returns the number of lines with content. */
  int size() {
    return lines.size();
  }

  /** Returns the line from which on there are only totals, remarks or the labels of islands. */
  int dataEnd() {
    return dataEnd;
  }

  /** Returns a new cursor at the start of a line. */
  CellCursor line(int line) {
    return lines.get(line).copy();
  }

  String cell(int line, int column) {
    CellCursor cells = line(line);
    return cells.skip(column + 1) ? cells.text() : "";
  }

  List<String> column(int column, int fromLine, int toLine) {
    return IntStream.range(fromLine, toLine).mapToObj(line -> cell(line, column)).toList();
  }

  /** Counts the columns at the left that are empty in every line. */
  int margin() {
    int margin = 0;
    while (margin < MOST_LABELS && isBlank(margin)) {
      margin++;
    }
    return margin;
  }

  /** Tells whether the first lines from this one on have empty cells, or end unevenly. */
  boolean hasGaps(int fromLine) {
    int margin = margin();
    int span = lines.get(fromLine).countFields();
    for (int line = fromLine; line < Math.min(dataEnd, fromLine + SAMPLED_LINES); line++) {
      List<String> cells = line(line).rest();
      if (cells.size() != span || cells.lastIndexOf("") >= margin) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of columns, up to the last that is filled. */
  int span() {
    if (widest < 0) {
      int looked = hasGaps(0) && (dataEnd < 2 || hasGaps(1)) ? dataEnd : Math.min(2, dataEnd);
      widest = lines.stream().limit(looked).mapToInt(CellCursor::countFields).max().orElse(0);
    }
    return widest;
  }

  /** Counts the rows from a line on, with the blank ones above each. */
  long extent(int fromLine) {
    return lines.subList(fromLine, dataEnd).stream()
        .mapToLong(line -> 1L + line.blankLinesAbove())
        .sum();
  }

  /** Tells whether, with their blank lines, the lines from this one on make so many rows. */
  boolean fills(int fromLine, int rows) {
    long extent = extent(fromLine);
    int below = dataEnd < size() ? lines.get(dataEnd).blankLinesAbove() : blankBelow;
    return extent == rows || (extent < rows && rows <= extent + below && hasGaps(fromLine));
  }

  private boolean isBlank(int column) {
    return IntStream.range(0, dataEnd).allMatch(line -> cell(line, column).isEmpty());
  }

  private boolean mayBeRemark(int line) {
    List<String> filled = line(line).rest().stream().filter(cell -> !cell.isEmpty()).toList();
    return filled.stream().noneMatch(WeightParser::isValue)
        || filled.stream().limit(2).anyMatch(MatrixLabels::isTotal);
  }
}
