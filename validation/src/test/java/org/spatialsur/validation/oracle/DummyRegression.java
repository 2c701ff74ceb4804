package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Parameter;

/** A fit's effects by generalised least squares on explicit dummies, with dense inverses. */
final class DummyRegression {
  /** A level of the factor that a column of {@link Stack} holds. */
  record Level(String factor, double value) {}

  final Panel panel;
  final Stack stack;
  final Values values;
  final int equations;
  final List<Stack.Cell> cells;
  final List<Level> levels = new ArrayList<>();

  /** B⁻¹ of all equations. */
  final SimpleMatrix colouring;

  /** Turns remainders into the effects of all equations. */
  final SimpleMatrix recovery;

  /** The covariance of the disturbances. */
  final SimpleMatrix spread;

  /** Normalises so that the factors after the first average zero. */
  DummyRegression(Panel panel, Fit fit, List<String> factors) {
    this.panel = panel;
    stack = panel.stack();
    values = Values.of(fit);
    equations = fit.equations().size();
    cells =
        IntStream.range(0, panel.scenario().base.periods)
            .boxed()
            .flatMap(t -> stack.cells(t).stream())
            .toList();
    for (String factor : factors) {
      Arrays.stream(stack.values(factor, cells).getDDRM().getData())
          .distinct()
          .sorted()
          .forEach(value -> levels.add(new Level(factor, value)));
    }
    colouring =
        Dense.blockDiagonal(equations, g -> colouring(g, stack.weights(Stack.Role.ERROR, g)));
    spread =
        colouring
            .mult(values.matrix(Values.SIGMA, equations).kron(stack.variances()))
            .mult(colouring.transpose());
    if (levels.isEmpty()) {
      recovery = new SimpleMatrix(0, 0);
      return;
    }
    // Effects times the root of their sizes, so that the pseudo-inverse gives the least mean
    // square.
    SimpleMatrix sizes = dummies(stack, cells).transpose().mult(stack.observationWeights());
    SimpleMatrix scaling = each(SimpleMatrix.diag(sizes.elementPower(-0.5).getDDRM().getData()));
    SimpleMatrix white = Dense.cholesky(spread).invert();
    SimpleMatrix least =
        scaling
            .mult(pseudoInverse(white.mult(each(dummies(stack, cells))).mult(scaling)))
            .mult(white);
    SimpleMatrix centring =
        Dense.of(
            levels.size(),
            levels.size(),
            (to, from) -> {
              String source = levels.get(from).factor;
              String target = levels.get(to).factor;
              double sign =
                  source.equals(factors.get(0))
                      ? 0
                      : target.equals(source) ? -1 : target.equals(factors.get(0)) ? 1 : 0;
              return (to.equals(from) ? 1 : 0)
                  + sign * sizes.get(from) / stack.observationWeights().elementSum();
            });
    recovery = each(centring).mult(least);
  }

  private static SimpleMatrix pseudoInverse(SimpleMatrix matrix) {
    var svd = matrix.svd(true);
    double[] inverted =
        Arrays.stream(svd.getSingularValues()).map(value -> value > 1e-9 ? 1 / value : 0).toArray();
    return svd.getV().mult(SimpleMatrix.diag(inverted)).mult(svd.getU().transpose());
  }

  SimpleMatrix colouring(int g, SimpleMatrix w) {
    SimpleMatrix identity = SimpleMatrix.identity(w.getNumRows());
    return panel.scenario().base.process == ErrorProcess.SMA
        ? identity.plus(values.error(g), w)
        : identity.plus(-values.error(g), w).invert();
  }

  /** Returns the same matrix for each equation. */
  SimpleMatrix each(SimpleMatrix matrix) {
    return SimpleMatrix.identity(equations).kron(matrix);
  }

  SimpleMatrix dummies(Stack source, List<Stack.Cell> at) {
    return Dense.sideBySide(
        levels.stream()
            .map(
                level -> {
                  SimpleMatrix column = source.values(level.factor, at);
                  return Dense.of(at.size(), 1, (i, j) -> column.get(i) == level.value ? 1.0 : 0);
                })
            .toList());
  }

  SimpleMatrix outcomes() {
    return Dense.stacked(equations, g -> stack.column(g, Values.equation(g)));
  }

  /** Returns {@code y − lag·Wy − Xβ}. */
  SimpleMatrix remainders(Values at) {
    return Dense.stacked(
        equations,
        g -> {
          SimpleMatrix rest =
              stack.column(g, Values.equation(g)).plus(-at.lag(g), stack.column(g, Parameter.LAG));
          for (String term : at.terms(g)) {
            rest = rest.plus(-at.get(Values.name(g, term)), stack.column(g, term));
          }
          return rest;
        });
  }

  SimpleMatrix effects(Values at) {
    return recovery.mult(remainders(at));
  }

  /** Returns the covariance that the innovations give the effects. */
  SimpleMatrix effectsCovariance() {
    return recovery.mult(spread).mult(recovery.transpose());
  }

  SimpleMatrix disturbances() {
    return levels.isEmpty()
        ? remainders(values)
        : remainders(values).minus(each(dummies(stack, cells)).mult(effects(values)));
  }

  /** Returns S, with or without the outcomes' time lags. */
  SimpleMatrix filter(Values at, boolean timeLags) {
    SimpleMatrix s =
        Dense.blockDiagonal(
            equations,
            g ->
                SimpleMatrix.identity(cells.size())
                    .plus(-at.lag(g), stack.weights(Stack.Role.LAG, g)));
    for (int g = 0; timeLags && g < equations; g++) {
      for (String term : at.terms(g)) {
        if (Stack.source(g, term) >= 0) {
          SimpleMatrix place = new SimpleMatrix(equations, equations);
          place.set(g, Stack.source(g, term), 1);
          s = s.plus(-at.get(Values.name(g, term)), place.kron(stack.operator(g, term)));
        }
      }
    }
    return s;
  }
}
