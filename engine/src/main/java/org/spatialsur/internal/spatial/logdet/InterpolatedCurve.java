package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.Range;

/**
 * A costly log-determinant, interpolated in panels that are built when first visited. The panels
 * are equal on the line of {@link Range#toLine}, where a real spectrum's singularities are all π
 * away; one is halved where a complex eigenvalue comes closer.
 *
 * <p>What is interpolated is {@code ln|I − cW| / c²}, which is regular at zero as tr W is zero. It
 * vanishes at infinity, where the log-determinant has its strongest singularity, so it needs fewer
 * nodes.
 */
public final class InterpolatedCurve implements LogDeterminant.Curve {
  private static final double PANEL_WIDTH = 3.6;

  /** So one panel serves most fits: from −0.46 to 0.86 at least, if W's rows sum to one. */
  private static final double FIRST_PANEL_BELOW_ZERO = 1;

  private static final int DEGREE = 13;
  private static final double TOLERANCE = 2e-8;
  private static final int MOST_HALVINGS = 4;

  private final Range range;
  private final double origin;
  private final UnaryOperator<double[]> function;
  private final Map<Long, Panel> panels = new ConcurrentHashMap<>();

  /** Takes the function as a map from several points to their values. */
  InterpolatedCurve(Range range, UnaryOperator<double[]> function) {
    this.range = range;
    this.function = function;
    origin = range.toLine(0) - FIRST_PANEL_BELOW_ZERO;
  }

  @Override
  public Derivatives at(double c) {
    double u = range.toLine(c);
    long index = (long) Math.floor((u - origin) / PANEL_WIDTH);
    Derivatives inU = panels.computeIfAbsent(index, this::panel).at(u);
    double below = 1 / (c - range.lower());
    double above = 1 / (range.upper() - c);
    double rate = below + above;
    double slope = inU.slope() * rate;
    double curvature =
        inU.curvature() * rate * rate + inU.slope() * (above * above - below * below);
    return new Derivatives(
        c * c * inU.value(),
        c * (2 * inU.value() + c * slope),
        2 * inU.value() + c * (4 * slope + c * curvature));
  }

  private Panel panel(long index) {
    return new Panel(origin + index * PANEL_WIDTH, origin + (index + 1) * PANEL_WIDTH, 0);
  }

  private final class Panel {
    private final Chebyshev polynomial;
    private final boolean accurate;
    private final Lazy<Panel> left;
    private final Lazy<Panel> right;

    Panel(double from, double to, int halvings) {
      double[] points =
          Arrays.stream(Chebyshev.nodes(from, to, DEGREE)).map(range::fromLine).toArray();
      double[] values = function.apply(points);
      for (int j = 0; j < points.length; j++) {
        values[j] /= points[j] * points[j];
      }
      polynomial = Chebyshev.through(from, to, values);
      accurate = polynomial.tail() <= TOLERANCE || halvings == MOST_HALVINGS;
      left = new Lazy<>(() -> new Panel(from, (from + to) / 2, halvings + 1));
      right = new Lazy<>(() -> new Panel((from + to) / 2, to, halvings + 1));
    }

    Derivatives at(double u) {
      if (accurate) {
        return polynomial.at(u);
      }
      return (u < (polynomial.from() + polynomial.to()) / 2 ? left : right).get().at(u);
    }
  }
}
