package org.spatialsur.internal.optimize;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.Hessian;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.Score;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Newton's method on exact derivatives, damped where the likelihood is not concave. Distances are
 * Newton decrements, and so in standard errors.
 *
 * @param beforeStep runs before each step, and may throw to cancel
 */
public record Newton(double tolerance, int iterationLimit, Runnable beforeStep) {
  /** A spatial parameter with less slack than this is at its bound. */
  public static final double AT_BOUND = 1e-6;

  /** A step goes at most this share of the way to a bound. */
  private static final double REACH = 0.75;

  /** Within this distance a step gains less than rounding may hide, so it is taken on trust. */
  private static final double TRUSTED = 0.01;

  private static final int MOST_TRUSTED_STEPS = 6;
  private static final double ACCEPTABLE_FLOOR = 1e-3;
  private static final int MOST_HALVINGS = 40;
  private static final double DEFINITE = 1e-13;

  private record Step(double[] direction, double distance, boolean concave) {}

  /**
   * Climbs from a start: first in the coefficients alone, until within a standard error, then in
   * all.
   */
  public Climb maximise(LikelihoodPoint start, ParameterSpace space) {
    return maximise(start, space, point -> false);
  }

  /** The same; {@code known} tells whether a point is at a maximum that was found before. */
  Climb maximise(LikelihoodPoint start, ParameterSpace space, Predicate<LikelihoodPoint> known) {
    ParameterSpace coefficients = space.holding(start.likelihood().layout()::isSpatial);
    boolean alone = coefficients.dimension() == space.dimension();
    return climb(
        alone
            ? start
            : new Newton(1, iterationLimit, beforeStep).climb(start, coefficients).point(),
        space,
        known);
  }

  /** Climbs in all the directions of the space. */
  public Climb climb(LikelihoodPoint start, ParameterSpace space) {
    return climb(start, space, point -> false);
  }

  private Climb climb(
      LikelihoodPoint start, ParameterSpace space, Predicate<LikelihoodPoint> known) {
    List<Convergence.Iteration> path = new ArrayList<>();
    LikelihoodPoint point = start;
    int trustedSteps = 0;
    StepSolver solver = new StepSolver(space.dimension());
    while (true) {
      beforeStep.run();
      if (point.atPole().isPresent()) {
        return new Climb(point, Climb.Stop.POLE, path);
      }
      Step step = stepWithinBounds(point, space, solver);
      boolean last =
          step.distance() <= Math.min(tolerance, TRUSTED) || trustedSteps >= MOST_TRUSTED_STEPS;
      // Only a factorisation tells a maximum from a saddle.
      if (last && !known.test(point) && solver.stopIterating()) {
        step = stepWithinBounds(point, space, solver);
      }
      path.add(new Convergence.Iteration(point.logLikelihood(), step.distance()));
      if (step.distance() <= tolerance) {
        return new Climb(point, Climb.Stop.CONVERGED, path);
      }
      if (trustedSteps >= MOST_TRUSTED_STEPS && step.distance() < ACCEPTABLE_FLOOR) {
        return new Climb(point, Climb.Stop.ROUNDING, path);
      }
      if (path.size() > iterationLimit) {
        return new Climb(point, Climb.Stop.ITERATION_LIMIT, path);
      }
      double length = longestStep(point.likelihood(), point.theta(), step.direction());
      boolean trusted = step.concave() && step.distance() < TRUSTED && length == 1;
      trustedSteps = trusted ? trustedSteps + 1 : 0;
      Optional<LikelihoodPoint> next = search(point, step, length, trusted);
      if (next.isEmpty()) {
        return new Climb(
            point,
            step.distance() < ACCEPTABLE_FLOOR ? Climb.Stop.ROUNDING : Climb.Stop.STUCK,
            path);
      }
      point = next.get();
    }
  }

  private static Optional<LikelihoodPoint> search(
      LikelihoodPoint point, Step step, double longest, boolean trusted) {
    double length = longest;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      Optional<LikelihoodPoint> trial =
          point.likelihood().at(Vectors.plus(point.theta(), length, step.direction()));
      if (trial.isPresent() && (trusted || trial.get().logLikelihood() > point.logLikelihood())) {
        return trial;
      }
    }
    return Optional.empty();
  }

  /** Holds any parameter that is at its bound and would move further out. */
  private static Step stepWithinBounds(
      LikelihoodPoint point, ParameterSpace space, StepSolver solver) {
    Step step = step(point, space, solver);
    ConcentratedLikelihood likelihood = point.likelihood();
    for (int a : space.free()) {
      double value = point.theta()[a];
      if (likelihood.layout().isSpatial(a)
          && value * step.direction()[a] > 0
          && likelihood.range(a).slack(value) < AT_BOUND) {
        return stepWithinBounds(point, space.holding(b -> b == a), solver);
      }
    }
    return step;
  }

  private static Step step(LikelihoodPoint point, ParameterSpace space, StepSolver solver) {
    int size = point.theta().length;
    if (space.dimension() == 0) {
      return new Step(new double[size], 0, true);
    }
    double[] score = space.reduce(Score.at(point, space.free()));
    double[][] curvature = space.reduceUpper(Hessian.concentratedRows(point, space.free()));
    double observations = point.likelihood().observations();
    Optional<double[]> solved = solver.solve(curvature, 0, DEFINITE, score);
    boolean concave = solved.isPresent();
    // In working units each parameter's curvature is of the order of the number of observations.
    for (double damping = 1e-3 * observations; solved.isEmpty(); damping *= 4) {
      if (!Double.isFinite(damping)) {
        return new Step(new double[size], Double.POSITIVE_INFINITY, false);
      }
      solved = solver.solve(curvature, damping, 1e-3, score);
    }
    double[] direction = solved.get();
    double distance = Math.sqrt(Vectors.dot(score, direction));
    if (!concave && distance < TRUSTED) {
      Symmetric.Eigen eigen = Symmetric.eigen(Symmetric.ofUpper(curvature));
      int least =
          IntStream.range(0, score.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> eigen.values()[i]))
              .orElseThrow();
      if (eigen.values()[least] < -1e-7 * observations) {
        // A saddle: leave it along the direction that curves upward.
        double[] upward = CommonOps_DDRM.extractColumn(eigen.vectors(), least, null).data;
        return new Step(
            space.expand(
                Vectors.times(Math.copySign(0.1, Vectors.dot(upward, score)), upward), size),
            1,
            false);
      }
    }
    return new Step(space.expand(direction, size), distance, concave);
  }

  /** Returns the share of a step, at most all, that keeps the spatial parameters well in range. */
  public static double longestStep(
      ConcentratedLikelihood likelihood, double[] theta, double[] direction) {
    double length = 1;
    for (int a = likelihood.layout().coefficients(); a < theta.length; a++) {
      if (direction[a] != 0) {
        Range range = likelihood.range(a);
        length =
            Math.min(
                length,
                REACH
                    * ((direction[a] > 0 ? range.upper() : range.lower()) - theta[a])
                    / direction[a]);
      }
    }
    return length;
  }
}
