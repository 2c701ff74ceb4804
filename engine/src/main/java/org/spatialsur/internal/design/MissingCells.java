package org.spatialsur.internal.design;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.TableData;

/**
 * Lets a row stay in the sample if an expression has a value although it reads a missing cell. By
 * R's rules that is so for is.na, %in%, an unused branch of ifelse, and an & or | that its other
 * side decides.
 */
final class MissingCells implements Reading.Excuse {
  private final Expression node;

  MissingCells(Expression node) {
    this.node = node;
  }

  /**
   * The sample is chosen row by row, and before anything is taken from it. So all that the node
   * reads must be in one period, and no centre or basis may decide which cells it needs.
   */
  static boolean areHandledBy(Expression node) {
    return chooses(node) && !node.has(Expression::readsEarlier) && !choosesBySample(node);
  }

  private static boolean chooses(Expression node) {
    return node.calls("ifelse")
        || node.calls("is.na")
        || node.applies("%in%")
        || node.applies("&")
        || node.applies("|");
  }

  private static boolean choosesBySample(Expression node) {
    if (chooses(node) && !node.calls("ifelse")) {
      return node.has(Calibration::needsRows);
    }
    boolean found = node.calls("ifelse") && node.first().has(Calibration::needsRows);
    for (Expression operand : node.operands()) {
      found |= choosesBySample(operand);
    }
    return found;
  }

  @Override
  public IntPredicate rowsIn(TableData table) {
    int[] rows = IntStream.range(0, table.rows()).toArray();
    Categories values = new Evaluator(table, rows.length, lag -> rows).categories(node, 0);
    return row -> !values.isMissing(row);
  }

  /** A record would compare whole trees, which are too deep for that. */
  @Override
  public boolean equals(Object other) {
    return other instanceof MissingCells cells && node.text().equals(cells.node.text());
  }

  @Override
  public int hashCode() {
    return node.text().hashCode();
  }
}
