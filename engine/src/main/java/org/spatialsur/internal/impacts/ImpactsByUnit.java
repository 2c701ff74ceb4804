package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.spatialsur.RunInfo;
import org.spatialsur.UnitImpacts;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The record behind {@link UnitImpacts}. */
public record ImpactsByUnit(List<String> units, List<UnitImpacts.Series> series, RunInfo run)
    implements UnitImpacts {
  private static final double TOLERANCE = 1e-9;
  private static final double NOTICEABLE_ERROR = 0.01;

  /**
   * The diagonals and row sums of A⁻¹ and of A⁻¹W₃, which all of an equation's regressors share.
   */
  private record UnitMultipliers(
      double[] direct, double[] laggedDirect, double[] total, double[] laggedTotal) {}

  private record OfTerm(
      String equation, String variable, double own, double lagged, UnitMultipliers multipliers)
      implements UnitImpacts.Series {
    @Override
    public double direct(int unit) {
      return own * multipliers.direct()[unit] + lagged * multipliers.laggedDirect()[unit];
    }

    @Override
    public double total(int unit) {
      return own * multipliers.total()[unit] + lagged * multipliers.laggedTotal()[unit];
    }
  }

  public static ImpactsByUnit of(FittedModel fitted) {
    fitted.requireStable("impacts");
    List<ImpactTerm> terms = ImpactTerm.all(fitted.layout());
    Problem problem = fitted.problem();
    return fitted.onEngine(
        4 * problem.fitWork(),
        (work, remarks) -> {
          List<UnitMultipliers> multipliers = new ArrayList<>();
          for (int g = 0; g < problem.equations(); g++) {
            problem.progress("Impacts by unit", g, problem.equations());
            multipliers.add(multipliers(fitted, work, g, ImpactTerm.anyLagged(terms, g), remarks));
          }
          IntToDoubleFunction values = fitted.estimates()::value;
          List<UnitImpacts.Series> series =
              terms.stream()
                  .<UnitImpacts.Series>map(
                      term ->
                          new OfTerm(
                              fitted.layout().bases().get(term.equation()).name(),
                              term.variable(),
                              term.combine(values, 1, 0),
                              term.combine(values, 0, 1),
                              multipliers.get(term.equation())))
                  .toList();
          return new ImpactsByUnit(
              problem.design().units(), series, fitted.runAfter(work, remarks, Map.of()));
        });
  }

  private static UnitMultipliers multipliers(
      FittedModel fitted, Workspace work, int g, boolean hasLagged, Remarks remarks) {
    SystemWeights operators = work.problem().operators();
    FittedEquations system = new FittedEquations(fitted, work.device());
    ResidentOperator w = work.device().resident(operators.lag().get(g));
    SpatialOperator durbin = operators.durbin().get(g);
    double lag = fitted.lag(g);
    double[] ones = new double[operators.units()];
    Arrays.fill(ones, 1);
    // W has a zero diagonal, and A⁻¹ = I + lag·A⁻¹W.
    Function<SpatialOperator, double[]> diagonalWith =
        other -> {
          if (lag == 0) {
            return new double[ones.length];
          }
          Diagonal diagonal =
              Diagonal.of(
                  work.device().engine(),
                  w.operator(),
                  block -> {
                    try (Block lagged = work.device().resident(other).multiply(1, block, 0)) {
                      return w.solve(
                          lag, lagged, ones.length > Diagonal.EXACT_UNITS ? 1e-4 : TOLERANCE);
                    }
                  },
                  work.settings().seed());
          noteProbing("The feedback in the units' direct impacts", diagonal, remarks);
          return diagonal.values();
        };
    double[] feedback = diagonalWith.apply(w.operator());
    double[] laggedDirect =
        hasLagged && !durbin.equals(w.operator()) ? diagonalWith.apply(durbin) : feedback;
    return new UnitMultipliers(
        system.values(Vectors.plus(ones, lag, feedback)),
        system.values(laggedDirect),
        system.values(system.spread(g, ones)),
        system.values(system.spread(g, system.lag(durbin, ones))));
  }

  public static void noteProbing(String subject, Diagonal diagonal, Remarks remarks) {
    String text =
        subject
            + " came from probes, with a typical error below "
            + Numbers.brief(100 * diagonal.relativeError())
            + "%.";
    if (diagonal.relativeError() > NOTICEABLE_ERROR) {
      remarks.warn(text);
    } else if (diagonal.relativeError() > 0) {
      remarks.note(text);
    }
  }
}
