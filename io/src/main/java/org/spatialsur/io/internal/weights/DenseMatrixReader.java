package org.spatialsur.io.internal.weights;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Reads a square matrix with labels above it, beside it, in both places or in neither. */
final class DenseMatrixReader {
  private DenseMatrixReader() {}

  /**
   * Where a matrix has its labels.
   *
   * @param corner whether the header has a cell above the row labels
   */
  record Layout(int units, boolean header, boolean rowLabels, boolean corner) {
    /** Infers the layout from the numbers of lines and fields, if they fit a square matrix. */
    static Optional<Layout> of(FieldCursor firstLine) {
      int lines = 1 + firstLine.countLines();
      int top = firstLine.countFields();
      FieldCursor second = firstLine.copy();
      int width = second.nextLine() ? second.countFields() : top;

      Layout layout = null;
      if (width == lines && top == width - 1) {
        layout = new Layout(top, true, true, false);
      } else if (width == lines) {
        boolean labels = !hasNumber(firstLine, 0);
        layout = new Layout(labels ? width - 1 : width, labels, labels, labels);
      } else if (width == lines - 1
          && hasNumber(second, 0)
          && areDistinct(firstLine.copy().rest())) {
        layout = new Layout(width, true, false, false);
      } else if (width == lines + 1 && hasNumber(firstLine, 1) && startsDistinctly(firstLine)) {
        layout = new Layout(lines, false, true, false);
      }
      return Optional.ofNullable(layout);
    }

    private static boolean hasNumber(FieldCursor line, int column) {
      FieldCursor fields = line.copy();
      return fields.skip(column + 1) && WeightParser.isNumber(fields.text());
    }

    private static boolean startsDistinctly(FieldCursor firstLine) {
      FieldCursor fields = firstLine.copy();
      List<String> labels = new ArrayList<>();
      do {
        labels.add(fields.next() ? fields.text() : "");
      } while (fields.nextLine());
      return areDistinct(labels);
    }

    /** Weights with a decimal part are not labels, even if they happen to differ. */
    private static boolean areDistinct(List<String> labels) {
      return new HashSet<>(labels).size() == labels.size()
          && labels.stream()
              .noneMatch(label -> label.startsWith("0.") && IdNumbering.whole(label) < 0);
    }
  }

  /** Reads from the first line, where the cursor stands. */
  static Weights read(FieldCursor fields, Layout layout, LinkValueReader reading) {
    List<String> columnLabels = List.of();
    if (layout.header()) {
      List<String> cells = fields.rest();
      columnLabels = cells.subList(layout.corner() ? 1 : 0, cells.size());
      if (columnLabels.size() != layout.units()) {
        throw fields.error(
            "the header has %s labels for %s rows. Give a square matrix, with a label for each column."
                .formatted(columnLabels.size(), layout.units()));
      }
      if (layout.corner()) {
        reading.builder().nameIdColumn(cells.get(0));
      }
      fields.nextLine();
    }
    List<String> rowLabels = new ArrayList<>();
    LinkList links = new LinkList();
    for (int row = 0; row < layout.units(); row++) {
      if (layout.rowLabels() && fields.next()) {
        rowLabels.add(fields.text());
      }
      readRow(fields, row, layout.units(), reading, links);
      fields.nextLine();
    }
    return label(layout.units(), undecorated(rowLabels), undecorated(columnLabels), links, reading);
  }

  /** Looks down the diagonal from the cursor's line, past so many labels in each row. */
  static boolean hasZeroDiagonal(FieldCursor firstRow, int labels) {
    FieldCursor fields = firstRow.copy();
    int diagonal = labels;
    do {
      if (!fields.skip(diagonal + 1) || IdNumbering.whole(fields.text().replace(',', '.')) != 0) {
        return false;
      }
      diagonal++;
    } while (fields.nextLine());
    return true;
  }

  private static void readRow(
      FieldCursor fields, int row, int units, LinkValueReader reading, LinkList links) {
    int column = 0;
    for (; column < units && fields.next(); column++) {
      double value = reading.number(fields);
      if (value != 0) {
        links.add(row, column, value);
      }
    }
    int found = column + fields.countFields();
    if (found != units) {
      throw fields.error(
          "the row has %s weights, but the matrix has %s rows. Give a square matrix; the file may be cut short."
              .formatted(found, units));
    }
  }

  private static Weights label(
      int units, List<String> rows, List<String> columns, LinkList links, LinkValueReader reading) {
    WeightsBuilder builder = reading.builder();
    boolean namedColumns =
        !columns.isEmpty() && !counts(columns, "V", 1) && !counts(columns, "X", 1);
    if (!namedColumns) {
      return rows.isEmpty()
          ? reading.unlabelled(units, links)
          : reading.labelled(builder.distinct(rows), links);
    }
    if (rows.isEmpty()) {
      return reading.labelled(builder.distinct(columns), links);
    }
    List<String> ids = builder.distinct(rows);
    int[] places = placesOf(builder.distinct(columns), rows);
    int stranger = IntStream.range(0, units).filter(c -> places[c] < 0).findFirst().orElse(-1);
    if (stranger < 0) {
      return reading.labelled(ids, withColumnsAt(places, links));
    }
    // Data frames number whichever side has no labels of its own.
    boolean countedRows = counts(rows, "", 0) || counts(rows, "", 1);
    if (countedRows || counts(columns, "", 0) || counts(columns, "", 1)) {
      builder.note(
          countedRows
              ? "The rows are only numbered, so the ids are the labels of the columns."
              : "The columns are only numbered, so the ids are the labels of the rows.");
      return reading.labelled(countedRows ? builder.distinct(columns) : ids, links);
    }
    throw new InputException(
        "%s: column '%s' has no row with that label. Give the rows and the columns the same labels."
            .formatted(builder.source(), columns.get(stranger)));
  }

  /** Returns each column's row, or −1; a row can be taken only once. */
  private static int[] placesOf(List<String> columns, List<String> rows) {
    boolean exact = new HashSet<>(rows).containsAll(columns);
    UnaryOperator<String> key = exact ? UnaryOperator.identity() : DenseMatrixReader::loosely;
    Map<String, Integer> places = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      places.merge(key.apply(rows.get(row)), row, (first, second) -> -1);
    }
    return columns.stream()
        .mapToInt(label -> Objects.requireNonNullElse(places.remove(key.apply(label)), -1))
        .toArray();
  }

  /** Ignores case, and that R puts X before a leading digit and points in place of spaces. */
  private static String loosely(String label) {
    String name =
        Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("[^\\p{L}\\p{N}]", ".");
    return (Character.isDigit(name.charAt(0)) ? "X" + name : name).toLowerCase(Locale.ROOT);
  }

  private static LinkList withColumnsAt(int[] places, LinkList links) {
    LinkList moved = new LinkList();
    for (int k = 0; k < links.size(); k++) {
      moved.add(links.from(k), places[links.to(k)], links.value(k));
    }
    return moved;
  }

  private static boolean counts(List<String> labels, String prefix, int first) {
    return IntStream.range(0, labels.size())
        .allMatch(i -> labels.get(i).equalsIgnoreCase(prefix + (first + i)));
  }

  private static List<String> undecorated(List<String> labels) {
    return labels.stream().map(IdNumbering::undecorated).toList();
  }
}
