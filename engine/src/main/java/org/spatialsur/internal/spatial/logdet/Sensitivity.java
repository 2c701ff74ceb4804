package org.spatialsur.internal.spatial.logdet;

/**
 * How errors in one log-determinant reach a fit.
 *
 * @param points the values of c at which the fit evaluates it
 * @param shifts for each parameter, the standard errors that it moves for an error of one in the
 *     slope at each point
 * @param weights how often each point's value counts in the log-likelihood
 */
public record Sensitivity(double[] points, double[][] shifts, double[] weights) {}
