package org.spatialsur.internal.spatial.operator;

/** A function's value and its first two derivatives at one point. */
public record Derivatives(double value, double slope, double curvature) {}
