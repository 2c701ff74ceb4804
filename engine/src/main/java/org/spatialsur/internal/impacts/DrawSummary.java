package org.spatialsur.internal.impacts;

import org.spatialsur.Estimate;
import org.spatialsur.internal.stats.RunningQuantile;

/** The standard deviation and central interval of a stream of draws. */
public final class DrawSummary {
  /** Leaves room for rounding at the ends of the stretch whose values are only counted. */
  private static final double SAFE_SHARE = 0.999;

  private final RunningQuantile lower;
  private final RunningQuantile upper;
  private double origin;
  private double sum;
  private double squares;
  private long count;

  /** Starts a summary whose interval has the given coverage. */
  public DrawSummary(double confidence) {
    lower = new RunningQuantile((1 - confidence) / 2);
    upper = new RunningQuantile((1 + confidence) / 2);
  }

  /** Adds the first {@code length} values, using as much of {@code scratch}. */
  public void add(double[] values, int length, double[] scratch) {
    if (count == 0 && length > 0) {
      origin = values[0];
    }
    // Most values lie between the two quantiles' margins. One pass sets the others aside.
    double from = lower.keepsBelow() - origin;
    double to = upper.keepsAbove() - origin;
    double middle = from < to ? (from + to) / 2 : 0;
    double reach = from < to ? SAFE_SHARE * (to - from) / 2 : -1;
    double centre = origin;
    double batchSum = 0;
    double batchSquares = 0;
    int outer = 0;
    for (int i = 0; i < length; i++) {
      double value = values[i];
      double deviation = value - centre;
      batchSum += deviation;
      batchSquares += deviation * deviation;
      if (Math.abs(deviation - middle) >= reach) {
        scratch[outer++] = value;
      }
    }
    sum += batchSum;
    squares += batchSquares;
    count += length;
    lower.add(scratch, outer, 0, length - outer);
    upper.add(scratch, outer, length - outer, 0);
  }

  /** Gives a point estimate the draws' uncertainty, or NaN if there are fewer than two. */
  public Estimate around(double estimate) {
    if (count < 2) {
      return new Estimate(estimate, Double.NaN, Double.NaN, Double.NaN);
    }
    return new Estimate(
        estimate,
        Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1)),
        lower.value(),
        upper.value());
  }
}
