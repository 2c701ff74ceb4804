package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;

/**
 * A panel's observations one below another, period by period, with the dense columns and matrices
 * that act on them. An observation is a cell at which the outcome and every term have a value.
 */
final class Stack {
  record Cell(int unit, int period) {}

  /** The roles of a W, in the order of {@link Sample#maps}. */
  enum Role {
    LAG,
    ERROR,
    DURBIN
  }

  static final String WEIGHT = "w";

  private static final Pattern TIME_TERM = Pattern.compile("([LD])\\((\\w+)(?:, (\\d))?\\)");

  private final Map<String, SimpleMatrix> variables;
  private final BiFunction<Role, Integer, SimpleMatrix> rawWeights;
  private final Normalization normalization;
  private final List<Cell> cells;
  private final Map<List<Object>, SimpleMatrix> weights = new HashMap<>();

  /**
   * Finds the observations.
   *
   * @param variables N×T matrices, with NaN in the absent cells
   * @param rawWeights an equation's N×N weights in a role, before normalisation
   */
  Stack(
      Map<String, SimpleMatrix> variables,
      List<String> terms,
      BiFunction<Role, Integer, SimpleMatrix> rawWeights,
      Normalization normalization) {
    this.variables = variables;
    this.rawWeights = rawWeights;
    this.normalization = normalization;
    SimpleMatrix y = Objects.requireNonNull(variables.get(Values.equation(0)));
    int units = y.getNumRows();
    cells =
        IntStream.range(0, y.getNumElements())
            .mapToObj(row -> new Cell(row % units, row / units))
            .filter(cell -> !Double.isNaN(y.get(cell.unit, cell.period)))
            .filter(cell -> terms.stream().noneMatch(x -> Double.isNaN(value(inner(x), cell))))
            .toList();
  }

  int size() {
    return cells.size();
  }

  List<Cell> cells(int period) {
    return cells.stream().filter(cell -> cell.period == period).toList();
  }

  /** Returns the observed values of an outcome or of any term of equation g, its lag too. */
  SimpleMatrix column(int g, String term) {
    if (term.equals(Parameter.LAG)) {
      return weights(Role.LAG, g).mult(column(g, Values.equation(g)));
    }
    SimpleMatrix values = values(inner(term), cells);
    return term.startsWith("W(") ? weights(Role.DURBIN, g).mult(values) : values;
  }

  /** Returns the values at some cells of a term that has no W. */
  SimpleMatrix values(String term, List<Cell> at) {
    return Dense.of(at.size(), 1, (i, j) -> value(term, at.get(i)));
  }

  /** Returns the observation weights: the variable {@link #WEIGHT}, or ones. */
  SimpleMatrix observationWeights() {
    return variables.containsKey(WEIGHT) ? values(WEIGHT, cells) : SimpleMatrix.ones(size(), 1);
  }

  /** Returns the innovations' covariance over the cells, for a Σ of one. */
  SimpleMatrix variances() {
    return SimpleMatrix.diag(observationWeights().elementPower(-1).getDDRM().getData());
  }

  /** Returns the block-diagonal W of all periods. */
  SimpleMatrix weights(Role role, int g) {
    return weights.computeIfAbsent(
        List.of(role, g),
        key -> {
          int[] periods = cells.stream().mapToInt(Cell::period).distinct().toArray();
          return Dense.blockDiagonal(periods.length, k -> weights(role, g, periods[k]));
        });
  }

  /** Returns W among a period's observations, normalised again. */
  SimpleMatrix weights(Role role, int g, int period) {
    int[] present = cells(period).stream().mapToInt(Cell::unit).toArray();
    SimpleMatrix raw = Dense.select(rawWeights.apply(role, g), present, present);
    return switch (normalization) {
      case NONE -> raw;
      case SPECTRAL -> raw.divide(Dense.spectralRadius(raw));
      case ROW -> {
        SimpleMatrix sums = raw.mult(SimpleMatrix.ones(present.length, 1));
        yield Dense.of(
            present.length,
            present.length,
            (i, j) -> sums.get(i) == 0 ? 0 : raw.get(i, j) / sums.get(i));
      }
    };
  }

  /** Returns the equation whose outcome a term of equation g is made from, or −1. */
  static int source(int g, String term) {
    if (term.equals(Parameter.LAG)) {
      return g;
    }
    Matcher time = TIME_TERM.matcher(inner(term));
    return time.matches() && time.group(2).startsWith("y")
        ? Integer.parseInt(time.group(2).substring(1)) - 1
        : -1;
  }

  /** Returns F, such that a term with a {@link #source} is F·y plus given initial values. */
  SimpleMatrix operator(int g, String term) {
    Matcher time = TIME_TERM.matcher(inner(term));
    if (!time.matches()) {
      return weights(Role.LAG, g);
    }
    SimpleMatrix shift = new SimpleMatrix(size(), size());
    for (int i = 0; i < size(); i++) {
      int earlier = cells.indexOf(earlier(cells.get(i), time));
      if (earlier >= 0) {
        shift.set(i, earlier, 1);
      }
    }
    return term.startsWith("W(") ? Dense.times(weights(Role.DURBIN, g), shift) : shift;
  }

  /** Returns a dummy for each level of the factors, less those that repeat others. */
  List<SimpleMatrix> dummies(List<String> factors) {
    List<SimpleMatrix> all = new ArrayList<>();
    for (String factor : factors) {
      double[] levels = values(factor, cells).getDDRM().getData();
      Arrays.stream(levels)
          .distinct()
          .forEach(level -> all.add(Dense.of(size(), 1, (i, j) -> levels[i] == level ? 1.0 : 0)));
    }
    return Dense.independent(all);
  }

  /** Returns a term without its W. */
  static String inner(String term) {
    return term.startsWith("W(") ? term.substring(2, term.length() - 1) : term;
  }

  private double value(String term, Cell cell) {
    Matcher time = TIME_TERM.matcher(term);
    if (time.matches()) {
      double before = value(time.group(2), earlier(cell, time));
      return time.group(1).equals("L") ? before : value(time.group(2), cell) - before;
    }
    return switch (term) {
      case Parameter.INTERCEPT -> 1;
      case "id" -> cell.unit;
      case "t" -> cell.period;
      default ->
          cell.period < 0
              ? Double.NaN
              : Objects.requireNonNull(variables.get(term), term).get(cell.unit, cell.period);
    };
  }

  private static Cell earlier(Cell cell, Matcher time) {
    return new Cell(
        cell.unit, cell.period - (time.group(3) == null ? 1 : Integer.parseInt(time.group(3))));
  }
}
