package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Fit;
import org.spatialsur.Parameter;

/**
 * The covariance of generalised or three-stage least squares from explicit dummies and Kronecker
 * products, with a weight for each pair of observations.
 */
final class PairwiseSandwich {
  private final Panel panel;
  private final Stack stack;
  private final Values values;
  private final int equations;
  private final List<Stack.Cell> cells;

  /** Weights a column, and removes the effects from it. */
  private final SimpleMatrix within;

  private final List<String> names = new ArrayList<>();
  private final SimpleMatrix regressors;
  private final SimpleMatrix residuals;

  /** A fit with a lag must have shared instruments, up to the second spatial lag. */
  PairwiseSandwich(Panel panel, Fit fit) {
    this.panel = panel;
    stack = panel.stack();
    values = Values.of(fit);
    equations = fit.equations().size();
    cells =
        IntStream.range(0, panel.scenario().base.periods)
            .boxed()
            .flatMap(t -> stack.cells(t).stream())
            .toList();
    SimpleMatrix roots =
        SimpleMatrix.diag(stack.observationWeights().elementPower(0.5).getDDRM().getData());
    List<SimpleMatrix> dummies =
        stack.dummies(panel.scenario().factors()).stream().map(roots::mult).toList();
    within = SimpleMatrix.identity(cells.size()).minus(projection(dummies)).mult(roots);
    SimpleMatrix observed = Dense.blockDiagonal(equations, this::columns);
    residuals =
        Dense.stacked(equations, g -> within.mult(stack.column(g, Values.equation(g))))
            .minus(observed.mult(values.vector(names)));
    regressors =
        fit.model().hasLag()
            ? SimpleMatrix.identity(equations).kron(projection(instruments())).mult(observed)
            : observed;
  }

  private SimpleMatrix projection(List<SimpleMatrix> columns) {
    if (columns.isEmpty()) {
      return new SimpleMatrix(cells.size(), cells.size());
    }
    SimpleMatrix basis = Dense.sideBySide(Dense.independent(columns));
    return basis.mult(basis.transpose().mult(basis).invert()).mult(basis.transpose());
  }

  private SimpleMatrix columns(int g) {
    List<String> terms = new ArrayList<>(values.terms(g));
    if (panel.scenario().base.model.hasLag()) {
      terms.add(Parameter.LAG);
    }
    terms.forEach(term -> names.add(Values.name(g, term)));
    return within.mult(
        Dense.sideBySide(terms.stream().map(term -> stack.column(g, term)).toList()));
  }

  private List<SimpleMatrix> instruments() {
    List<SimpleMatrix> instruments = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      for (String term : values.terms(g)) {
        SimpleMatrix column = stack.column(g, term);
        for (int order = 0; order <= 2; order++) {
          instruments.add(within.mult(column));
          column = stack.weights(Stack.Role.LAG, g).mult(column);
        }
      }
    }
    return instruments;
  }

  /** Returns the parameters in the order of the covariance. */
  List<String> names() {
    return names;
  }

  /** Returns the weights of the pairs, from the values that two columns have at each end. */
  SimpleMatrix weights(String first, String second, ToDoubleBiFunction<double[], double[]> weight) {
    double[][] ends =
        stack.values(first, cells).concatColumns(stack.values(second, cells)).toArray2();
    return Dense.of(ends.length, ends.length, (i, j) -> weight.applyAsDouble(ends[i], ends[j]));
  }

  SimpleMatrix sameValue(String column) {
    return weights(column, column, (one, other) -> one[0] == other[0] ? 1 : 0);
  }

  /** Returns the variance of the first element of Σ, in a pooled fit. */
  double varianceOfSigma(SimpleMatrix weights) {
    SimpleMatrix squares =
        residuals
            .rows(0, cells.size())
            .elementPower(2)
            .minus(values.matrix(Values.SIGMA, equations).get(0));
    return squares.dot(weights.mult(squares)) / Math.pow(cells.size(), 2);
  }

  SimpleMatrix covariance(SimpleMatrix weights) {
    SimpleMatrix precision =
        values
            .matrix(Values.SIGMA, equations)
            .kron(SimpleMatrix.identity(cells.size()))
            .plus(values.matrix(Values.EFFECTS, equations).kron(sameValue("id")))
            .invert();
    SimpleMatrix weighted = precision.mult(residuals);
    SimpleMatrix products =
        weighted
            .mult(weighted.transpose())
            .elementMult(SimpleMatrix.ones(equations, equations).kron(weights));
    SimpleMatrix influence =
        regressors.transpose().mult(precision).mult(regressors).solve(regressors.transpose());
    return influence.mult(products).mult(influence.transpose());
  }
}
