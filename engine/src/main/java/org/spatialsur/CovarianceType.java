package org.spatialsur;

import java.util.Locale;

/** How the covariance of the estimates is found. The choice never changes an estimate. */
public enum CovarianceType {
  /** For errors that are independent over units and periods, with equal variances. */
  CLASSICAL,
  /** For errors of unequal variances, and in a panel with any correlation within a unit. */
  ROBUST,
  /** For errors with any variances, and any correlation within a cluster. */
  CLUSTER,
  /** For errors with any variances, and a correlation that ends at some distance. */
  HAC;

  /** Returns the lower-case name that the command and the reports use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
