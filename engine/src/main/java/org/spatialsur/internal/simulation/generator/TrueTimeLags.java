package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.CROSS_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SECOND_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SPACE_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TIME_LAG;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.generator.TrueParameters.Coefficient;
import org.spatialsur.internal.simulation.generator.TrueParameters.OutcomeTerm;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** Gives each equation the time lags whose options were given, even with a value of zero. */
final class TrueTimeLags {
  /** The options that make an outcome depend on earlier outcomes. */
  static final List<OptionDeclaration<double[], List<Double>>> OF_OUTCOMES =
      List.of(TIME_LAG, CROSS_TIME_LAG, SPACE_TIME_LAG, SECOND_TIME_LAG);

  private TrueTimeLags() {}

  /** Returns an option that was given and that adds a time lag, if there is one. */
  static Optional<OptionDeclaration<double[], List<Double>>> anyGiven(GivenOptions options) {
    return Stream.concat(OF_OUTCOMES.stream(), Stream.of(REGRESSOR_TIME_LAG))
        .filter(options::has)
        .findFirst();
  }

  /** Returns the coefficients of an equation's {@code L(x)} terms, by regressor. */
  static List<Coefficient> ofRegressors(GivenOptions options, List<Equation> equations, int g) {
    List<Regressor> regressors = equations.get(g).regressors();
    List<Coefficient> terms = new ArrayList<>();
    for (int k = 0; options.has(REGRESSOR_TIME_LAG) && k < regressors.size(); k++) {
      double value = TrueCoefficients.value(options, REGRESSOR_TIME_LAG, equations, g, k);
      terms.add(new Coefficient("L(" + regressors.get(k).name() + ")", k, false, value));
    }
    return terms;
  }

  /** Returns an equation's lags of outcomes. */
  static List<OutcomeTerm> ofOutcomes(GivenOptions options, List<Equation> equations, int g) {
    int size = equations.size();
    List<OutcomeTerm> terms = new ArrayList<>();
    if (options.has(TIME_LAG)) {
      terms.add(new OutcomeTerm(g, 1, false, own(options, TIME_LAG, size, g)));
    }
    if (options.has(CROSS_TIME_LAG)) {
      double[] pairs =
          TrueParameters.spread(
              CROSS_TIME_LAG,
              options.get(CROSS_TIME_LAG),
              size * (size - 1),
              "other outcome of each equation");
      for (int other = 0; other < size - 1; other++) {
        double value = pairs[g * (size - 1) + other];
        terms.add(new OutcomeTerm(other < g ? other : other + 1, 1, false, value));
      }
    }
    if (options.has(SPACE_TIME_LAG)) {
      terms.add(new OutcomeTerm(g, 1, true, own(options, SPACE_TIME_LAG, size, g)));
    }
    if (options.has(SECOND_TIME_LAG)) {
      terms.add(new OutcomeTerm(g, 2, false, own(options, SECOND_TIME_LAG, size, g)));
    }
    return terms;
  }

  private static double own(
      GivenOptions options, OptionDeclaration<?, List<Double>> option, int size, int g) {
    return TrueParameters.spread(option, options.get(option), size, "equation")[g];
  }
}
