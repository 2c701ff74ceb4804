package org.spatialsur.internal.impacts.dynamic;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.stats.Vectors;

/** Van der Vorst's stabilised biconjugate gradients, restarted from the true residual. */
final class BiCgStab {
  private static final int ROUNDS = 8;
  private static final int STEPS = 250;

  private BiCgStab() {}

  /** Returns x with {@code ‖b − Mx‖ ≤ tolerance·‖b‖}, or nothing if none was found. */
  static Optional<double[]> solve(UnaryOperator<double[]> matrix, double[] b, double tolerance) {
    double goal = tolerance * Vectors.norm(b);
    double[] x = new double[b.length];
    double[] residual = b.clone();
    for (int round = 0; round < ROUNDS && Vectors.norm(residual) > goal; round++) {
      improve(matrix, x, residual, goal / 2);
      residual = Vectors.plus(b, -1, matrix.apply(x));
    }
    return Vectors.norm(residual) <= goal ? Optional.of(x) : Optional.empty();
  }

  private static void improve(UnaryOperator<double[]> matrix, double[] x, double[] r, double goal) {
    // The residual itself, the usual choice, soon breaks down if it is nearly an eigenvector.
    double[] shadow = new SplittableRandom(0).doubles(r.length, -1, 1).toArray();
    double[] p = r.clone();
    double rho = Vectors.dot(shadow, r);
    for (int step = 0; step < STEPS && Vectors.norm(r) > goal; step++) {
      double[] v = matrix.apply(p);
      double alpha = rho / Vectors.dot(shadow, v);
      if (!Double.isFinite(alpha)) {
        return;
      }
      Vectors.add(x, alpha, p);
      Vectors.add(r, -alpha, v);
      double[] t = matrix.apply(r);
      double omega = Vectors.dot(t, r) / Vectors.dot(t, t);
      if (!Double.isFinite(omega) || omega == 0) {
        return;
      }
      Vectors.add(x, omega, r);
      Vectors.add(r, -omega, t);
      double next = Vectors.dot(shadow, r);
      Vectors.add(p, -omega, v);
      p = Vectors.plus(r, next / rho * alpha / omega, p);
      rho = next;
    }
  }
}
