package org.spatialsur.internal.spatial.operator;

import java.util.List;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.TraceMoments;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.stats.Vectors;

/** A weights matrix in an engine's memory: products with W and solves with {@code I − cW}. */
public final class ResidentOperator {
  /** More steps than this cost more than a factorisation, where one is affordable. */
  private static final int MOST_STEPS_BEFORE_FACTORISING = 3_000;

  private static final int MOST_UNITS_TO_FACTORISE = 200_000;
  private static final int MOST_STEPS = 100_000;

  /** An asymmetric W's error may grow for a while before it falls. */
  private static final double ASYMMETRY_MARGIN = 0.03;

  private final ComputeEngine engine;
  private final SpatialOperator operator;
  private final Runnable beforeSolve;
  private final boolean isTransposed;
  private final Lazy<DeviceMatrix> matrix;
  private final Lazy<DeviceMatrix> similar;
  private final Lazy<ResidentOperator> transposed;
  private int firstWorkingEllipse;

  /** Prepares the operator for the engine; it is uploaded when first used. */
  public ResidentOperator(ComputeEngine engine, SpatialOperator operator) {
    this(engine, operator, () -> {});
  }

  /** As above; {@code beforeSolve} runs before each solve, and may throw to cancel. */
  public ResidentOperator(ComputeEngine engine, SpatialOperator operator, Runnable beforeSolve) {
    this(engine, operator, beforeSolve, false);
  }

  private ResidentOperator(
      ComputeEngine engine, SpatialOperator operator, Runnable beforeSolve, boolean isTransposed) {
    this.beforeSolve = beforeSolve;
    this.engine = engine;
    this.operator = operator;
    this.isTransposed = isTransposed;
    matrix =
        new Lazy<>(() -> engine.upload(isTransposed ? operator.transposed() : operator.matrix()));
    similar = new Lazy<>(() -> engine.upload(operator.similar()));
    transposed =
        new Lazy<>(() -> new ResidentOperator(engine, operator, beforeSolve, !isTransposed));
  }

  /** Returns what is known about W. */
  public SpatialOperator operator() {
    return operator;
  }

  /** Returns the operator of W'. */
  public ResidentOperator transposed() {
    return transposed.get();
  }

  /** Returns {@code alpha·W·x + beta·x}. */
  public Block multiply(double alpha, Block x, double beta) {
    return engine.multiply(matrix.get(), alpha, x, beta);
  }

  /** Returns {@code (I − cW)⁻¹·rightHandSide} to about the given relative error. */
  public Block solve(double c, Block rightHandSide, double tolerance) {
    if (c == 0) {
      return multiply(0, rightHandSide, 1);
    }
    beforeSolve.run();
    boolean certain = operator.hasRealSpectrum();
    boolean canFactorise = operator.size() <= MOST_UNITS_TO_FACTORISE;
    List<Ellipse> ellipses = Ellipse.candidates(operator);
    for (int i = firstWorkingEllipse; i < ellipses.size(); i++) {
      long steps = ellipses.get(i).stepsFor(c, certain ? tolerance : ASYMMETRY_MARGIN * tolerance);
      if (steps > (canFactorise ? MOST_STEPS_BEFORE_FACTORISING : MOST_STEPS)) {
        break;
      }
      Block solution =
          engine.solve(matrix.get(), rightHandSide, ellipses.get(i).iteration(c, (int) steps));
      if (certain || solves(c, solution, rightHandSide, tolerance)) {
        return solution;
      }
      solution.close();
      firstWorkingEllipse = Math.min(i + 1, ellipses.size() - 1);
    }
    if (!canFactorise) {
      throw new EstimationException(
          "A spatial parameter, "
              + c
              + ", is too close to the end of its range for a map of this size."
              + " Try another model, or "
              + Option.NO_STANDARD_ERRORS
              + ".");
    }
    double[] solution =
        operator
            .factorizer()
            .solve(
                isTransposed ? operator.matrix() : operator.transposed(),
                c,
                engine.download(rightHandSide));
    return engine.upload(
        rightHandSide.rows(), rightHandSide.periods(), rightHandSide.columns(), solution);
  }

  /** Returns {@code K(c)·x = W(I − cW)⁻¹·x}. */
  public Block kernel(double c, Block x, double tolerance) {
    if (c == 0) {
      return multiply(1, x, 0);
    }
    try (Block solved = solve(c, x, tolerance)) {
      return multiply(1, solved, 0);
    }
  }

  public TraceMoments traceMoments(Recurrence basis, Probes probes) {
    boolean symmetric = operator.hasRealSpectrum();
    return engine.traceMoments((symmetric ? similar : matrix).get(), basis, probes, symmetric);
  }

  private boolean solves(double c, Block solution, Block rightHandSide, double tolerance) {
    try (Block product = multiply(-c, solution, 1)) {
      double[] given = engine.download(rightHandSide);
      double[] residual = engine.download(product);
      Vectors.add(residual, -1, given);
      return Vectors.norm(residual) <= Math.max(10 * tolerance, 1e-11) * Vectors.norm(given);
    }
  }
}
