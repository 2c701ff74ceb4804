package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What is known of the moments beyond a series' degree.
 *
 * <p>In general they are left out, and taken to be as large as the last few. But in a round ellipse
 * the high moments come only from the real eigenvalues near its right end, and are then smooth in
 * the order k. If so, a cubic in 1/k continues them, and their error is its gap from a quadratic.
 */
final class MomentTail {
  /**
   * By this degree the complex eigenvalues of neighbours have left the later half of the orders.
   */
  private static final int LEAST_DEGREE = 64;

  private static final int TERMS = 4;

  /** The moments are continued to this multiple of the degree. */
  private static final int REACH = 8;

  /** A continuation is used if its error is below this share of the moments. */
  private static final double SMOOTH = 0.25;

  /** A continuation's usual error, times its degree squared, over a shorter series' k·moment. */
  private static final double USUAL_ERROR = 0.3;

  private final int degree;
  private final boolean complex;
  private final double largest;
  private final Optional<Continuation> continuation;

  /** The error of each continued moment. */
  private final double[] errors;

  /** Examines the mean moments of the probes that reach the degree. */
  MomentTail(double[] moments, boolean complex) {
    degree = moments.length;
    this.complex = complex;
    largest =
        Arrays.stream(moments, degree - Math.max(4, degree / 8), degree)
            .map(Math::abs)
            .max()
            .orElseThrow();
    Optional<Continuation> cubic =
        complex && degree >= LEAST_DEGREE
            ? Optional.of(Continuation.of(degree, TERMS))
            : Optional.empty();
    double[] gaps = cubic.map(fit -> gaps(fit, moments)).orElse(new double[0]);
    continuation = cubic.filter(fit -> gaps[degree] < SMOOTH * largest);
    errors = continuation.isPresent() ? gaps : new double[0];
  }

  private static double[] gaps(Continuation cubic, double[] moments) {
    int degree = moments.length;
    double[] fitted = cubic.curve(moments);
    double[] simpler = Continuation.of(degree, TERMS - 1).curve(moments);
    double misfit = 0;
    for (int k = degree - degree / 4; k < degree; k++) {
      misfit = Math.max(misfit, Math.abs(simpler[k] - moments[k]));
    }
    double[] gaps = new double[fitted.length - degree];
    for (int k = 0; k < gaps.length; k++) {
      gaps[k] = misfit + Math.abs(fitted[degree + k] - simpler[degree + k]);
    }
    return gaps;
  }

  /**
   * Returns a probe's moments with their continuation, if it reaches the degree and they have one.
   */
  double[] continued(double[] moments) {
    if (continuation.isEmpty() || moments.length < degree) {
      return moments;
    }
    double[] longer = continuation.get().curve(moments);
    System.arraycopy(moments, 0, longer, 0, degree);
    return longer;
  }

  /**
   * Bounds {@code Σ |q|^(k−1)·|error of moment k|} beyond this degree, or predicts it for another.
   */
  double bound(double q, int atDegree) {
    double sum = largest / (1 - q);
    for (int k = errors.length - 1; k >= 0; k--) {
      sum = errors[k] + q * sum;
    }
    double bound = sum * Math.pow(q, atDegree);
    // A continuation improves with the square of the degree.
    if (continuation.isPresent()) {
      return bound * Math.pow((double) degree / atDegree, 2);
    }
    return complex && degree < LEAST_DEGREE && atDegree >= LEAST_DEGREE
        ? bound * USUAL_ERROR * degree / atDegree / atDegree
        : bound;
  }

  /** A polynomial in degree / k, fitted by least squares to the later half of the moments. */
  private record Continuation(DMatrixRMaj powers, DMatrixRMaj fit) {
    static Continuation of(int degree, int terms) {
      DMatrixRMaj powers = new DMatrixRMaj(REACH * degree, terms);
      for (int k = 0; k < powers.numRows; k++) {
        double power = 1;
        for (int j = 0; j < terms; j++) {
          powers.set(k, j, power);
          power *= degree / (k + 1.0) - 1;
        }
      }
      DMatrixRMaj window = CommonOps_DDRM.extract(powers, degree / 2, degree, 0, terms);
      DMatrixRMaj fit = new DMatrixRMaj(terms, window.numRows);
      CommonOps_DDRM.pinv(window, fit);
      return new Continuation(powers, fit);
    }

    double[] curve(double[] moments) {
      double[] later = Arrays.copyOfRange(moments, moments.length - fit.numCols, moments.length);
      DMatrixRMaj coefficients =
          CommonOps_DDRM.mult(fit, DMatrixRMaj.wrap(later.length, 1, later), null);
      return CommonOps_DDRM.mult(powers, coefficients, null).data;
    }
  }
}
