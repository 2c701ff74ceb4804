package org.spatialsur.internal.recentred;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.optimize.Newton;
import org.spatialsur.internal.spatial.operator.Eigenvalues;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Newton's method for the root of the recentred score that the within estimate leads to. That root
 * is <em>stable</em>: J's eigenvalues have positive real parts there, as at a maximum. Beyond it
 * there is often an unstable one, which is no estimate. Distances are in about standard errors.
 */
final class RootSearch {
  /** Inexact traces leave no more digits than this. */
  private static final double ROUGH_TOLERANCE = 2e-3;

  /** A step this short may gain less than the solves' own errors hide. */
  private static final double ROUNDING = 0.03;

  /** Before the first anchor, this is near enough. */
  private static final double NEAR = 0.2;

  /** The least real part of a stable eigenvalue, and the one to which an unstable J is shifted. */
  private static final double STABLE = 1e-3;

  private static final double SHIFTED = 0.2;

  /** While steps shrink by this factor, J is not computed again. */
  private static final double QUICK = 0.2;

  /** A step moves the fitted values by at most this many σ. */
  private static final double LONGEST = 0.5;

  private static final int MOST_UNSTABLE_STEPS = 8;
  private static final int MOST_HALVINGS = 8;
  private static final int MOST_STEPS = 60;
  private static final int MOST_ANCHORS = 12;

  private final RecentredScore score;
  private final ParameterSpace space;
  private final Problem problem;
  private final List<Convergence.Iteration> path = new ArrayList<>();
  private Trial point;
  private Linearisation model;
  private DMatrixRMaj noise;

  /** J in whitened directions, shifted if need be so that its step leads uphill. */
  private record Linearisation(
      ScoreCurvature curvature, DMatrixRMaj whitener, DMatrixRMaj inverse, boolean stable) {}

  RootSearch(RecentredScore score, ParameterSpace space, Problem problem, Trial start) {
    this.score = score;
    this.space = space;
    this.problem = problem;
    point = start;
    model = linearise(score.firstCurvature(start), space);
    noise = model.curvature().variance().createLike();
  }

  /** Returns the step length at which the search stops. */
  double tolerance() {
    return Math.max(problem.settings().tolerance(), score.means().isExact() ? 0 : ROUGH_TOLERANCE);
  }

  /** Returns the root, or nothing if there is none near the start. */
  Optional<Trial> find() {
    Trial start = point;
    Linearisation atStart = model;
    if (score.means().startsUnanchored() && !converge(NEAR)) {
      // The rough means may lack a root that the accurate ones have.
      point = start;
      model = atStart;
    }
    for (int round = 0; round < MOST_ANCHORS; round++) {
      Trial anchor = point;
      noise = score.anchor(anchor, model.curvature(), space);
      if (!converge(tolerance())) {
        return Optional.empty();
      }
      double[] moved = Vectors.plus(point.unknowns(), -1, anchor.unknowns());
      double distance = Math.sqrt(Symmetric.quadratic(model.curvature().metric(), moved));
      if (distance <= score.means().reach()) {
        if (!score.means().isExact()) {
          double unfinished =
              Math.hypot(distance * score.means().drift(), path.get(path.size() - 1).distance());
          noise =
              CommonOps_DDRM.add(noise, unfinished * unfinished, model.curvature().metric(), null);
        }
        return Optional.of(point);
      }
    }
    return Optional.empty();
  }

  List<Convergence.Iteration> path() {
    return path;
  }

  /**
   * Returns the covariance of the errors in ψ: those of the last anchor, and of the way from it.
   */
  DMatrixRMaj noise() {
    return noise;
  }

  private boolean converge(double tolerance) {
    double[] psi = score.at(point);
    int unstableSteps = 0;
    boolean fresh = false;
    for (int count = 0; count < MOST_STEPS; count++) {
      problem.stopIfCancelled();
      double[] step = step(psi);
      double distance = Vectors.norm(step);
      path.add(new Convergence.Iteration(Double.NaN, distance));
      if (distance <= tolerance && model.stable()) {
        return true;
      }
      requireWithinLimit(count, distance);
      unstableSteps += model.stable() ? 0 : 1;
      Optional<double[]> next =
          unstableSteps > MOST_UNSTABLE_STEPS ? Optional.empty() : advance(step);
      if (next.isEmpty() && fresh) {
        return model.stable() && distance < ROUNDING;
      }
      psi = next.orElse(psi);
      fresh = next.isEmpty() || !model.stable() || Vectors.norm(step(psi)) > QUICK * distance;
      if (fresh) {
        model = linearise(score.curvature(point, false), space);
      }
    }
    return false;
  }

  private void requireWithinLimit(int steps, double distance) {
    if (steps >= problem.settings().iterationLimit()) {
      throw new EstimationException(
          "The fit did not converge within "
              + steps
              + " iterations; the next step was "
              + Numbers.brief(distance)
              + " standard errors long.\nRaise "
              + Option.MAX_ITERATIONS
              + ", or try a smaller model.");
    }
  }

  /** Moves along a step so that the next one is shorter, and returns ψ there. */
  private Optional<double[]> advance(double[] step) {
    double distance = Vectors.norm(step);
    double[] direction =
        space.expand(
            Symmetric.times(CommonOps_DDRM.transpose(model.whitener(), null), step),
            point.unknowns().length);
    double length =
        Math.min(
            Newton.longestStep(score.likelihood(), point.theta(), direction),
            LONGEST * Math.sqrt(score.likelihood().observations()) / distance);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      Optional<Trial> trial = score.settled(Vectors.plus(point.unknowns(), length, direction));
      if (trial.isPresent()) {
        double[] psi = score.at(trial.get());
        double next = Vectors.norm(step(psi));
        if (model.stable() ? next < (1 - length / 4) * distance : Double.isFinite(next)) {
          point = trial.get();
          return Optional.of(psi);
        }
      }
      if (distance < ROUNDING) {
        break;
      }
    }
    return Optional.empty();
  }

  private double[] step(double[] psi) {
    return Symmetric.times(
        model.inverse(),
        Symmetric.times(model.whitener(), space.reduce(Vectors.select(psi, space.free()))));
  }

  /**
   * No eigenvalue lies to the left of the symmetric part's least, which is far cheaper to bound.
   */
  private static boolean isSurelyStable(DMatrixRMaj slope) {
    DMatrixRMaj part =
        Symmetric.of(slope.numRows, (a, b) -> (slope.get(a, b) + slope.get(b, a)) / 2);
    return CholeskyFactor.of(Matrices.rows(part), -STABLE, 0).isPresent();
  }

  private static Linearisation linearise(ScoreCurvature curvature, ParameterSpace space) {
    DMatrixRMaj whitener = curvature.whitener(space);
    DMatrixRMaj slope =
        Symmetric.sandwich(whitener, ScoreCurvature.within(curvature.slope(), space));
    double least =
        isSurelyStable(slope)
            ? STABLE
            : Eigenvalues.of(slope.copy(), false).map(Eigenvalues::leftmost).orElse(0.0);
    for (int i = 0; least < STABLE && i < slope.numRows; i++) {
      slope.add(i, i, SHIFTED - least);
    }
    return new Linearisation(curvature, whitener, ScoreCurvature.inverse(slope), least >= STABLE);
  }
}
