package org.spatialsur.internal.exchange;

import org.spatialsur.internal.simulation.Draws;

/** Random points in the unit square, from a stream that no other part of a simulation uses. */
public record UniformPoints(double[] x, double[] y) {
  /** Draws points that depend on the seed alone. */
  public static UniformPoints draw(int count, long seed) {
    Draws draws = new Draws(seed, 0, Draws.Purpose.POINTS);
    return new UniformPoints(draws.doubles(count).toArray(), draws.doubles(count).toArray());
  }
}
