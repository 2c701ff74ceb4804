package org.spatialsur.validation.oracle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Fit;
import org.spatialsur.Parameter;

/**
 * A point of the most general model, by name; whatever is not named is zero. The elements of Σ and
 * Ω_μ have names too, so that the oracle treats all parameters alike.
 */
record Values(Map<String, Double> byName) {
  static final String SIGMA = "sigma";
  static final String EFFECTS = "effects";

  /** Returns a fit's estimates, in the order of its parameters, Σ and Ω_μ. */
  static Values of(Fit fit) {
    Map<String, Double> values = new LinkedHashMap<>();
    fit.parameters().forEach(parameter -> values.put(parameter.name(), parameter.estimate()));
    putElements(values, SIGMA, fit.sigma().size(), fit.sigma()::estimate);
    fit.sigmaEffects()
        .ifPresent(effects -> putElements(values, EFFECTS, effects.size(), effects::estimate));
    return new Values(values);
  }

  /** Returns a fit's standard errors under the same names. */
  static Values standardErrors(Fit fit) {
    Map<String, Double> values = new LinkedHashMap<>();
    fit.parameters().forEach(parameter -> values.put(parameter.name(), parameter.standardError()));
    putElements(values, SIGMA, fit.sigma().size(), fit.sigma()::standardError);
    fit.sigmaEffects()
        .ifPresent(effects -> putElements(values, EFFECTS, effects.size(), effects::standardError));
    return new Values(values);
  }

  static void putElements(
      Map<String, Double> values,
      String matrix,
      int size,
      BiFunction<Integer, Integer, Double> element) {
    for (int g = 0; g < size; g++) {
      for (int h = 0; h <= g; h++) {
        values.put(element(matrix, g, h), element.apply(g, h));
      }
    }
  }

  static String equation(int g) {
    return "y" + (g + 1);
  }

  static String name(int g, String term) {
    return equation(g) + ":" + term;
  }

  static String element(String matrix, int g, int h) {
    return matrix + "[" + Math.max(g, h) + "," + Math.min(g, h) + "]";
  }

  static boolean isElement(String name) {
    return name.startsWith(SIGMA) || name.startsWith(EFFECTS);
  }

  static boolean isCoefficient(String name) {
    return !isElement(name) && !name.endsWith(Parameter.LAG) && !name.endsWith(Parameter.ERROR);
  }

  List<String> names() {
    return List.copyOf(byName.keySet());
  }

  double get(String name) {
    return byName.getOrDefault(name, 0.0);
  }

  double lag(int g) {
    return get(name(g, Parameter.LAG));
  }

  double error(int g) {
    return get(name(g, Parameter.ERROR));
  }

  /** Returns the terms that have a coefficient in an equation. */
  List<String> terms(int g) {
    String prefix = name(g, "");
    return names().stream()
        .filter(name -> name.startsWith(prefix) && isCoefficient(name))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  SimpleMatrix matrix(String matrix, int size) {
    return Dense.of(size, size, (g, h) -> get(element(matrix, g, h)));
  }

  SimpleMatrix vector(List<String> names) {
    return new SimpleMatrix(names.stream().mapToDouble(this::get).toArray());
  }

  Values plus(String name, double step) {
    Map<String, Double> moved = new LinkedHashMap<>(byName);
    moved.put(name, get(name) + step);
    return new Values(moved);
  }

  /** Moves all, in the order of their names. */
  Values plus(SimpleMatrix steps) {
    Values moved = this;
    for (int a = 0; a < byName.size(); a++) {
      moved = moved.plus(names().get(a), steps.get(a));
    }
    return moved;
  }

  /** Names a term in every equation, at zero where it was missing. */
  Values freeing(String term, int equations) {
    Values values = this;
    for (int g = 0; g < equations; g++) {
      values = values.plus(name(g, term), 0);
    }
    return values;
  }

  /** Names all of a matrix's elements, at zero where they were missing. */
  Values freeingMatrix(String matrix, int equations) {
    Map<String, Double> all = new LinkedHashMap<>(byName);
    putElements(all, matrix, equations, (g, h) -> get(element(matrix, g, h)));
    return new Values(all);
  }
}
