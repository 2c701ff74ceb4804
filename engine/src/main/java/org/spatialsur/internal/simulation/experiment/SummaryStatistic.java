package org.spatialsur.internal.simulation.experiment;

import java.util.Arrays;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;

/** A summary of the replications' values, with its Monte Carlo standard error. */
enum SummaryStatistic {
  MEAN,
  /** The mean of zeros and ones. */
  SHARE,
  ROOT_MEAN_SQUARE,
  MEDIAN,
  /** {@code √(median² + (interquartile range / 1.35)²)}, of Kapoor, Kelejian and Prucha (2007). */
  QUANTILE_RMSE;

  private static final double NORMAL_INTERQUARTILE_RANGE = 1.35;
  private static final int RESAMPLES = 200;

  /** Returns the statistic of values in ascending order. */
  double of(double[] sorted) {
    return switch (this) {
      case MEAN, SHARE -> mean(sorted);
      case ROOT_MEAN_SQUARE -> Math.sqrt(mean(squares(sorted)));
      case MEDIAN -> quantile(sorted, 0.5);
      case QUANTILE_RMSE ->
          Math.hypot(
              quantile(sorted, 0.5),
              (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / NORMAL_INTERQUARTILE_RANGE);
    };
  }

  /** Returns its standard error; NaN for a single value. */
  double standardError(double[] sorted) {
    if (sorted.length < 2) {
      return Double.NaN;
    }
    double root = Math.sqrt(sorted.length);
    double value = of(sorted);
    return switch (this) {
      case MEAN -> deviation(sorted) / root;
      case SHARE -> Math.sqrt(value * (1 - value)) / root;
      case ROOT_MEAN_SQUARE -> value == 0 ? 0 : deviation(squares(sorted)) / root / (2 * value);
      case MEDIAN, QUANTILE_RMSE -> resampled(sorted);
    };
  }

  /** Bootstraps; counting how often each value is drawn keeps a resample sorted. */
  private double resampled(double[] sorted) {
    Draws draws = new Draws(0, 0, Purpose.RESAMPLING);
    double[] statistics = new double[RESAMPLES];
    double[] resample = new double[sorted.length];
    for (int b = 0; b < RESAMPLES; b++) {
      int[] counts = new int[sorted.length];
      for (int i = 0; i < sorted.length; i++) {
        counts[draws.nextInt(sorted.length)]++;
      }
      int filled = 0;
      for (int i = 0; i < sorted.length; i++) {
        Arrays.fill(resample, filled, filled + counts[i], sorted[i]);
        filled += counts[i];
      }
      statistics[b] = of(resample);
    }
    return deviation(statistics);
  }

  private static double quantile(double[] sorted, double share) {
    double position = share * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  private static double[] squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }

  private static double deviation(double[] values) {
    double mean = mean(values);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return Math.sqrt(squares / (values.length - 1));
  }
}
