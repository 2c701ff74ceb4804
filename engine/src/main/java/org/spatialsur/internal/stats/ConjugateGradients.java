package org.spatialsur.internal.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Solves a positive semidefinite system for several right-hand sides at once (Hestenes and Stiefel,
 * 1952). They must lie in the matrix's range.
 *
 * @param preconditioner applies the inverse of a matrix that is near this one
 */
public record ConjugateGradients(UnaryOperator<Field> matrix, UnaryOperator<Field> preconditioner) {
  private static final int MOST_STEPS = 20_000;

  /**
   * Returns the solutions, or nothing if they do not settle.
   *
   * @param goals for each side, the preconditioned sum of squares at which its residual is small
   */
  public Optional<Field> solve(Field sides, double[] goals) {
    Field solution = sides.map((g, part) -> new double[part.length]);
    Field residual = sides;
    Field direction = preconditioner.apply(residual);
    double[] sizes = residual.dots(direction);
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean[] open = new boolean[sizes.length];
      boolean any = false;
      for (int j = 0; j < open.length; j++) {
        open[j] = sizes[j] > goals[j];
        any |= open[j];
      }
      if (!any) {
        return Optional.of(solution);
      }
      Field image = matrix.apply(direction);
      double[] lengths = ratios(sizes, direction.dots(image), open);
      solution = solution.plus(lengths, direction);
      residual = residual.plus(Vectors.times(-1, lengths), image);
      Field steepest = preconditioner.apply(residual);
      double[] next = residual.dots(steepest);
      direction = steepest.plus(ratios(next, sizes, open), direction);
      sizes = next;
    }
    return Optional.empty();
  }

  /** A side that has settled stands still, since further steps would only amplify rounding. */
  private static double[] ratios(double[] above, double[] below, boolean[] open) {
    double[] ratios = new double[above.length];
    Arrays.setAll(ratios, j -> open[j] ? above[j] / below[j] : 0);
    return ratios;
  }
}
