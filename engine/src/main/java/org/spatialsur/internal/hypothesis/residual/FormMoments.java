package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.spatialsur.internal.stats.Vectors;

/**
 * What the moments of {@code e'MSMe} need of a {@link CellForm} S and a residual maker M. For
 * independent errors the mean is {@code Σ diagonal_i·σ_i²}; for normal ones of one variance, the
 * variance is {@code 2σ⁴·squares}.
 *
 * @param diagonal that of MSM
 * @param squares tr MSMS
 */
record FormMoments(double[] diagonal, double squares) {
  /** Returns those of M = I. */
  static FormMoments of(CellForm form) {
    return new FormMoments(new double[form.cells()], form.squares());
  }

  /**
   * Returns those of a smaller residual maker, {@code after = before − Σ v·v'}.
   *
   * @param before the one that these moments belong to
   */
  FormMoments without(
      Stream<double[]> directions,
      CellForm form,
      UnaryOperator<double[]> before,
      UnaryOperator<double[]> after) {
    double[] left = diagonal.clone();
    double squaresLeft = squares;
    for (Iterator<double[]> each = directions.iterator(); each.hasNext(); ) {
      double[] v = each.next();
      double[] wide = before.apply(form.times(v));
      double[] narrow = after.apply(wide);
      for (int cell = 0; cell < left.length; cell++) {
        left[cell] -= v[cell] * (wide[cell] + narrow[cell]);
      }
      squaresLeft -= Vectors.dot(wide, wide) + Vectors.dot(narrow, narrow);
    }
    return new FormMoments(left, squaresLeft);
  }

  /** Returns tr MS. */
  double trace() {
    return Vectors.sum(diagonal);
  }

  /**
   * Returns the λ for which {@code Σ λ_i·ê_i²} estimates the form's mean.
   *
   * @param kept the diagonal of M
   */
  double[] centring(double[] kept) {
    double[] centring = new double[diagonal.length];
    Arrays.setAll(centring, i -> kept[i] > WithinProjection.LEAST_KEPT ? diagonal[i] / kept[i] : 0);
    return centring;
  }

  /** Returns what is left of {@link #squares} once that estimate is taken off the form. */
  double centredSquares(double[] kept) {
    return squares - Vectors.dot(diagonal, centring(kept));
  }
}
