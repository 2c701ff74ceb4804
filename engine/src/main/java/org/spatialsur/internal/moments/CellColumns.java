package org.spatialsur.internal.moments;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * Reads combinations of a sample's columns back from its strata, with the cells in their own
 * periods.
 */
public final class CellColumns {
  private CellColumns() {}

  /**
   * Returns the columns side by side for each cell, without the effects that the strata have lost.
   *
   * @param periods the cells in a row of W
   * @param recipes a column for each result
   */
  public static double[] of(
      OpenEngine device, List<Stratum> strata, int periods, DMatrixRMaj recipes) {
    Stratum last = strata.get(strata.size() - 1);
    double[] values = combined(device, last, recipes);
    if (last.sections() == periods) {
      return values;
    }
    double[] between =
        strata.size() > 1
            ? combined(device, strata.get(0), recipes)
            : new double[values.length / last.sections()];
    return TimeRotation.undo(between, values, recipes.numCols);
  }

  private static double[] combined(OpenEngine device, Stratum stratum, DMatrixRMaj recipes) {
    return device.take(stratum.columns().combine(recipes));
  }
}
