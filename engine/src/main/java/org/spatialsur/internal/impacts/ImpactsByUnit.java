package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.spatialsur.RunInfo;
import org.spatialsur.UnitImpacts;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.message.Option;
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

  public static ImpactsByUnit of(FittedModel fitted, boolean periodDummies) {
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
          Set<String> unlisted = ImpactNotes.unlisted(terms, periodDummies, remarks);
          remark(fitted, remarks);
          IntToDoubleFunction values = fitted.estimates()::value;
          List<UnitImpacts.Series> series = new ArrayList<>();
          ImpactTerm.byPair(terms)
              .forEach(
                  (pair, added) ->
                      series.add(
                          new OfTerm(
                              fitted.layout().bases().get(pair.equation()).name(),
                              pair.variable(),
                              added.stream()
                                  .mapToDouble(j -> terms.get(j).combine(values, 1, 0))
                                  .sum(),
                              added.stream()
                                  .mapToDouble(j -> terms.get(j).combine(values, 0, 1))
                                  .sum(),
                              multipliers.get(pair.equation()))));
          series.removeIf(one -> unlisted.contains(one.variable()));
          return new ImpactsByUnit(
              problem.design().observations().units(),
              List.copyOf(series),
              fitted.runAfter(
                  work, remarks, periodDummies ? Map.of(Option.PERIOD_DUMMIES, true) : Map.of()));
        });
  }

  private static void remark(FittedModel fitted, Remarks remarks) {
    ImpactNotes.hiddenLags(fitted.layout(), remarks);
    if (DynamicSystem.hasTimeLags(fitted.layout())) {
      remarks.note("The impacts by unit are those of the same period.");
    }
    if (!fitted.problem().design().observations().isBalanced()) {
      remarks.note(
          "A unit's impacts are their means over the periods in which it is present. The average impacts weight each unit by its number of periods.");
    }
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
    UnaryOperator<double[]> byUnit =
        field -> unitMeans(system.values(field), work.problem().design().observations());
    return new UnitMultipliers(
        byUnit.apply(Vectors.plus(ones, lag, feedback)),
        byUnit.apply(laggedDirect),
        byUnit.apply(system.spread(g, ones)),
        byUnit.apply(system.spread(g, system.lag(durbin, ones))));
  }

  /** With gaps W has a row for each observation, and a unit gets the mean of its own. */
  private static double[] unitMeans(double[] rows, Observations observations) {
    if (observations.isBalanced()) {
      return rows;
    }
    double[] means = new double[observations.units().size()];
    int[] counts = new int[means.length];
    for (int k = 0; k < rows.length; k++) {
      means[observations.unit(k)] += rows[k];
      counts[observations.unit(k)]++;
    }
    Arrays.setAll(means, i -> means[i] / counts[i]);
    return means;
  }

  public static void noteProbing(String subject, Diagonal diagonal, Remarks remarks) {
    ImpactNotes.probing(subject, diagonal.relativeError(), remarks);
  }
}
