package org.spatialsur.benchmarks;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The design of a generated data set: equations {@code y = lag·Wy + 1 + xa − xb + 0.5·xc + … + u},
 * {@code u = error·Wu + e}, with standard normal regressors of their own, and innovations of
 * variance 1 and correlation 0.5. Slopes, lags and errors repeat in threes. A panel adds unit
 * effects with the same distribution to the innovations.
 *
 * @param map the kind of {@link Neighbours}
 * @param levels of the column {@code zone}, each of which adds sin(level) to the means; or 0
 */
record LargeCase(
    String map,
    int units,
    int periods,
    int equations,
    int regressors,
    int levels,
    double[] lags,
    double[] errors) {
  private static final double[] SLOPES = {1, -1, 0.5};
  private static final Pattern NAME =
      Pattern.compile(
          "(?<map>delaunay|knn\\d*|pairs|hub|rings)-(?<units>[1-9]\\d{1,7})"
              + "(?:-lag(?<lag>\\d+)|(?<sarar>-sarar)|-panel(?<periods>\\d+))?"
              + "(?:-(?<equations>\\d+)x(?<regressors>\\d+))?(?:-levels(?<levels>\\d+))?");

  /**
   * Reads a name such as {@code delaunay-10000}, or {@code knn10-3000-lag98-30x10-levels500}: the
   * second lag is 0.98, and there are 30 equations of 10 regressors.
   */
  static LargeCase named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException("The case " + name + " is not of the form " + NAME);
    }
    int periods = number(parts, "periods", 1);
    double lag = Double.parseDouble("0." + Objects.requireNonNullElse(parts.group("lag"), "85"));
    return new LargeCase(
        parts.group("map"),
        number(parts, "units", 0),
        periods,
        number(parts, "equations", 3),
        number(parts, "regressors", 3),
        number(parts, "levels", 0),
        new double[] {0.4, lag, -0.3},
        periods > 1 || parts.group("sarar") != null
            ? new double[] {0.3, -0.2, 0.5}
            : new double[3]);
  }

  private static int number(Matcher parts, String group, int usual) {
    String digits = parts.group(group);
    return digits == null ? usual : Integer.parseInt(digits);
  }

  /** Returns what a unit adds to each equation's innovation in every period. */
  double[][] unitEffects(Random random) {
    return periods > 1 ? correlatedNormals(random) : new double[equations][units];
  }

  /** Returns each unit's level, or 0 for all. */
  int[] zones(Random random) {
    return levels > 0 ? random.ints(units, 0, levels).toArray() : new int[units];
  }

  /** Returns one period's columns: the outcomes, then each equation's regressors. */
  double[][] period(Neighbours w, double[][] unitEffects, int[] zones, Random random) {
    double[][] columns = new double[equations * (1 + regressors)][];
    double[][] innovations = correlatedNormals(random);
    for (int g = 0; g < equations; g++) {
      for (int i = 0; i < units; i++) {
        innovations[g][i] += unitEffects[g][i];
      }
      double[] sum = w.solve(errors[g % errors.length], innovations[g]);
      Arrays.setAll(sum, i -> sum[i] + 1 + Math.sin(zones[i]));
      for (int k = 0; k < regressors; k++) {
        double[] x = normals(random);
        double slope = SLOPES[k % SLOPES.length];
        Arrays.setAll(sum, i -> sum[i] + slope * x[i]);
        columns[equations + g * regressors + k] = x;
      }
      columns[g] = w.solve(lags[g % lags.length], sum);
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
    double[][] normals = new double[equations][units];
    for (double[] equation : normals) {
      Arrays.setAll(equation, i -> Math.sqrt(0.5) * (common[i] + random.nextGaussian()));
    }
    return normals;
  }
}
