package org.spatialsur.internal.estimator;

import org.ejml.data.DMatrixRMaj;

/**
 * Estimating equations that are linear in the errors. To first order the estimates' error is {@code
 * bread · Σ score}, with a score for each of the {@link WorkingCells}.
 */
public interface LinearScores {
  /** Returns the matrix with a row for each parameter of the {@link Information}. */
  DMatrixRMaj bread();

  /** Adds a cell's score, summed over the equations, to a sum as long as the bread is wide. */
  void add(int cell, double[] sum);

  /** Returns how many estimates follow those of the bread, and get only a variance. */
  default int further() {
    return 0;
  }

  /** Adds a cell's part of those estimates' errors to a sum. */
  default void addFurther(int cell, double[] sum) {}
}
