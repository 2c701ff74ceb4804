package org.spatialsur.io.internal.figures;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spatialsur.Estimate;
import org.spatialsur.io.internal.report.Svg;

/** An impact period by period, in the band of its intervals. */
public final class PathPlot {
  private static final int LEFT = 52;
  private static final int BOTTOM = 160;

  /** More dots than this run together. */
  private static final int MOST_DOTS = 31;

  private PathPlot() {}

  /** Draws the path from period 0, and a line at the long run unless that is NaN. */
  public static Svg draw(String title, List<Estimate> path, double longRun) {
    int last = path.size() - 1;
    Axis x = Axis.covering(DoubleStream.of(0, last), LEFT, Panels.RIGHT);
    Axis y =
        Axis.covering(
            path.stream()
                .flatMapToDouble(
                    e -> DoubleStream.of(0, longRun, e.estimate(), e.lower(), e.upper())),
            BOTTOM,
            Panels.TOP);
    Svg svg = Panels.titled(title, Panels.WIDTH, BOTTOM + 20);
    Panels.horizontal(
        svg,
        x,
        BOTTOM,
        last < 4 ? IntStream.rangeClosed(0, last).asDoubleStream().toArray() : x.ticks());
    Panels.vertical(svg, y, LEFT);
    BiFunction<Integer, Double, String> point =
        (t, value) -> Svg.pixels(x.pixel(t)) + "," + Svg.pixels(y.pixel(value));
    List<String> curve = new ArrayList<>();
    Deque<String> band = new ArrayDeque<>();
    for (int t = 0; t <= last; t++) {
      Estimate value = path.get(t);
      curve.add(point.apply(t, value.estimate()));
      if (Double.isFinite(value.lower()) && Double.isFinite(value.upper())) {
        band.addFirst(point.apply(t, value.lower()));
        band.addLast(point.apply(t, value.upper()));
      }
    }
    if (!band.isEmpty()) {
      svg.element(
          "polygon",
          "points",
          String.join(" ", band),
          "fill",
          Panels.ACCENT,
          "fill-opacity",
          "0.2");
    }
    if (Double.isFinite(longRun)) {
      String ends = point.apply(0, longRun) + " " + point.apply(last, longRun);
      svg.element("polyline", "points", ends, "stroke", Panels.CONTRAST, "stroke-dasharray", "5 4");
    }
    svg.element(
        "polyline",
        "points",
        String.join(" ", curve),
        "fill",
        "none",
        "stroke",
        Panels.ACCENT,
        "stroke-width",
        2);
    for (int t = 0; t <= last && path.size() <= MOST_DOTS; t++) {
      svg.element(
          "circle",
          "cx",
          x.pixel(t),
          "cy",
          y.pixel(path.get(t).estimate()),
          "r",
          2.5,
          "fill",
          Panels.ACCENT);
    }
    return svg;
  }
}
