package org.spatialsur.internal.spatial.operator;

import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Vectors;

/** Bounds the extreme eigenvalues of a symmetric matrix, given by its rows' products. */
final class Lanczos {
  private static final int CHECK_EVERY = 16;
  private static final double SETTLED = 1e-12;
  private static final int BISECTIONS = 64;

  /** Row i of the matrix times a vector. */
  @FunctionalInterface
  interface Rows {
    double times(int i, double[] x);
  }

  /**
   * An estimate from inside the spectrum.
   *
   * @param margin how far beyond it the true end may lie
   */
  record End(double value, double margin) {}

  private Lanczos() {}

  /** Estimates the largest eigenvalue of a matrix that is about as full as the pattern. */
  static End largest(SparseMatrix pattern, Rows matrix, int stepLimit, int threads) {
    int size = pattern.size();
    double[] diagonal = new double[stepLimit];
    double[] offDiagonal = new double[stepLimit + 1];
    double[] current = start(size);
    double[] previous = new double[size];
    double length = Vectors.norm(current);
    double previousLength = 1;
    double checked = Double.NaN;
    for (int step = 0; step < stepLimit; step++) {
      double[] x = current;
      Rows rows = pattern.isDense() ? shared(matrix, x, threads) : matrix;
      double[] next = previous;
      double back = offDiagonal[step];
      // The vectors are kept unscaled, which saves a pass: x has length 1 / scale.
      double scale = 1 / length;
      double backScale = back / previousLength;
      double alpha =
          scale
              * SparseMatrices.sumOverRows(
                  threads, size, (from, to) -> multiply(rows, x, scale, backScale, next, from, to));
      previousLength = length;
      length =
          Math.sqrt(
              SparseMatrices.sumOverRows(
                  threads, size, (from, to) -> subtract(next, alpha * scale, x, from, to)));
      diagonal[step] = alpha;
      offDiagonal[step + 1] = length;
      previous = x;
      current = next;
      boolean exhausted = offDiagonal[step + 1] <= 1e-10 * (Math.abs(diagonal[step]) + back);
      if (exhausted || (step + 1) % CHECK_EVERY == 0) {
        double value = largestOfTridiagonal(diagonal, offDiagonal, step + 1);
        if (exhausted || Math.abs(value - checked) <= SETTLED * Math.abs(value)) {
          return new End(value, 1e-9 * Math.abs(value));
        }
        checked = value;
      }
    }
    // The error from a random start falls as (ln N / 2k)² of the spectrum's width.
    double value = largestOfTridiagonal(diagonal, offDiagonal, stepLimit);
    double share = Math.pow(Math.log(size) / (2.0 * stepLimit), 2);
    return new End(value, share * 4 * offDiagonal[stepLimit]);
  }

  /** Takes the product in advance: a dense matrix has too few rows for the sums to share out. */
  private static Rows shared(Rows rows, double[] x, int threads) {
    double[] product = new double[x.length];
    Parallel.forEach(threads, x.length, i -> product[i] = rows.times(i, x));
    return (i, same) -> product[i];
  }

  private static double[] start(int size) {
    double[] x = new double[size];
    int[] words = new int[4];
    for (int i = 0; i < size; i++) {
      if (i % 4 == 0) {
        Philox.generate(0, Philox.SIGN_STREAM, i, -1, words);
      }
      x[i] = Philox.uniform(words[i % 4]) - 0.5;
    }
    return x;
  }

  /**
   * Sets {@code next = scale·Ax − back·next} on some rows, and returns their part of {@code
   * x·next}.
   */
  private static double multiply(
      Rows rows, double[] x, double scale, double back, double[] next, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      next[i] = scale * rows.times(i, x) - back * next[i];
      sum += x[i] * next[i];
    }
    return sum;
  }

  /** Subtracts a multiple of x on some rows, and returns their part of the squared length. */
  private static double subtract(double[] next, double multiple, double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      next[i] -= multiple * x[i];
      sum += next[i] * next[i];
    }
    return sum;
  }

  /** Bisects on the shift that makes {@code shift·I − T} positive definite. */
  private static double largestOfTridiagonal(double[] diagonal, double[] offDiagonal, int size) {
    double high = 0;
    for (int i = 0; i < size; i++) {
      high = Math.max(high, Math.abs(diagonal[i]) + offDiagonal[i] + offDiagonal[i + 1]);
    }
    double low = -high;
    for (int round = 0; round < BISECTIONS; round++) {
      double shift = (low + high) / 2;
      double pivot = 1;
      for (int i = 0; i < size && pivot > 0; i++) {
        pivot = shift - diagonal[i] - offDiagonal[i] * offDiagonal[i] / pivot;
      }
      if (pivot > 0) {
        high = shift;
      } else {
        low = shift;
      }
    }
    return high;
  }
}
