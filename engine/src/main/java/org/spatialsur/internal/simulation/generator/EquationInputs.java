package org.spatialsur.internal.simulation.generator;

import java.util.Arrays;

/**
 * What goes into one equation's outcome, for all cells or for those of one period.
 *
 * @param mean the intercept, the regressors' terms and the fixed effects
 * @param toLag what the Durbin weights multiply
 */
record EquationInputs(double[] mean, double[] toLag, double[] innovations) {
  /** Returns a copy of one period's part, with these innovations. */
  EquationInputs inPeriod(int period, int periods, double[] periodInnovations) {
    return new EquationInputs(
        column(mean, period, periods), column(toLag, period, periods), periodInnovations);
  }

  /** Returns each unit's value in one period. */
  static double[] column(double[] cells, int period, int periods) {
    double[] column = new double[cells.length / periods];
    Arrays.setAll(column, unit -> cells[unit * periods + period]);
    return column;
  }
}
