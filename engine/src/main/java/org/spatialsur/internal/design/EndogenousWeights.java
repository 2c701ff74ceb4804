package org.spatialsur.internal.design;

import java.util.List;
import java.util.Set;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/** Warns of weights that are built from an outcome, and so depend on its errors. */
final class EndogenousWeights {
  private EndogenousWeights() {}

  static void warn(List<Weights> weights, List<Equation> equations, Remarks remarks) {
    for (Weights one : weights) {
      List<String> columns = WeightsData.of(one).builtFrom();
      for (Equation equation : equations) {
        Set<String> read = equation.response().columns();
        if (!read.isEmpty() && columns.containsAll(read)) {
          remarks.warn(
              "W is built from the outcome's column ",
              Names.list(List.copyOf(read)),
              ", so neighbours are alike in it by construction, and spatial terms will seem strong whatever the truth. Build W from other variables.");
        }
      }
    }
  }
}
