package org.spatialsur.internal.stats;

import java.util.Arrays;

/**
 * An exact quantile of a long stream of independent values, in little memory. It keeps only the
 * values near the quantile so far, with a margin of seven standard errors, and counts the rest.
 */
public final class RunningQuantile {
  private static final double MARGIN = 7;

  private final double probability;
  private double[] kept = {};

  /** The kept values are narrowed whenever there are more than this. */
  private int room = 2_048;

  private int keptCount;
  private long below;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;
  private long seen;

  public RunningQuantile(double probability) {
    this.probability = probability;
  }

  /** Returns the value from which on values are only counted. */
  public double keepsBelow() {
    return high;
  }

  /** Returns the value up to which values are only counted. */
  public double keepsAbove() {
    return low;
  }

  /** Adds values, and counts others that are known to lie under and over those that are kept. */
  public void add(double[] values, int count, int under, int over) {
    if (keptCount + count > kept.length) {
      kept = Arrays.copyOf(kept, room + count);
    }
    below += under;
    for (int i = 0; i < count; i++) {
      double value = values[i];
      // Which side a value lies on cannot be predicted, so only the rare case gets a branch.
      below += value <= low ? 1 : 0;
      if (Math.min(value - low, high - value) > 0) {
        kept[keptCount++] = value;
      }
    }
    seen += count + under + over;
    if (keptCount > room) {
      narrow();
    }
  }

  /** Interpolates between the two nearest values, as R's default does. */
  public double value() {
    Arrays.sort(kept, 0, keptCount);
    double rank = probability * (seen - 1);
    long floor = (long) rank;
    double lower = atRank(floor);
    return floor == rank ? lower : lower + (rank - floor) * (atRank(floor + 1) - lower);
  }

  private double atRank(long rank) {
    return rank < below ? low : rank - below >= keptCount ? high : kept[(int) (rank - below)];
  }

  private void narrow() {
    Arrays.sort(kept, 0, keptCount);
    double centre = probability * seen - below;
    double margin = MARGIN * Math.sqrt(seen * probability * (1 - probability)) + MARGIN * MARGIN;
    int from = (int) Math.max(0, Math.min(keptCount, centre - margin));
    int to = (int) Math.max(from, Math.min(keptCount, centre + margin));
    if (from > 0) {
      low = kept[from - 1];
    }
    if (to < keptCount) {
      high = kept[to];
    }
    // Values that tie with an end are counted, so that a constant stream takes no memory.
    while (from < keptCount && kept[from] <= low) {
      from++;
    }
    while (to > from && kept[to - 1] >= high) {
      to--;
    }
    below += from;
    keptCount = Math.max(0, to - from);
    System.arraycopy(kept, from, kept, 0, keptCount);
    room = Math.max(room, 2 * keptCount);
  }
}
