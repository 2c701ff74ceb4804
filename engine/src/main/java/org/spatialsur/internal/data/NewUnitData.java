package org.spatialsur.internal.data;

import java.util.List;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/**
 * A table of units that were not in a fit, and the weights that hold them with the fitted ones.
 *
 * @param errorWeights empty to use {@code weights}
 * @param durbinWeights empty to use {@code weights}
 */
public record NewUnitData(
    Table table, List<Weights> weights, List<Weights> errorWeights, List<Weights> durbinWeights) {
  /** Returns the weights of the lag, of the errors and of the {@code W(x)} terms. */
  public List<List<Weights>> roles() {
    return List.of(weights, errorWeights, durbinWeights);
  }
}
