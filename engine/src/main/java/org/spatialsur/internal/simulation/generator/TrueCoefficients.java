package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.COEFFICIENTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.MODEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.simulation.generator.TrueParameters.Coefficient;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** Gives each regressor, and each spatial lag that a Durbin model adds, its coefficient. */
final class TrueCoefficients {
  private TrueCoefficients() {}

  static List<List<Coefficient>> of(GivenOptions options, SimulatedDesign design) {
    List<Equation> equations = design.equations();
    boolean ownLags = design.hasOwnLags();
    boolean addLags = options.get(MODEL).hasDurbin() && !ownLags;
    if (!addLags && options.get(DURBIN, List.of()).stream().anyMatch(value -> value != 0)) {
      throw new InputException(
          ownLags
              ? DURBIN
                  + " is not used when the terms have their own W(...). List their values in "
                  + COEFFICIENTS
                  + "."
              : DURBIN
                  + " is given, but model "
                  + options.get(MODEL)
                  + " has no W(x) terms. Choose slx, sdm, sdem or gnm, or leave "
                  + DURBIN
                  + " out.");
    }
    List<List<Coefficient>> terms = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      List<Regressor> regressors = equations.get(g).regressors();
      List<Coefficient> own = new ArrayList<>();
      for (int k = 0; k < regressors.size(); k++) {
        Regressor regressor = regressors.get(k);
        double value = value(options, COEFFICIENTS, equations, g, k);
        own.add(new Coefficient(regressor.name(), k, regressor.lagged(), value));
      }
      for (int k = 0; addLags && k < regressors.size(); k++) {
        Variable variable = regressors.get(k).variable();
        if (!design.fromTable() || variesOverUnits(variable.values(), design.periods().size())) {
          double value = value(options, DURBIN, equations, g, k);
          own.add(new Coefficient(new Regressor(variable, true).name(), k, true, value));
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
  static double value(
      GivenOptions options,
      OptionDeclaration<?, List<Double>> option,
      List<Equation> equations,
      int equation,
      int position) {
    List<Double> values = options.get(option);
    int[] counts = equations.stream().mapToInt(each -> each.regressors().size()).toArray();
    if (Arrays.stream(counts).allMatch(count -> count == values.size())) {
      return values.get(position);
    }
    String each = "regressor of an equation, or for each of all the equations' regressors";
    double[] all = TrueParameters.spread(option, values, Arrays.stream(counts).sum(), each);
    return all[Arrays.stream(counts, 0, equation).sum() + position];
  }
}
