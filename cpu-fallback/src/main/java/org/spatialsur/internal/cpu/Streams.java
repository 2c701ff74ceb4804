package org.spatialsur.internal.cpu;

import java.util.Arrays;

/** Loops that use one index in every array, the only kind that the JIT compiler vectorises. */
final class Streams {
  private Streams() {}

  /** Adds {@code factor·x} to y. */
  static void addMultiple(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  /** Writes {@code factor·x} to y. */
  static void scale(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = factor * x[i];
    }
  }

  /** Does all of a step on one vector but its product with W. */
  static void advance(BlockStep step, int from, int to) {
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    double d = step.coefficients().source();
    double[] x = step.x();
    double[] previous = step.previous();
    double[] source = step.source();
    double[] y = step.y();
    for (int i = from; i < to; i++) {
      y[i] = b * x[i] + c * previous[i] + d * source[i];
    }
  }

  /** Writes the sum of {@code factors[k]·arrays[terms[k]]} to the start of an array. */
  static void combine(double[] factors, int[] terms, double[][] arrays, double[] sum, int length) {
    Arrays.fill(sum, 0, length, 0);
    int k = 0;
    for (; k + 3 < terms.length; k += 4) {
      addFour(factors, terms, k, arrays, sum, length);
    }
    for (; k < terms.length; k++) {
      addMultiple(factors[k], arrays[terms[k]], sum, 0, length);
    }
  }

  /** Adds terms k to k + 3 of such a sum. */
  static void addFour(
      double[] factors, int[] terms, int k, double[][] arrays, double[] sum, int length) {
    double a = factors[k];
    double b = factors[k + 1];
    double c = factors[k + 2];
    double d = factors[k + 3];
    double[] first = arrays[terms[k]];
    double[] second = arrays[terms[k + 1]];
    double[] third = arrays[terms[k + 2]];
    double[] fourth = arrays[terms[k + 3]];
    for (int i = 0; i < length; i++) {
      sum[i] += a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
    }
  }
}
