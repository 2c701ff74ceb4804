package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_VARIANCE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INTERCEPT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.MODEL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/**
 * The true parameters of a simulation.
 *
 * @param sigma the covariance that the error distribution starts from
 * @param effects the covariance of the effects of each unit, period or group, if there are any
 */
public record TrueParameters(
    Model model,
    List<TrueEquation> equations,
    CrossEquationCovariance sigma,
    Optional<CrossEquationCovariance> effects) {

  /**
   * A regressor's coefficient.
   *
   * @param regressor the position in the equation of the regressor whose variable it multiplies
   * @param lagged whether it multiplies that variable's spatial lag
   */
  public record Coefficient(String name, int regressor, boolean lagged, double value) {}

  /**
   * The coefficient of an earlier outcome.
   *
   * @param equation whose outcome it is
   * @param periods how much earlier
   * @param lagged whether it multiplies that outcome's spatial lag
   */
  public record OutcomeTerm(int equation, int periods, boolean lagged, double value) {
    String name() {
      String lag =
          "L(" + SimulatedDesign.outcome(equation) + (periods == 1 ? "" : ", " + periods) + ")";
      return lagged ? "W(" + lag + ")" : lag;
    }
  }

  /**
   * One equation's parameters; those that the model lacks are zero or empty.
   *
   * @param regressorLags the coefficients of the regressors' values in the period before
   */
  public record TrueEquation(
      String name,
      OptionalDouble intercept,
      List<Coefficient> terms,
      List<Coefficient> regressorLags,
      List<OutcomeTerm> outcomeLags,
      double lag,
      double error) {
    /** Returns the coefficients of all time lags, by their terms in a formula. */
    Map<String, Double> timeLags() {
      Map<String, Double> named = new LinkedHashMap<>();
      regressorLags.forEach(term -> named.put(term.name(), term.value()));
      outcomeLags.forEach(term -> named.put(term.name(), term.value()));
      return named;
    }
  }

  static TrueParameters of(GivenOptions options, SimulatedDesign design) {
    Model model = options.get(MODEL);
    int size = design.equations().size();
    double[] lags = spatial(options, LAG, model.hasLag(), size);
    double[] errors = spatial(options, ERROR, model.hasError(), size);
    List<OptionalDouble> intercepts = intercepts(options, design);
    List<List<Coefficient>> terms = TrueCoefficients.of(options, design);
    List<TrueEquation> equations = new ArrayList<>();
    for (int g = 0; g < size; g++) {
      equations.add(
          new TrueEquation(
              SimulatedDesign.outcome(g),
              intercepts.get(g),
              terms.get(g),
              TrueTimeLags.ofRegressors(options, design.equations(), g),
              TrueTimeLags.ofOutcomes(options, design.equations(), g),
              lags[g],
              errors[g]));
    }
    return new TrueParameters(
        model,
        equations,
        covariance(options, VARIANCE, CORRELATION, size),
        !hasEffects(options)
            ? Optional.empty()
            : Optional.of(covariance(options, EFFECTS_VARIANCE, EFFECTS_CORRELATION, size)));
  }

  static boolean hasEffects(GivenOptions options) {
    return options.get(EFFECTS) != Effects.POOLED || !options.get(ABSORB).isEmpty();
  }

  static boolean hasFixedEffects(GivenOptions options) {
    return hasEffects(options) && options.get(EFFECTS) != Effects.RANDOM;
  }

  /** Whether an outcome depends on earlier outcomes. */
  public boolean isDynamic() {
    return equations.stream().anyMatch(equation -> !equation.outcomeLags().isEmpty());
  }

  /** Returns how many periods back the time lags look; empty without any. */
  public Set<Integer> reaches() {
    Set<Integer> reaches = new TreeSet<>();
    for (TrueEquation equation : equations) {
      equation.regressorLags().forEach(term -> reaches.add(1));
      equation.outcomeLags().forEach(term -> reaches.add(term.periods()));
    }
    return reaches;
  }

  /** Returns the parameters under the names and in the order that a fit gives them. */
  public Map<String, Double> parameters() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (TrueEquation equation : equations) {
      String prefix = equation.name() + ":";
      equation.intercept().ifPresent(value -> named.put(prefix + Parameter.INTERCEPT, value));
      equation.terms().forEach(term -> named.put(prefix + term.name(), term.value()));
      equation.timeLags().forEach((term, value) -> named.put(prefix + term, value));
    }
    if (model.hasLag()) {
      equations.forEach(each -> named.put(each.name() + ":" + Parameter.LAG, each.lag()));
    }
    if (model.hasError()) {
      equations.forEach(each -> named.put(each.name() + ":" + Parameter.ERROR, each.error()));
    }
    return Collections.unmodifiableMap(named);
  }

  /** Returns {@code count} values from one for all, or one for each. */
  static double[] spread(OptionKey option, List<Double> values, int count, String each) {
    if (values.size() != 1 && values.size() != count) {
      throw new InputException(
          option
              + " has "
              + values.size()
              + " values. Give one for all, or one for each "
              + each
              + ", which makes "
              + count
              + ".");
    }
    return IntStream.range(0, count).mapToDouble(i -> values.get(i % values.size())).toArray();
  }

  private static double[] spatial(
      GivenOptions options, OptionDeclaration<?, List<Double>> option, boolean used, int size) {
    return used ? spread(option, options.get(option), size, "equation") : new double[size];
  }

  private static List<OptionalDouble> intercepts(GivenOptions options, SimulatedDesign design) {
    List<Double> given = options.get(INTERCEPT);
    int size = design.equations().size();
    double[] values =
        given.isEmpty() ? new double[size] : spread(INTERCEPT, given, size, "equation");
    boolean absorbed = hasFixedEffects(options);
    return IntStream.range(0, size)
        .mapToObj(
            g ->
                absorbed || !design.equations().get(g).intercept()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(values[g]))
        .toList();
  }

  private static CrossEquationCovariance covariance(
      GivenOptions options,
      OptionDeclaration<?, List<Double>> variance,
      OptionDeclaration<?, List<Double>> correlation,
      int size) {
    double[] variances = spread(variance, options.get(variance), size, "equation");
    variance.requireUsable(options.get(variance));
    return new CrossEquationCovariance(variances, correlation, options.get(correlation));
  }
}
