package org.spatialsur.io.internal.figures;

import java.util.List;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Svg;

/** The frame, colours and labels that the figures share. */
final class Panels {
  static final int WIDTH = 330;
  static final int TOP = 26;
  static final int RIGHT = WIDTH - 14;
  static final String ACCENT = "#1f5f9e";
  static final String CONTRAST = "#b5451b";
  static final String GRID = "#e3e7ea";
  static final String GUIDE = "#7b858e";

  /** From far below zero to far above, in hues that colour-blind readers tell apart. */
  static final List<String> DIVERGING =
      List.of("#2f6fb0", "#7fafd6", "#c9deee", "#f1efe9", "#f7d3bc", "#e89572", "#bf4a2a");

  private static final int TITLE_LENGTH = 44;

  private Panels() {}

  static Svg titled(String title, int width, int height) {
    Svg svg = new Svg(title, width, height);
    svg.text(0, 14, "start", shortened(title, TITLE_LENGTH), "font-weight", "bold");
    return svg;
  }

  /** Draws grid lines down to a height, and the values under them. */
  static void horizontal(Svg svg, Axis axis, double bottom) {
    horizontal(svg, axis, bottom, axis.ticks());
  }

  /** The same at given values. */
  static void horizontal(Svg svg, Axis axis, double bottom, double[] ticks) {
    for (double tick : ticks) {
      svg.line(axis.pixel(tick), TOP, axis.pixel(tick), bottom, tick == 0 ? GUIDE : GRID);
      svg.text(axis.pixel(tick), bottom + 14, "middle", Numerals.brief(tick, 8));
    }
  }

  /** Draws grid lines from a left edge, and the values beside them. */
  static void vertical(Svg svg, Axis axis, double left) {
    for (double tick : axis.ticks()) {
      svg.line(left, axis.pixel(tick), RIGHT, axis.pixel(tick), tick == 0 ? GUIDE : GRID);
      svg.text(left - 5, axis.pixel(tick) + 4, "end", Numerals.brief(tick, 8));
    }
  }

  /** Returns the index in {@link #DIVERGING} for a value whose extremes are ±limit. */
  static int shade(double value, double limit) {
    int classes = DIVERGING.size();
    double position = limit > 0 ? (value / limit + 1) / 2 : 0.5;
    return (int) Math.max(0, Math.min(classes - 1, position * classes));
  }

  static String shortened(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }
}
