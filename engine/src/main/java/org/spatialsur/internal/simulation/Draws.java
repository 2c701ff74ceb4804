package org.spatialsur.internal.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.spatialsur.internal.compute.Philox;

/** Random numbers that depend on a seed, a replication and a purpose, and on nothing else. */
public final class Draws implements UniformRandomProvider {
  /** What the numbers are for. Each has its own stream, so one option leaves the others' alone. */
  public enum Purpose {
    ERRORS(0),
    EFFECTS(1),
    REGRESSORS(2),
    PERIOD_VARIANCES(3),
    POINTS(4),
    IMPACT_SEED(5),
    RESAMPLING(6),
    PERIOD_EFFECTS(7),
    GROUP_EFFECTS(8),
    GROUPS(9),
    GAPS(10),
    INITIAL_VALUES(11),
    ZONE_ERRORS(12),
    ZONE_REGRESSORS(13);

    private final int stream;

    Purpose(int offset) {
      stream = Philox.FIRST_SIMULATION_STREAM + offset;
    }
  }

  private final long seed;
  private final int replication;
  private final int stream;
  private final int[] words = new int[4];
  private final ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(this);
  private long position;

  /** Starts a stream. */
  public Draws(long seed, int replication, Purpose purpose) {
    this.seed = seed;
    this.replication = replication;
    this.stream = purpose.stream;
  }

  @Override
  public long nextLong() {
    int first = 2 * (int) (position & 1);
    if (first == 0) {
      Philox.generate(seed, stream, position >>> 1, replication, words);
    }
    position++;
    return ((long) words[first] << 32) | Integer.toUnsignedLong(words[first + 1]);
  }

  /** Returns a standard normal number. */
  public double normal() {
    return gaussian.sample();
  }
}
