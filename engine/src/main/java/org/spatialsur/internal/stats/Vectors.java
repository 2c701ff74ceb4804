package org.spatialsur.internal.stats;

import java.util.Arrays;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** Returns {@code a·b}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the Euclidean length. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns the sum. */
  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  /** Returns the mean. */
  public static double mean(double[] a) {
    return sum(a) / a.length;
  }

  /** Adds {@code multiple·x} to {@code target}, in place. */
  public static void add(double[] target, double multiple, double[] x) {
    for (int i = 0; i < x.length; i++) {
      target[i] += multiple * x[i];
    }
  }

  /** Returns {@code a + multiple·b}. */
  public static double[] plus(double[] a, double multiple, double[] b) {
    double[] sum = a.clone();
    add(sum, multiple, b);
    return sum;
  }

  /** Returns {@code multiple·a}. */
  public static double[] times(double multiple, double[] a) {
    double[] product = new double[a.length];
    add(product, multiple, a);
    return product;
  }

  /** Returns a vector of zeros with a one at the index. */
  public static double[] unit(int length, int index) {
    double[] unit = new double[length];
    unit[index] = 1;
    return unit;
  }

  /** Returns the elementwise product. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, i -> a[i] * b[i]);
    return product;
  }

  /** Returns the indices of the elements that are not zero. */
  public static int[] support(double[] a) {
    int[] indices = new int[a.length];
    int count = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] != 0) {
        indices[count++] = i;
      }
    }
    return Arrays.copyOf(indices, count);
  }

  /** Returns the elements at the given indices. */
  public static double[] select(double[] a, int[] indices) {
    double[] selected = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = a[indices[i]];
    }
    return selected;
  }
}
