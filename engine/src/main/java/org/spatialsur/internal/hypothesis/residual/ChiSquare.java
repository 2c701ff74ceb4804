package org.spatialsur.internal.hypothesis.residual;

/** A statistic with its degrees of freedom; NaN if the data cannot support it. */
record ChiSquare(double statistic, int df) {}
