package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.DataSettings;

/**
 * Panels of the units a to d, in a line, whose values tell their cell: unit number i in period t
 * has y = 10·i + t and x = 100·i + t², and g is "even" or "odd" as i + t is.
 */
final class CodedPanels {
  private CodedPanels() {}

  /** Makes a shuffled table of cells such as "a123 b13". */
  static Table cells(String cells) {
    List<int[]> rows = new ArrayList<>();
    for (String unit : cells.split(" ", -1)) {
      unit.substring(1)
          .chars()
          .forEach(t -> rows.add(new int[] {unit.charAt(0) - 'a' + 1, t - '0'}));
    }
    Collections.shuffle(rows, new Random(1));
    return Table.named("t.csv")
        .withText("id", rows.stream().map(row -> Character.toString('a' + row[0] - 1)).toList())
        .withNumbers("t", rows.stream().mapToDouble(row -> row[1]).toArray())
        .withNumbers("y", rows.stream().mapToDouble(row -> 10 * row[0] + row[1]).toArray())
        .withNumbers(
            "x", rows.stream().mapToDouble(row -> 100 * row[0] + row[1] * row[1]).toArray())
        .withText(
            "g", rows.stream().map(row -> (row[0] + row[1]) % 2 == 0 ? "even" : "odd").toList());
  }

  /** Blanks the cells of a column that hold these values. */
  static Table withMissing(Table table, String column, double... values) {
    double[] numbers = table.numbers(column);
    Arrays.setAll(
        numbers,
        row ->
            DoubleStream.of(values).anyMatch(v -> v == numbers[row]) ? Double.NaN : numbers[row]);
    return table.withNumbers(column, numbers);
  }

  static DataSettings balanced(Table table) {
    return Examples.data(table, "id", "t", false, Examples.line("a", "b", "c", "d"));
  }

  static DataSettings unbalanced(Table table) {
    return balanced(table).with(draft -> draft.unbalanced = true);
  }

  static DataSettings dropping(DataSettings data) {
    return data.with(draft -> draft.dropMissing = true);
  }

  static Design build(String formula, DataSettings data) {
    return Designs.build(Examples.settings(formula), data);
  }

  static Variable variable(Design design, int regressor) {
    return design.equations().get(0).regressors().get(regressor).variable();
  }

  static double[] values(Design design, int regressor) {
    return variable(design, regressor).values();
  }

  static double[][] dense(SparseMatrix matrix) {
    double[][] dense = new double[matrix.size()][matrix.size()];
    for (int row = 0; row < dense.length; row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        dense[row][matrix.columns()[k]] = matrix.values()[k];
      }
    }
    return dense;
  }
}
