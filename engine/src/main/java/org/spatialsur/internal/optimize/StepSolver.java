package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.SpareThreads;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Stretches;
import org.spatialsur.internal.stats.Vectors;

/**
 * Solves for the steps of one climb. The working columns of an equation are orthonormal, so with
 * many unknowns a few conjugate gradients mostly do what a factorisation of the curvature would.
 *
 * <p>The iteration cannot settle without meeting any direction of upward curvature in which the
 * score has a part. Only a factorisation rules out the others.
 */
final class StepSolver {
  private static final int LEAST_TO_ITERATE = 300;

  /** A factorisation costs about one product for each so many unknowns. */
  private static final int UNKNOWNS_PER_PRODUCT = 6;

  private static final double TOLERANCE = 1e-5;

  /** A product sums its rows in this many parts, whatever the number of threads. */
  private static final int PARTS = 8;

  private boolean iterating;

  StepSolver(int unknowns) {
    iterating = unknowns >= LEAST_TO_ITERATE;
  }

  /** Factorises from now on, and tells whether it did not before. */
  boolean stopIterating() {
    boolean before = iterating;
    iterating = false;
    return before;
  }

  /**
   * Solves with a matrix, given by its upper triangle, plus a ridge on its diagonal.
   *
   * @param definite returns nothing if it meets a direction that curves by less than this share of
   *     what the diagonal alone gives
   */
  Optional<double[]> solve(double[][] upper, double ridge, double definite, double[] score) {
    if (!iterating) {
      return CholeskyFactor.of(upper, ridge, definite).map(factor -> factor.solve(score));
    }
    double[] diagonal = new double[score.length];
    Arrays.setAll(diagonal, i -> upper[i][i] + ridge);
    if (!Arrays.stream(diagonal).allMatch(value -> value > 0)) {
      return Optional.empty();
    }
    double[] inverse = Arrays.stream(diagonal).map(value -> 1 / value).toArray();
    double[] solution = new double[score.length];
    double[] residual = score.clone();
    double[] direction = Vectors.product(inverse, residual);
    double size = Vectors.dot(residual, direction);
    double goal = TOLERANCE * TOLERANCE * size;
    for (int step = 0; step < score.length / UNKNOWNS_PER_PRODUCT; step++) {
      if (size <= goal) {
        return Optional.of(solution);
      }
      double[] image = times(upper, diagonal, direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > definite * Vectors.dot(direction, Vectors.product(diagonal, direction)))) {
        return Optional.empty();
      }
      Vectors.add(solution, size / curvature, direction);
      Vectors.add(residual, -size / curvature, image);
      double[] steepest = Vectors.product(inverse, residual);
      double next = Vectors.dot(residual, steepest);
      direction = Vectors.plus(steepest, next / size, direction);
      size = next;
    }
    stopIterating();
    return solve(upper, ridge, definite, score);
  }

  private static double[] times(double[][] upper, double[] diagonal, double[] x) {
    double[][] parts = new double[PARTS][x.length];
    Parallel.forEach(
        SpareThreads.forWork((double) x.length * x.length),
        PARTS,
        part -> {
          for (int i = part; i < x.length; i += PARTS) {
            Stretches.add(parts[part], x[i], upper[i], i + 1, x.length);
            parts[part][i] += Stretches.dot(upper[i], x, i + 1, x.length);
          }
        });
    double[] product = Vectors.product(diagonal, x);
    Arrays.stream(parts).forEach(part -> Vectors.add(product, 1, part));
    return product;
  }
}
