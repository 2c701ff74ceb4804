package org.spatialsur.internal.weights;

/** A weight that is worked out only for the pairs of units that it is asked about. */
@FunctionalInterface
public interface PairWeight {
  /** Returns the weight that one unit gives another; zero if they are not linked. */
  double of(int from, int to);
}
