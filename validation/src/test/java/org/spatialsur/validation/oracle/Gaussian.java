package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.simple.SimpleMatrix;

/** Normal outcomes, given by their mean and covariance alone and differentiated numerically. */
abstract class Gaussian {
  private static final double STEP = 2e-6;

  abstract SimpleMatrix outcomes();

  abstract SimpleMatrix mean(Values values);

  abstract SimpleMatrix covariance(Values values);

  double logLikelihood(Values values) {
    return new Spread(covariance(values)).logDensity(outcomes().minus(mean(values)));
  }

  /**
   * Returns central differences of the density, and the expected information {@code μ_a'V⁻¹μ_b +
   * ½·tr(V⁻¹V_a·V⁻¹V_b)} from central differences of the mean μ and the covariance V.
   */
  Derivatives derivatives(Values values) {
    List<String> names = values.names();
    Spread centre = new Spread(covariance(values));
    SimpleMatrix precision = centre.matrix.invert();
    SimpleMatrix score = new SimpleMatrix(names.size(), 1);
    List<SimpleMatrix> meanSlopes = new ArrayList<>();
    Map<Integer, SimpleMatrix> spreadSlopes = new HashMap<>();
    for (int a = 0; a < names.size(); a++) {
      Values up = values.plus(names.get(a), STEP);
      Values down = values.plus(names.get(a), -STEP);
      boolean movesSpread = !Values.isCoefficient(names.get(a));
      Spread above = movesSpread ? new Spread(covariance(up)) : centre;
      Spread below = movesSpread ? new Spread(covariance(down)) : centre;
      SimpleMatrix meanAbove = mean(up);
      SimpleMatrix meanBelow = mean(down);
      score.set(
          a,
          (above.logDensity(outcomes().minus(meanAbove))
                  - below.logDensity(outcomes().minus(meanBelow)))
              / (2 * STEP));
      meanSlopes.add(meanAbove.minus(meanBelow).divide(2 * STEP));
      if (movesSpread) {
        spreadSlopes.put(a, precision.mult(above.matrix.minus(below.matrix).divide(2 * STEP)));
      }
    }
    SimpleMatrix slopes = Dense.sideBySide(meanSlopes);
    SimpleMatrix information = slopes.transpose().mult(precision).mult(slopes);
    spreadSlopes.forEach(
        (a, first) -> {
          SimpleMatrix transposed = first.transpose();
          spreadSlopes.forEach(
              (b, second) ->
                  information.set(
                      a,
                      b,
                      information.get(a, b) + transposed.elementMult(second).elementSum() / 2));
        });
    return new Derivatives(
        names, centre.logDensity(outcomes().minus(mean(values))), score, information);
  }

  /** A covariance matrix with its Cholesky factor. */
  private static final class Spread {
    private final SimpleMatrix matrix;
    private final SimpleMatrix root;

    Spread(SimpleMatrix matrix) {
      this.matrix = matrix;
      root = Dense.cholesky(matrix);
    }

    double logDensity(SimpleMatrix deviation) {
      double[] white = deviation.getDDRM().getData().clone();
      TriangularSolver_DDRM.solveL(root.getDDRM().getData(), white, white.length);
      return IntStream.range(0, white.length)
          .mapToDouble(
              i -> -Math.log(root.get(i, i)) - (Math.log(2 * Math.PI) + white[i] * white[i]) / 2)
          .sum();
    }
  }
}
