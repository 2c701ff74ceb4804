package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.Normalization;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/**
 * Moves a fitted model to the periods after its sample: the same parameters, on the regressors and
 * weights to come. Its outcomes are zero, so the column of an outcome's time lag holds only the
 * observed values from which the forecast starts.
 */
final class FutureModel {
  private FutureModel() {}

  static FittedModel of(FittedModel fitted, Future future) {
    Problem past = fitted.problem();
    SystemWeights operators = operators(past, future);
    double[] zeros = new double[future.observations().size()];
    List<Equation> equations = new ArrayList<>();

    for (int g = 0; g < past.equations(); g++) {
      Equation old = past.design().equations().get(g);
      List<Regressor> regressors =
          future.regressors().get(g).stream().map(FutureModel::withoutUnknowns).toList();
      equations.add(
          new Equation(
              old.name(),
              old.response().withValues(zeros),
              old.intercept(),
              regressors,
              List.of()));
    }
    RegimeMoves.checkFuture(fitted, equations, future);
    return MovedModel.of(fitted, future.observations(), equations, operators);
  }

  /**
   * Returns for each observation to come one over the root of its unit's last observation weight.
   */
  static double[] deviations(Design past, Future future, Remarks remarks) {
    double[] byUnit = new double[past.observations().units().size()];
    Arrays.fill(byUnit, 1);
    double[] weights = past.side().weights();
    if (weights != null) {
      for (int k = 0; k < weights.length; k++) {
        byUnit[past.observations().unit(k)] = 1 / Math.sqrt(weights[k]);
      }
      remarks.note("In the prediction intervals each unit keeps its last observation weight.");
    }
    Observations later = future.observations();
    return IntStream.range(0, later.size())
        .mapToDouble(k -> byUnit[future.fittedUnits()[later.unit(k)]])
        .toArray();
  }

  private static SystemWeights operators(Problem past, Future future) {
    Design design = past.design();
    if (future.lagWeights().equals(design.lagWeights())
        && future.errorWeights().equals(design.errorWeights())
        && future.durbinWeights().equals(design.durbinWeights())) {
      return past.operators().unscaled();
    }
    if (!design.hasWeights()) {
      return SystemWeights.none(future.lagWeights().get(0).size(), past.equations());
    }
    Normalization normalization = MovedModel.normalization(past);
    int threads = past.settings().threads();
    return SystemWeights.of(
        future.lagWeights(),
        future.errorWeights(),
        future.durbinWeights(),
        threads,
        raw -> SpatialOperator.of(raw, normalization, threads, false));
  }

  private static Regressor withoutUnknowns(Regressor regressor) {
    Variable variable = regressor.variable();
    if (variable.outcomeLag() == null) {
      return regressor;
    }
    double[] known =
        Arrays.stream(variable.values()).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    return new Regressor(variable.withValues(known), regressor.lagged());
  }
}
