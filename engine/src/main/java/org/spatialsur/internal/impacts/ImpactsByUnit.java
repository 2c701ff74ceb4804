package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
import org.spatialsur.internal.design.Rescalings;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.impacts.dynamic.Origin;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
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
  private static final double TOTAL_TOLERANCE = 1e-11;

  /**
   * The diagonals and row sums of A⁻¹ and of A⁻¹W₃, which all of an equation's regressors share.
   */
  private record UnitMultipliers(
      double[] direct, double[] laggedDirect, double[] total, double[] laggedTotal) {}

  /** A term's coefficients, and the multipliers of the units in which it rises. */
  private record Addend(double own, double lagged, UnitMultipliers multipliers) {}

  /** A variable's impacts add up its time shifts and its regimes. */
  private record OfVariable(String equation, String variable, List<Addend> addends)
      implements UnitImpacts.Series {
    @Override
    public double direct(int unit) {
      double sum = 0;
      for (Addend one : addends) {
        sum +=
            one.own() * one.multipliers().direct()[unit]
                + one.lagged() * one.multipliers().laggedDirect()[unit];
      }
      return sum;
    }

    @Override
    public double total(int unit) {
      double sum = 0;
      for (Addend one : addends) {
        sum +=
            one.own() * one.multipliers().total()[unit]
                + one.lagged() * one.multipliers().laggedTotal()[unit];
      }
      return sum;
    }
  }

  public static ImpactsByUnit of(FittedModel fitted, boolean periodDummies) {
    fitted.requireStable("impacts");
    List<ImpactTerm> terms = ImpactTerm.all(fitted.layout());
    Problem problem = fitted.problem();
    return fitted.onEngine(
        4 * problem.fitWork(),
        (work, remarks) -> {
          List<Function<Origin, UnitMultipliers>> multipliers = new ArrayList<>();
          Progress.forEach(
              "Impacts by unit",
              problem.equations(),
              g -> {
                multipliers.add(
                    multipliers(fitted, work, g, ImpactTerm.anyLagged(terms, g), remarks));
              });
          Set<String> unlisted = ImpactNotes.unlisted(terms, periodDummies, remarks);
          remark(fitted, remarks);
          return new ImpactsByUnit(
              problem.design().observations().units(),
              series(
                  fitted,
                  terms.stream().filter(term -> !unlisted.contains(term.variable())).toList(),
                  multipliers),
              fitted.runAfter(
                  work, remarks, periodDummies ? Map.of(Option.PERIOD_DUMMIES, true) : Map.of()));
        });
  }

  private static List<UnitImpacts.Series> series(
      FittedModel fitted,
      List<ImpactTerm> terms,
      List<Function<Origin, UnitMultipliers>> multipliers) {
    IntToDoubleFunction values = fitted.estimates()::value;
    Map<ImpactTerm.Reach, UnitMultipliers> known = new HashMap<>();
    Map<ImpactsOverTime.Pair, List<Addend>> byPair = new LinkedHashMap<>();
    for (ImpactTerm term : terms) {
      UnitMultipliers own =
          known.computeIfAbsent(
              term.reach(), reach -> multipliers.get(reach.equation()).apply(reach.origin()));
      byPair
          .computeIfAbsent(
              new ImpactsOverTime.Pair(term.equation(), term.wholeVariable()),
              pair -> new ArrayList<>())
          .add(new Addend(term.combine(values, 1, 0), term.combine(values, 0, 1), own));
    }
    List<UnitImpacts.Series> series = new ArrayList<>();
    byPair.forEach(
        (pair, addends) ->
            series.add(
                new OfVariable(
                    fitted.layout().bases().get(pair.equation()).name(),
                    pair.variable(),
                    addends)));
    return List.copyOf(series);
  }

  private static void remark(FittedModel fitted, Remarks remarks) {
    ImpactNotes.hiddenLags(fitted.layout(), remarks);
    Rescalings.explainImpacts(fitted.problem().settings(), remarks);
    if (DynamicSystem.hasTimeLags(fitted.layout())) {
      remarks.note("The impacts by unit are those of the same period.");
    }
    if (fitted.problem().design().observations().absent() > 0) {
      remarks.note(
          "A unit's impacts are their means over the periods in which it is present. The average impacts weight each unit by its number of periods.");
    }
  }

  private static Function<Origin, UnitMultipliers> multipliers(
      FittedModel fitted, Workspace work, int g, boolean hasLagged, Remarks remarks) {
    SystemWeights operators = work.problem().operators().unscaled();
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
        field -> unitMeans(operators.toGivenOrder(field), work.problem().design().observations());
    UnaryOperator<double[]> spread =
        field ->
            work.device().apply(ones.length, field, block -> w.solve(lag, block, TOTAL_TOLERANCE));
    return origin -> {
      double[] rise = origin.shares(operators);
      return new UnitMultipliers(
          byUnit.apply(Vectors.product(rise, Vectors.plus(ones, lag, feedback))),
          byUnit.apply(Vectors.product(rise, laggedDirect)),
          byUnit.apply(spread.apply(rise)),
          byUnit.apply(
              spread.apply(
                  work.device()
                      .apply(
                          ones.length,
                          rise,
                          block -> work.device().resident(durbin).multiply(1, block, 0)))));
    };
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
