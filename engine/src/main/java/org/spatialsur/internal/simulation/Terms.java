package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.simulation.Truth.Term;

/** Gives each regressor, and each spatial lag that a Durbin model adds, its coefficient. */
final class Terms {
  private Terms() {}

  static List<List<Term>> of(GivenOptions recipe, SimulatedDesign frame) {
    List<Equation> equations = frame.equations();
    boolean ownLags =
        equations.stream().flatMap(each -> each.regressors().stream()).anyMatch(Regressor::lagged);
    boolean addLags = recipe.get(Key.MODEL).hasDurbin() && !ownLags;
    if (!addLags && recipe.get(Key.DURBIN, List.of()).stream().anyMatch(value -> value != 0)) {
      throw new InputException(
          ownLags
              ? "durbin is not used when the terms have their own W(...). List their values in coefficients."
              : "durbin is given, but model "
                  + recipe.get(Key.MODEL)
                  + " has no W(x) terms. Choose slx, sdm, sdem or gnm, or leave durbin out.");
    }
    List<List<Term>> terms = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      List<Regressor> regressors = equations.get(g).regressors();
      List<Term> own = new ArrayList<>();
      for (int k = 0; k < regressors.size(); k++) {
        Regressor regressor = regressors.get(k);
        double value = value(recipe, Key.COEFFICIENTS, equations, g, k);
        own.add(new Term(regressor.name(), k, regressor.lagged(), value));
      }
      for (int k = 0; addLags && k < regressors.size(); k++) {
        Variable variable = regressors.get(k).variable();
        if (!frame.fromTable() || variesOverUnits(variable.values(), frame.periods().size())) {
          double value = value(recipe, Key.DURBIN, equations, g, k);
          own.add(new Term(new Regressor(variable, true).name(), k, true, value));
        }
      }
      terms.add(own);
    }
    return terms;
  }

  /** The lag of a period dummy or a trend repeats the variable, and a fit leaves it out. */
  private static boolean variesOverUnits(double[] values, int periods) {
    return IntStream.range(periods, values.length).anyMatch(i -> values[i] != values[i - periods]);
  }

  /** Picks from one value for all, a list that each equation uses, or a list over equations. */
  private static double value(
      GivenOptions recipe,
      Key<List<Double>> key,
      List<Equation> equations,
      int equation,
      int position) {
    List<Double> values = recipe.get(key);
    int[] counts = equations.stream().mapToInt(each -> each.regressors().size()).toArray();
    if (Arrays.stream(counts).allMatch(count -> count == values.size())) {
      return values.get(position);
    }
    String each = "regressor of an equation, or for each of all the equations' regressors";
    double[] all = Truth.spread(key, values, Arrays.stream(counts).sum(), each);
    return all[Arrays.stream(counts, 0, equation).sum() + position];
  }
}
