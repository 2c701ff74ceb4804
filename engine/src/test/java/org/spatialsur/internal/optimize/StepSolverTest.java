package org.spatialsur.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Vectors;

class StepSolverTest {
  private static final int SIZE = 320;
  private static final double[] SCORE = new Random(6).doubles(SIZE, -1, 1).toArray();

  /** Returns the upper triangle of ones on the diagonal, and these links beside it. */
  private static double[][] chain(IntToDoubleFunction link) {
    double[][] upper = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      upper[i][i] = 1;
      if (i > 0) {
        upper[i - 1][i] = link.applyAsDouble(i);
      }
    }
    return upper;
  }

  private static double error(StepSolver solver, double[][] upper, double ridge) {
    double[] exact = CholeskyFactor.of(upper, ridge, 0).orElseThrow().solve(SCORE);
    double[] found = solver.solve(upper, ridge, 1e-13, SCORE).orElseThrow();
    return Vectors.norm(Vectors.plus(found, -1, exact)) / Vectors.norm(exact);
  }

  @Test
  void iteratesWhereThatSettlesSoon() {
    StepSolver solver = new StepSolver(SIZE);
    assertThat(error(solver, chain(i -> 0.35), 0)).isLessThan(1e-4);
    assertThat(solver.stopIterating()).isTrue();
  }

  @Test
  void factorisesWhereItDoesNot() {
    StepSolver solver = new StepSolver(SIZE);
    assertThat(error(solver, chain(i -> 0.5), 0)).isZero();
    assertThat(solver.stopIterating()).isFalse();
  }

  @Test
  void findsOneDirectionThatCurvesUpward() {
    double[][] upper = chain(i -> i == 100 ? 1.01 : 0.1);
    StepSolver solver = new StepSolver(SIZE);
    assertThat(solver.solve(upper, 0, 1e-13, SCORE)).isEmpty();
    assertThat(error(solver, upper, 0.5)).isLessThan(1e-4);
    assertThat(solver.stopIterating()).isTrue();
  }
}
