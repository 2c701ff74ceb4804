package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;

/**
 * The true parameters of a simulation.
 *
 * @param sigma the covariance that the error law starts from
 * @param effects the covariance of the unit effects, if there are any
 */
record Truth(
    Model model,
    List<TrueEquation> equations,
    CovarianceRoot sigma,
    Optional<CovarianceRoot> effects) {

  /**
   * A regressor's coefficient.
   *
   * @param regressor the position in the equation of the regressor whose variable it multiplies
   * @param lagged whether it multiplies that variable's spatial lag
   */
  record Term(String name, int regressor, boolean lagged, double coefficient) {}

  /** One equation's parameters; those that the model lacks are zero or empty. */
  record TrueEquation(
      String name, OptionalDouble intercept, List<Term> terms, double lag, double error) {}

  static Truth of(GivenOptions recipe, SimulatedDesign frame) {
    Model model = recipe.get(Key.MODEL);
    int size = frame.equations().size();
    double[] lags = spatial(recipe, Key.LAG, model.hasLag(), size);
    double[] errors = spatial(recipe, Key.ERROR, model.hasError(), size);
    List<OptionalDouble> intercepts = intercepts(recipe, frame);
    List<List<Term>> terms = Terms.of(recipe, frame);
    List<TrueEquation> equations = new ArrayList<>();
    for (int g = 0; g < size; g++) {
      equations.add(
          new TrueEquation(
              SimulatedDesign.outcome(g), intercepts.get(g), terms.get(g), lags[g], errors[g]));
    }
    return new Truth(
        model,
        equations,
        covariance(recipe, Key.VARIANCE, Key.CORRELATION, size),
        recipe.get(Key.EFFECTS) == Effects.POOLED
            ? Optional.empty()
            : Optional.of(covariance(recipe, Key.EFFECTS_VARIANCE, Key.EFFECTS_CORRELATION, size)));
  }

  /** Returns the parameters under the names and in the order that a fit gives them. */
  Map<String, Double> parameters() {
    Map<String, Double> named = new LinkedHashMap<>();
    for (TrueEquation equation : equations) {
      String prefix = equation.name() + ":";
      equation.intercept().ifPresent(value -> named.put(prefix + Parameter.INTERCEPT, value));
      equation.terms().forEach(term -> named.put(prefix + term.name(), term.coefficient()));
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
  static double[] spread(Key<?> key, List<Double> values, int count, String each) {
    if (values.size() != 1 && values.size() != count) {
      throw new InputException(
          key.name()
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
      GivenOptions recipe, Key<List<Double>> key, boolean used, int size) {
    return used ? spread(key, recipe.get(key), size, "equation") : new double[size];
  }

  private static List<OptionalDouble> intercepts(GivenOptions recipe, SimulatedDesign frame) {
    List<Double> given = recipe.get(Key.INTERCEPT);
    int size = frame.equations().size();
    double[] values =
        given.isEmpty() ? new double[size] : spread(Key.INTERCEPT, given, size, "equation");
    boolean absorbed = recipe.get(Key.EFFECTS) == Effects.FIXED;
    return IntStream.range(0, size)
        .mapToObj(
            g ->
                absorbed || !frame.equations().get(g).intercept()
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(values[g]))
        .toList();
  }

  private static CovarianceRoot covariance(
      GivenOptions recipe, Key<List<Double>> variance, Key<List<Double>> correlation, int size) {
    double[] variances = spread(variance, recipe.get(variance), size, "equation");
    boolean mayVanish = variance.equals(Key.EFFECTS_VARIANCE);
    if (Arrays.stream(variances).anyMatch(value -> value < 0 || (value == 0 && !mayVanish))) {
      throw new InputException(
          variance.name()
              + (mayVanish ? " must not be negative" : " must be positive")
              + ", but is "
              + recipe.get(variance)
              + ".");
    }
    return new CovarianceRoot(variances, correlation, recipe.get(correlation));
  }
}
