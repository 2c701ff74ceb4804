package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.Range;

/**
 * A costly function of c, interpolated in panels that are built when first visited. The panels are
 * equal on the line of {@link Range#toLine}, where a real spectrum's singularities are all π away;
 * one is halved where a complex eigenvalue comes closer.
 */
public final class InterpolatedCurve implements LogDeterminant.Curve {
  private static final double PANEL_WIDTH = 3;
  private static final int DEGREE = 14;
  private static final double TOLERANCE = 2e-8;
  private static final int MOST_HALVINGS = 4;

  private final Range range;
  private final UnaryOperator<double[]> function;
  private final Map<Long, Panel> panels = new ConcurrentHashMap<>();

  /** Takes the function as a map from several points to their values. */
  InterpolatedCurve(Range range, UnaryOperator<double[]> function) {
    this.range = range;
    this.function = function;
  }

  @Override
  public Derivatives at(double c) {
    double u = range.toLine(c);
    double origin = range.toLine(0);
    Derivatives inU =
        panels
            .computeIfAbsent(
                Math.round((u - origin) / PANEL_WIDTH),
                index ->
                    new Panel(
                        origin + (index - 0.5) * PANEL_WIDTH,
                        origin + (index + 0.5) * PANEL_WIDTH,
                        0))
            .at(u);
    double below = 1 / (c - range.lower());
    double above = 1 / (range.upper() - c);
    double rate = below + above;
    return new Derivatives(
        inU.value(),
        inU.slope() * rate,
        inU.curvature() * rate * rate + inU.slope() * (above * above - below * below));
  }

  private final class Panel {
    private final Chebyshev polynomial;
    private final boolean accurate;
    private final Lazy<Panel> left;
    private final Lazy<Panel> right;

    Panel(double from, double to, int halvings) {
      double[] points =
          Arrays.stream(Chebyshev.nodes(from, to, DEGREE)).map(range::fromLine).toArray();
      polynomial = Chebyshev.through(from, to, function.apply(points));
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
