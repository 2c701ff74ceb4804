package org.spatialsur.internal.spatial.logdet;

import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.Range;

/**
 * {@code ln|I − cW|} as a function of c. With {@code K = W(I − cW)⁻¹}, its slope is {@code −tr K}
 * and its curvature {@code −tr K²}.
 */
public record LogDeterminant(Range range, Curve curve) {
  private static final double CLOSE = 1e-3;

  /** The function itself. */
  @FunctionalInterface
  public interface Curve {
    /** Evaluates it inside the range. */
    Derivatives at(double c);
  }

  /** Returns the value, slope and curvature. */
  public Derivatives at(double c) {
    return curve.at(c);
  }

  /** Returns {@code tr K(c)}. */
  public double trace(double c) {
    return c == 0 ? 0 : -at(c).slope();
  }

  /** Returns {@code tr K(a)K(b)}, from {@code K(a) − K(b) = (a − b)·K(a)K(b)}. */
  public double traceOfProduct(double a, double b) {
    double middle = (a + b) / 2;
    double room = Math.min(range.upper() - middle, middle - range.lower());
    return Math.abs(a - b) < CLOSE * room
        ? -at(middle).curvature()
        : (at(b).slope() - at(a).slope()) / (a - b);
  }
}
