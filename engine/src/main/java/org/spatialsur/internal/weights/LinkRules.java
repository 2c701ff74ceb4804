package org.spatialsur.internal.weights;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;

/** The rules for negative weights, the diagonal, zeros and repeated pairs, whatever the source. */
public final class LinkRules {
  private final String source;
  private final Consumer<String> warnings;
  private final List<String> ids;
  private final Finding diagonal = new Finding();
  private final Finding repeats = new Finding();
  private final Finding zeros = new Finding();

  private LinkRules(String source, List<String> ids, Consumer<String> warnings) {
    this.source = source;
    this.warnings = warnings;
    this.ids = ids;
  }

  /**
   * Returns a matrix of finite, positive weights with none on the diagonal, and warns of all that
   * it left out.
   */
  public static SparseMatrix apply(
      String source, List<String> ids, Links links, Consumer<String> warnings) {
    LinkRules rules = new LinkRules(source, ids, warnings);
    SparseMatrix kept = rules.compact(links.sorted(ids.size()));
    rules.warn(rules.diagonal, "Left out %s on the diagonal, as no unit is its own neighbour");
    rules.warn(rules.repeats, "Left out %s repeating an earlier pair with the same weight");
    rules.warn(rules.zeros, "Left out %s with a weight of zero");
    return kept;
  }

  private SparseMatrix compact(SparseMatrix all) {
    int[] columns = all.columns();
    double[] values = all.values();
    int[] starts = new int[all.size() + 1];
    int kept = 0;
    for (int row = 0; row < all.size(); row++) {
      int lastColumn = -1;
      double lastValue = 0;
      for (int k = all.rowStarts()[row]; k < all.rowStarts()[row + 1]; k++) {
        int column = columns[k];
        double value = values[k];
        requireUsable(row, column, value);
        if (column == lastColumn) {
          requireSame(row, column, lastValue, value);
        } else if (keeps(row, column, value)) {
          columns[kept] = column;
          values[kept++] = value;
        }
        lastColumn = column;
        lastValue = value;
      }
      starts[row + 1] = kept;
    }
    return kept == columns.length
        ? all
        : new SparseMatrix(starts, Arrays.copyOf(columns, kept), Arrays.copyOf(values, kept));
  }

  private boolean keeps(int row, int column, double value) {
    if (row == column && value != 0) {
      diagonal.add(row, column);
    } else if (row != column && value == 0) {
      zeros.add(row, column);
    }
    return row != column && value != 0;
  }

  private void requireUsable(int row, int column, double value) {
    if (value < 0 || !Double.isFinite(value)) {
      throw new InputException(
          "%s: the weight %s is %s. Weights must be finite and not negative; correct it."
              .formatted(source, pair(row, column), value));
    }
  }

  private void requireSame(int row, int column, double first, double second) {
    if (first != second) {
      throw new InputException(
          "%s: the link %s is given twice, with the weights %s and %s. Keep one of them."
              .formatted(source, pair(row, column), first, second));
    }
    repeats.add(row, column);
  }

  private void warn(Finding finding, String sentence) {
    if (finding.count > 0) {
      String entries = finding.count + (finding.count == 1 ? " entry" : " entries");
      String first = pair(finding.row, finding.column);
      warnings.accept(source + ": " + sentence.formatted(entries) + " (first " + first + ").");
    }
  }

  private String pair(int row, int column) {
    return "from " + ids.get(row) + " to " + ids.get(column);
  }

  /** How often something was seen, and where first. */
  private static final class Finding {
    private int count;
    private int row;
    private int column;

    void add(int atRow, int atColumn) {
      if (count++ == 0) {
        row = atRow;
        column = atColumn;
      }
    }
  }
}
