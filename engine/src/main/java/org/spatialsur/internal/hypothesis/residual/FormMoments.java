package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.spatialsur.internal.effects.Grouping;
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

  /** Returns those of the M = I − P that takes off the means of groups. */
  static FormMoments within(CellForm form, Grouping groups) {
    int cells = form.cells();
    double[] shares = new double[cells];
    Arrays.setAll(shares, cell -> 1.0 / groups.sizes()[groups.codes()[cell]]);
    double[] sp = form.timesWithin(groups, shares);
    double[] centred = sp.clone();
    groups.centre(centred);
    // The diagonal of PSP is the group's mean of that of SP.
    double[] diagonal = Vectors.plus(Vectors.times(-1, sp), -1, centred);

    double[] roots = Arrays.stream(shares).map(Math::sqrt).toArray();
    double[] ones = new double[cells];
    Arrays.fill(ones, 1);
    double pss = form.squaredBlockSums(groups, roots, Grouping.of(cells, cells, i -> i), ones);
    double psps = form.squaredBlockSums(groups, roots, groups, roots);
    return new FormMoments(diagonal, form.squares() - 2 * pss + psps);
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
