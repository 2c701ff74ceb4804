package org.spatialsur.internal.predict;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Field;

/**
 * The operators of {@code e = B·(A·y − Xβ)} over fitted and new units. A field of the new units
 * alone has only their rows of W, in the working order.
 */
final class WiderSystem {
  private final FittedModel model;
  private final OpenEngine device;
  private final FittedEquations equations;
  private final StackedSystem stacked;
  private final int[] newRows;

  WiderSystem(FittedModel model, WiderSample sample, OpenEngine device) {
    this.model = model;
    this.device = device;
    equations = new FittedEquations(model, device);
    stacked = equations.stacked();
    WorkingCells cells = equations.effects().cells();
    newRows =
        IntStream.range(0, operators().units())
            .filter(
                row ->
                    sample.sources()[cells.observation(row * cells.perRow())]
                        == Observations.ABSENT)
            .toArray();
  }

  FittedModel model() {
    return model;
  }

  FittedEquations equations() {
    return equations;
  }

  SystemWeights operators() {
    return model.problem().operators();
  }

  int[] newRows() {
    return newRows;
  }

  /** Returns W·y, or W'·y, for each equation's lag. */
  Field lagged(Field y, boolean transposed) {
    return y.map((g, part) -> multiplied(g, part, transposed, 1, 0));
  }

  /** Returns A·y, or A'·y. */
  Field filtered(Field y, boolean transposed) {
    model.problem().stopIfCancelled();
    return y.map(
        (g, part) -> model.lag(g) == 0 ? part : multiplied(g, part, transposed, -model.lag(g), 1));
  }

  /** Returns {@code B'(Σ⁻¹ ⊗ I)B·u}. */
  Field weighed(Field u, DMatrixRMaj inverseSigma) {
    return stacked.transposed().whiten(stacked.whiten(u).mixed(inverseSigma));
  }

  /** Returns the new units' rows of a field. */
  Field ofNew(Field all) {
    return all.map(
        (g, part) -> {
          int width = part.length / operators().units();
          double[] own = new double[newRows.length * width];
          for (int i = 0; i < newRows.length; i++) {
            System.arraycopy(part, newRows[i] * width, own, i * width, width);
          }
          return own;
        });
  }

  /** Returns a field of the new units with zeros for the fitted ones. */
  Field widened(Field own) {
    return own.map(
        (g, part) -> {
          int width = part.length / newRows.length;
          double[] all = new double[operators().units() * width];
          for (int i = 0; i < newRows.length; i++) {
            System.arraycopy(part, i * width, all, newRows[i] * width, width);
          }
          return all;
        });
  }

  /**
   * Returns {@code Q·y} in the new units' rows, where Q is the inverse of the outcomes' covariance.
   */
  Field precision(Field y, DMatrixRMaj inverseSigma) {
    return ofNew(filtered(weighed(filtered(y, false), inverseSigma), true));
  }

  private double[] multiplied(int g, double[] part, boolean transposed, double alpha, double beta) {
    ResidentOperator w = device.resident(operators().lag().get(g));
    return device.apply(
        operators().units(),
        part,
        block -> (transposed ? w.transposed() : w).multiply(alpha, block, beta));
  }
}
