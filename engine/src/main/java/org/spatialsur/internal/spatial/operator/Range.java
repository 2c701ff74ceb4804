package org.spatialsur.internal.spatial.operator;

/** The open interval of c in which {@code I − cW} is invertible. */
public record Range(double lower, double upper) {
  /** Whether c is strictly inside. */
  public boolean contains(double c) {
    return c > lower && c < upper;
  }

  /** Returns the interval of −c. */
  public Range negated() {
    return new Range(-upper, -lower);
  }

  /** Returns c's distance from the nearer end, as a share of that end's distance from zero. */
  public double slack(double c) {
    return 1 - c / (c < 0 ? lower : upper);
  }

  /** Maps the interval to the real line, which moves the singularities at its ends to infinity. */
  public double toLine(double c) {
    return Math.log((c - lower) / (upper - c));
  }

  /** The inverse of {@link #toLine}. */
  public double fromLine(double u) {
    return lower + (upper - lower) / (1 + Math.exp(-u));
  }
}
