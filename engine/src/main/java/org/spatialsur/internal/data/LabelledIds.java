package org.spatialsur.internal.data;

import java.util.stream.IntStream;
import org.spatialsur.internal.message.Remarks;

/** Chooses between the codes and the value labels of a column of ids: those that the units have. */
final class LabelledIds {
  private LabelledIds() {}

  /** Returns the labels if they match more rows than the codes do, and otherwise the column. */
  static Column cells(Column column, UnitIds ids) {
    if (column.labels() == null) {
      return column;
    }
    IdIndex index = IdIndex.of(ids);
    Column labels = column.asLabels();
    return matches(labels, index) > matches(column, index) ? labels : column;
  }

  /** Says that the labels were used, or warns if they would serve as well, for other units. */
  static void report(TableData table, String name, WeightsData weights, Remarks remarks) {
    Column codes = table.column(name);
    if (codes.labels() == null) {
      return;
    }
    IdIndex index = IdIndex.of(weights.ids());
    Column labels = codes.asLabels();
    long lead = matches(labels, index) - matches(codes, index);
    if (lead > 0) {
      remarks.note(
          "The ids of %s are the value labels of column %s of %s, and rows were matched by those."
              .formatted(weights.source(), name, table.source()));
    } else if (lead == 0
        && IntStream.range(0, codes.size())
            .anyMatch(row -> index.find(labels, row) != index.find(codes, row))) {
      remarks.warn(
          "Both the codes and the value labels of column %s of %s are ids of %s, but of different units. The codes were used. If the labels are the ids, decode the column."
              .formatted(name, table.source(), weights.source()));
    }
  }

  private static long matches(Column cells, IdIndex index) {
    return IntStream.range(0, cells.size()).filter(row -> index.find(cells, row) >= 0).count();
  }
}
