package org.spatialsur.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The design of a generated data set: three equations {@code y = lag·Wy + 1 + xa − xb + 0.5·xc +
 * u}, {@code u = error·Wu + e}, with standard normal regressors of their own, and innovations of
 * variance 1 and correlation 0.5. A panel adds unit effects with the same distribution to the
 * innovations.
 *
 * @param nearest whether W joins six nearest neighbours, or else Delaunay neighbours
 */
record LargeCase(boolean nearest, int units, int periods, double[] lags, double[] errors) {
  static final int EQUATIONS = 3;
  static final int REGRESSORS = 3;

  private static final double[] SLOPES = {1, -1, 0.5};
  private static final Pattern NAME =
      Pattern.compile("(delaunay|knn)-([1-9]\\d{1,7})(|-strong|-sarar|-panel)");

  /** Reads a name such as {@code delaunay-10000} or {@code knn-1000000-strong}. */
  static LargeCase named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException("The case " + name + " is not of the form " + NAME);
    }
    String variant = parts.group(3);
    boolean panel = variant.equals("-panel");
    return new LargeCase(
        parts.group(1).equals("knn"),
        Integer.parseInt(parts.group(2)),
        panel ? 10 : 1,
        new double[] {0.4, variant.equals("-strong") ? 0.99 : 0.85, -0.3},
        panel || variant.equals("-sarar") ? new double[] {0.3, -0.2, 0.5} : new double[EQUATIONS]);
  }

  int[][] neighbours(PointMap map) {
    return nearest ? map.nearest(6) : map.delaunay();
  }

  /** Returns what a unit adds to each equation's innovation in every period. */
  double[][] unitEffects(Random random) {
    return periods > 1 ? correlatedNormals(random) : new double[EQUATIONS][units];
  }

  /** Returns one period's columns: the outcomes, then each equation's regressors. */
  double[][] period(int[][] neighbours, double[][] unitEffects, Random random) {
    double[][] columns = new double[EQUATIONS * (1 + REGRESSORS)][];
    double[][] innovations = correlatedNormals(random);
    for (int g = 0; g < EQUATIONS; g++) {
      for (int i = 0; i < units; i++) {
        innovations[g][i] += unitEffects[g][i];
      }
      double[] sum = solve(neighbours, errors[g], innovations[g]);
      Arrays.setAll(sum, i -> sum[i] + 1);
      for (int k = 0; k < REGRESSORS; k++) {
        double[] x = normals(random);
        double slope = SLOPES[k];
        Arrays.setAll(sum, i -> sum[i] + slope * x[i]);
        columns[EQUATIONS + g * REGRESSORS + k] = x;
      }
      columns[g] = solve(neighbours, lags[g], sum);
    }
    return columns;
  }

  private double[] normals(Random random) {
    double[] normals = new double[units];
    Arrays.setAll(normals, i -> random.nextGaussian());
    return normals;
  }

  private double[][] correlatedNormals(Random random) {
    double[] common = normals(random);
    double[][] normals = new double[EQUATIONS][units];
    for (double[] equation : normals) {
      Arrays.setAll(equation, i -> Math.sqrt(0.5) * (common[i] + random.nextGaussian()));
    }
    return normals;
  }

  /** Solves (I − cW)y = b by Gauss–Seidel sweeps, which owe nothing to the code that is timed. */
  private static double[] solve(int[][] neighbours, double c, double[] b) {
    double[] y = b.clone();
    double change;
    do {
      change = 0;
      for (int i = 0; i < y.length; i++) {
        double sum = 0;
        for (int j : neighbours[i]) {
          sum += y[j];
        }
        double next = b[i] + c * sum / neighbours[i].length;
        change = Math.max(change, Math.abs(next - y[i]));
        y[i] = next;
      }
    } while (change > 1e-7);
    return y;
  }
}
