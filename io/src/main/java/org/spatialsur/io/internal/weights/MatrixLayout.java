package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a square matrix lies among lines of cells.
 *
 * @param header the cells of the line with the columns' labels, each above its column; or none
 * @param firstLine the line of the first row
 * @param firstColumn the column of the first weight; those before it hold labels, or nothing
 * @param blankRows whether a line of empty cells is a row, as an island's is without a label
 */
record MatrixLayout(
    CellSurvey cells,
    List<String> header,
    int firstLine,
    int firstColumn,
    int units,
    boolean blankRows) {

  /** Returns the layout of a matrix that starts in the first line. */
  static MatrixLayout withoutHeader(CellSurvey cells, int firstColumn, int units) {
    return new MatrixLayout(cells, List.of(), 0, firstColumn, units, false);
  }

  /** Returns the line after the last row. */
  int endLine() {
    return blankRows ? cells.dataEnd() : firstLine + units;
  }

  /** Returns the row of each of the matrix's lines. */
  int[] rows() {
    int[] rows = new int[endLine() - firstLine];
    int next = 0;
    for (int i = 0; i < rows.length; i++) {
      next += blankRows ? cells.line(firstLine + i).blankLinesAbove() : 0;
      rows[i] = next++;
    }
    return rows;
  }

  List<String> columnLabels() {
    return header.isEmpty()
        ? header
        : undecorated(header.subList(firstColumn, firstColumn + units));
  }

  /** Returns the header's cells to the right of the matrix. */
  List<String> trailing() {
    return header.isEmpty() ? header : header.subList(firstColumn + units, header.size());
  }

  /** Returns the columns on either side of the matrix that are neither empty nor totals. */
  List<Integer> labelColumns() {
    return IntStream.concat(
            IntStream.range(0, firstColumn), IntStream.range(firstColumn + units, header.size()))
        .filter(column -> !MatrixLabels.isTotal(name(column)))
        .filter(
            column ->
                IntStream.range(firstLine, endLine())
                    .anyMatch(line -> !cells.cell(line, column).isEmpty()))
        .boxed()
        .toList();
  }

  /** Returns a column's name, or an empty string. */
  String name(int column) {
    return header.isEmpty() ? "" : header.get(column);
  }

  List<String> rowLabels(int column) {
    return undecorated(cells.column(column, firstLine, endLine()));
  }

  /** Returns the first column whose labels are those of the header, or −1. */
  int matchingColumn() {
    List<String> labels = columnLabels();
    return labels.isEmpty()
        ? -1
        : labelColumns().stream()
            .filter(column -> MatrixLabels.match(labels, rowLabels(column)))
            .findFirst()
            .orElse(-1);
  }

  /** Tells whether these columns hold names; beside two rows, they would be a list's ids. */
  boolean hasOnlyWordsIn(List<Integer> columns) {
    return columns.stream()
        .allMatch(
            column -> units > 2 && rowLabels(column).stream().noneMatch(WeightParser::isValue));
  }

  /** Tells whether every cell of the diagonal is zero, empty, or a mark for no number. */
  boolean hasEmptyDiagonal() {
    int[] rows = rows();
    return IntStream.range(0, rows.length)
        .allMatch(i -> holdsNoLink(firstLine + i, firstColumn + rows[i]));
  }

  private boolean holdsNoLink(int line, int column) {
    CellCursor cursor = cells.line(line);
    if (!cursor.skip(column + 1)) {
      return cursor.delimiter() == CellCursor.NO_DELIMITER || cells.line(line).width() > column;
    }
    return cursor.isEmpty() || WeightParser.isNoLink(cursor.text());
  }

  private static List<String> undecorated(List<String> labels) {
    return labels.stream().map(IdNumbering::undecorated).toList();
  }
}
