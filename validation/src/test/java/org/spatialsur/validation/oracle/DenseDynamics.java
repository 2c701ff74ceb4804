package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * {@code A·y_t = Σ C_k·y_{t−k} + Σ B_m·x_{t−m}} in explicit matrices, read from the parameters'
 * names. The outcomes are y1, y2 and so on.
 */
record DenseDynamics(
    List<SimpleMatrix> lag, List<SimpleMatrix> durbin, Map<String, Double> values) {
  private static final int ORDER = 2;
  private static final Pattern CALL = Pattern.compile("([WLD])\\((.*?)(, 2)?\\)");

  private int units() {
    return lag.get(0).getNumRows();
  }

  /** Returns a term as a polynomial in the time lag, whose coefficients are N×N. */
  private List<SimpleMatrix> polynomial(String term, String variable, int g) {
    List<SimpleMatrix> result =
        new ArrayList<>(Collections.nCopies(ORDER + 1, new SimpleMatrix(units(), units())));
    Matcher call = CALL.matcher(term);
    if (term.equals(variable)) {
      result.set(0, SimpleMatrix.identity(units()));
    } else if (call.matches() && term.contains(variable)) {
      List<SimpleMatrix> inner = polynomial(call.group(2), variable, g);
      int back = call.group(3) == null ? 1 : 2;
      for (int m = 0; m <= ORDER; m++) {
        SimpleMatrix earlier = m >= back ? inner.get(m - back) : result.get(m);
        result.set(
            m,
            switch (call.group(1)) {
              case "W" ->
                  inner.get(m).elementMaxAbs() == 0
                      ? inner.get(m)
                      : durbin.get(g).mult(inner.get(m));
              case "L" -> earlier;
              default -> inner.get(m).minus(earlier);
            });
      }
    }
    return result;
  }

  /** Returns what a variable m periods back adds to all equations. */
  private SimpleMatrix coefficients(String variable, int m) {
    List<SimpleMatrix> blocks = new ArrayList<>();
    for (int g = 0; g < lag.size(); g++) {
      SimpleMatrix sum = new SimpleMatrix(units(), units());
      for (Map.Entry<String, Double> entry : values.entrySet()) {
        String term = entry.getKey().substring(3);
        if (entry.getKey().startsWith("y" + (g + 1) + ":")
            && term.matches("(.*\\()?" + variable + "([,)].*)?")) {
          sum = sum.plus(entry.getValue(), polynomial(term, variable, g).get(m));
        }
      }
      blocks.add(sum);
    }
    return blocks.get(0).concatRows(blocks.stream().skip(1).toArray(SimpleMatrix[]::new));
  }

  private SimpleMatrix past(int k) {
    return Dense.sideBySide(
        IntStream.range(0, lag.size()).mapToObj(h -> coefficients("y" + (h + 1), k)).toList());
  }

  private SimpleMatrix present() {
    SimpleMatrix a = SimpleMatrix.identity(units() * lag.size());
    for (int g = 0; g < lag.size(); g++) {
      double c = values.getOrDefault("y" + (g + 1) + ":(lag)", 0.0);
      a.insertIntoThis(
          g * units(), g * units(), SimpleMatrix.identity(units()).plus(-c, lag.get(g)));
    }
    return a;
  }

  SimpleMatrix longRun(String variable) {
    return present()
        .minus(past(1))
        .minus(past(2))
        .solve(
            coefficients(variable, 0)
                .plus(coefficients(variable, 1))
                .plus(coefficients(variable, 2)));
  }

  /** Runs the system from rest, with the variable higher by one from period 0 on. */
  List<SimpleMatrix> path(String variable, int horizon) {
    SimpleMatrix inverse = present().invert();
    List<SimpleMatrix> past = List.of(past(1), past(2));
    List<SimpleMatrix> path = new ArrayList<>();
    SimpleMatrix input = new SimpleMatrix(inverse.getNumRows(), units());
    for (int t = 0; t <= horizon; t++) {
      input = t <= ORDER ? input.plus(coefficients(variable, t)) : input;
      SimpleMatrix right = input;
      for (int k = 1; k <= Math.min(t, ORDER); k++) {
        right = right.plus(past.get(k - 1).mult(path.get(t - k)));
      }
      path.add(inverse.mult(right));
    }
    return path;
  }

  double largestRoot() {
    SimpleMatrix inverse = present().invert();
    SimpleMatrix companion = inverse.mult(past(1));
    if (past(2).elementMaxAbs() > 0) {
      int size = inverse.getNumRows();
      companion =
          companion
              .concatColumns(inverse.mult(past(2)))
              .concatRows(SimpleMatrix.identity(size).concatColumns(new SimpleMatrix(size, size)));
    }
    var eigen = DecompositionFactory_DDRM.eig(companion.getNumRows(), false, false);
    assertThat(eigen.decompose(companion.getDDRM())).isTrue();
    return IntStream.range(0, companion.getNumRows())
        .mapToDouble(i -> eigen.getEigenvalue(i).getMagnitude())
        .max()
        .orElseThrow();
  }

  /** Returns the direct, indirect and total impacts in one outcome's rows of a response. */
  double[] means(SimpleMatrix response, String outcome) {
    int first = (Integer.parseInt(outcome.substring(1)) - 1) * units();
    SimpleMatrix block = response.rows(first, first + units());
    double direct = block.trace() / units();
    double total = block.elementSum() / units();
    return new double[] {direct, total - direct, total};
  }
}
