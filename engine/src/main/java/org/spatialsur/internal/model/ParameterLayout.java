package org.spatialsur.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Parameter;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The parameter vector θ of a system: all working coefficients, then a lag for each equation, then
 * an error parameter for each. A model without lags or errors holds them at zero. The equations'
 * working columns are numbered one after another.
 */
public final class ParameterLayout {
  private final List<EquationBasis> bases;
  private final int[] firstCoefficient;
  private final int[] equationOf;

  /** Lays out the equations' parameters. */
  public ParameterLayout(List<EquationBasis> bases) {
    this.bases = List.copyOf(bases);
    firstCoefficient = new int[bases.size() + 1];
    for (int g = 0; g < bases.size(); g++) {
      firstCoefficient[g + 1] = firstCoefficient[g] + bases.get(g).predictors().size();
    }
    equationOf = new int[size()];
    for (int g = 0; g < bases.size(); g++) {
      Arrays.fill(equationOf, firstCoefficient[g], firstCoefficient[g + 1], g);
      equationOf[lag(g)] = g;
      equationOf[error(g)] = g;
    }
  }

  /** Returns the equations. */
  public List<EquationBasis> bases() {
    return bases;
  }

  /** Returns the number of equations. */
  public int equations() {
    return bases.size();
  }

  /** Returns the number of coefficients, which is also the index of the first lag. */
  public int coefficients() {
    return firstCoefficient[bases.size()];
  }

  /** Returns the length of θ, which is also the number of working columns. */
  public int size() {
    return coefficients() + 2 * equations();
  }

  /** Returns the index of an equation's j-th coefficient. */
  public int coefficient(int equation, int j) {
    return firstCoefficient[equation] + j;
  }

  /** Returns the index of an equation's lag. */
  public int lag(int equation) {
    return coefficients() + equation;
  }

  /** Returns the index of an equation's error parameter. */
  public int error(int equation) {
    return coefficients() + equations() + equation;
  }

  /** Whether the parameter is a lag or an error parameter. */
  public boolean isSpatial(int a) {
    return a >= coefficients();
  }

  /** Whether the parameter is an error parameter. */
  public boolean isError(int a) {
    return a >= error(0);
  }

  /** Returns a parameter's equation. */
  public int equation(int a) {
    return equationOf[a];
  }

  /** Returns the equation of each of some parameters. */
  public int[] equations(int[] parameters) {
    int[] equations = new int[parameters.length];
    for (int i = 0; i < equations.length; i++) {
      equations[i] = equationOf[parameters[i]];
    }
    return equations;
  }

  /** Returns an equation's coefficients, its lag and its error parameter. */
  public int[] parametersOf(int equation) {
    int count = bases.get(equation).predictors().size();
    int[] parameters = new int[count + 2];
    for (int j = 0; j < count; j++) {
      parameters[j] = coefficient(equation, j);
    }
    parameters[count] = lag(equation);
    parameters[count + 1] = error(equation);
    return parameters;
  }

  /** Returns a parameter's term. */
  public String term(int a) {
    if (isSpatial(a)) {
      return isError(a) ? Parameter.ERROR : Parameter.LAG;
    }
    return predictor(a).name();
  }

  /** Returns a coefficient's column. */
  public Predictor predictor(int a) {
    return bases.get(equation(a)).predictors().get(a - firstCoefficient[equation(a)]);
  }

  /** Returns {@code EQUATION:TERM}. */
  public String name(int a) {
    return bases.get(equation(a)).name() + ":" + term(a);
  }

  /** Returns the parameters of a model with or without lags and errors. */
  public int[] present(boolean lags, boolean errors) {
    return IntStream.range(0, size())
        .filter(a -> !isSpatial(a) || (isError(a) ? errors : lags))
        .toArray();
  }

  /** Returns an equation's first working column; one past the last equation gives their number. */
  public int firstColumn(int equation) {
    return firstCoefficient[equation] + EquationBasis.FIRST_PREDICTOR * equation;
  }

  /** Returns the working column that a coefficient or a lag multiplies. */
  public int column(int a) {
    int g = equation(a);
    return firstColumn(g)
        + (isSpatial(a)
            ? EquationBasis.LAGGED_OUTCOME
            : EquationBasis.FIRST_PREDICTOR + a - firstCoefficient[g]);
  }

  /** Returns each working column's weight in its equation's disturbance: 1, −lag and −β. */
  public double[] weights(double[] theta) {
    double[] weights = new double[size()];
    for (int g = 0; g < equations(); g++) {
      weights[firstColumn(g)] = 1;
    }
    for (int a = 0; a < error(0); a++) {
      weights[column(a)] = -theta[a];
    }
    return weights;
  }

  /**
   * Returns the weights with a column for each equation, and zeros in the other equations' rows.
   */
  public DMatrixRMaj weightsByEquation(double[] theta) {
    double[] weights = weights(theta);
    DMatrixRMaj byEquation = new DMatrixRMaj(size(), equations());
    for (int g = 0; g < equations(); g++) {
      for (int i = firstColumn(g); i < firstColumn(g + 1); i++) {
        byEquation.set(i, g, weights[i]);
      }
    }
    return byEquation;
  }

  /** Returns the lags and then the error parameters. */
  public double[] spatial(double[] theta) {
    return Arrays.copyOfRange(theta, coefficients(), size());
  }

  /** Returns the error parameters. */
  public double[] errors(double[] theta) {
    return Arrays.copyOfRange(theta, error(0), size());
  }

  /** Returns the derivatives of one original parameter in the working ones. */
  public double[] gradientOfOriginal(int a) {
    if (isSpatial(a)) {
      return Vectors.unit(size(), a);
    }
    int g = equation(a);
    EquationBasis basis = bases.get(g);
    int term = column(a) - firstColumn(g);
    double[] gradient = new double[size()];
    gradient[lag(g)] = basis.scale() * basis.mixing()[EquationBasis.LAGGED_OUTCOME][term];
    for (int j = 0; j < basis.predictors().size(); j++) {
      gradient[coefficient(g, j)] =
          basis.scale() * basis.mixing()[EquationBasis.FIRST_PREDICTOR + j][term];
    }
    return gradient;
  }

  /** Returns one parameter in the data's units. */
  public double original(int a, double[] theta) {
    if (isSpatial(a)) {
      return theta[a];
    }
    EquationBasis basis = bases.get(equation(a));
    double leastSquares =
        -basis.scale()
            * basis.mixing()[EquationBasis.OUTCOME][column(a) - firstColumn(equation(a))];
    return leastSquares + Vectors.dot(gradientOfOriginal(a), theta);
  }

  /** Returns the θ of given original parameters, by back substitution. */
  public double[] working(double[] original) {
    double[] theta = original.clone();
    Arrays.fill(theta, 0, coefficients(), 0);
    for (int a = coefficients() - 1; a >= 0; a--) {
      theta[a] = (original[a] - original(a, theta)) / gradientOfOriginal(a)[a];
    }
    return theta;
  }

  /** Returns a covariance across equations in the data's units. */
  public DMatrixRMaj original(DMatrixRMaj covariance) {
    return Symmetric.of(
        equations(), (g, h) -> covariance.get(g, h) * bases.get(g).scale() * bases.get(h).scale());
  }
}
