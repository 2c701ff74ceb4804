package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.settings.Settings;

/** Small inputs for the tests of designs. */
final class Examples {
  private Examples() {}

  /** Units in a line; the link from the i-th to the j-th weighs 10·i + j, counted from 1. */
  static WeightsData line(UnitIds ids, boolean labelled, String idColumn) {
    int n = ids.size();
    int[] starts = new int[n + 1];
    int[] columns = new int[2 * (n - 1)];
    double[] values = new double[columns.length];
    int k = 0;
    for (int i = 0; i < n; i++) {
      for (int j : new int[] {i - 1, i + 1}) {
        if (j >= 0 && j < n) {
          columns[k] = j;
          values[k++] = 10 * (i + 1) + j + 1;
        }
      }
      starts[i + 1] = k;
    }
    SparseMatrix matrix = new SparseMatrix(starts, columns, values);
    return new WeightsData("w.gal", matrix, ids, labelled, idColumn, List.of(), List.of());
  }

  static WeightsData line(String... ids) {
    return line(UnitIds.ofTexts(List.of(ids)), true, "");
  }

  static WeightsData line(long... ids) {
    return line(UnitIds.ofNumbers(ids), true, "");
  }

  static WeightsData unlabelled(int units) {
    return line(
        UnitIds.ofNumbers(IntStream.rangeClosed(1, units).asLongStream().toArray()), false, "");
  }

  /** Makes a table of columns such as "x: 1 2 NaN"; a name that ends with $ holds text. */
  static Table table(String... columns) {
    Table table = Table.named("t.csv");
    for (String column : columns) {
      String name = column.substring(0, column.indexOf(':'));
      String[] cells = column.substring(name.length() + 2).split(" ", -1);
      table =
          name.endsWith("$")
              ? table.withText(name.replace("$", ""), List.of(cells))
              : table.withNumbers(
                  name, Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray());
    }
    return table;
  }

  static Settings settings(String formula) {
    return Settings.of(Model.SLM, formula);
  }

  static DataSettings data(Table table, String id, String time, boolean drop, Weights... weights) {
    return new DataSettings(
        table, List.of(weights), List.of(), List.of(), id, time, Normalization.ROW, drop);
  }

  static double[] response(Design design) {
    return design.equations().get(0).response().values();
  }

  static List<String> names(List<Regressor> regressors) {
    return regressors.stream().map(Regressor::name).toList();
  }

  /** Inserts, removes or replaces one or two characters. */
  static String mutated(String text, Random random) {
    String signs = "()~|+-*/^:=`., 01exW%\n";
    StringBuilder changed = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(changed.length());
      int sign = random.nextInt(signs.length());
      changed.replace(at, at + random.nextInt(2), signs.substring(sign, sign + random.nextInt(2)));
    }
    return changed.toString();
  }

  static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
  }
}
