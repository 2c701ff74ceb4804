package org.spatialsur.internal.hypothesis.residual;

import org.spatialsur.internal.stats.Tails;

/** A statistic with its degrees of freedom; NaN if the data cannot support it. */
record ChiSquare(double statistic, int df) {
  double logPValue() {
    return df > 0 ? Tails.logChiSquared(statistic, df) : Double.NaN;
  }
}
