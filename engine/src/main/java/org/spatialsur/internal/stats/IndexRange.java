package org.spatialsur.internal.stats;

/** The indices {@code from} to {@code to − 1}. */
public record IndexRange(int from, int to) {
  /** Returns the first {@code count} indices. */
  public static IndexRange first(int count) {
    return new IndexRange(0, count);
  }
}
