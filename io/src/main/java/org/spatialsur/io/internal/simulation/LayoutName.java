package org.spatialsur.io.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.UniformPoints;

/** A built-in map as it is written, such as {@code rook:20x20} or {@code ring:400:2}. */
public record LayoutName(String kind, int first, int second) {
  private static final Pattern FORM =
      Pattern.compile("(?:(rook|queen):(\\d{1,9})[x×]|(ring|points):(\\d{1,9}):)(\\d{1,9})");

  /** Reads it. */
  public static LayoutName parse(String layout) {
    Matcher form = FORM.matcher(layout.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new InputException(
          "layout cannot be '"
              + layout
              + "'. Write it like rook:20x20, queen:20x20, ring:400:2 or points:400:6.");
    }
    int kind = form.group(1) != null ? 1 : 3;
    return new LayoutName(
        form.group(kind), Integer.parseInt(form.group(kind + 1)), Integer.parseInt(form.group(5)));
  }

  /** Returns the units' places, east and then north, with adjacent units about 1 apart. */
  List<double[]> coordinates(long seed) {
    return switch (kind) {
      case "ring" -> List.of(onRing(Math::cos), onRing(Math::sin));
      case "points" -> {
        UniformPoints points = UniformPoints.draw(first, seed);
        yield List.of(onePerUnitArea(points.x()), onePerUnitArea(points.y()));
      }
      default -> List.of(onLattice(unit -> unit % second), onLattice(unit -> unit / second));
    };
  }

  private double[] onRing(DoubleUnaryOperator axis) {
    double radius = first / (2 * Math.PI);
    return IntStream.range(0, first)
        .mapToDouble(unit -> radius * axis.applyAsDouble(unit / radius))
        .toArray();
  }

  private double[] onePerUnitArea(double[] inUnitSquare) {
    return Arrays.stream(inUnitSquare).map(value -> value * Math.sqrt(first)).toArray();
  }

  private double[] onLattice(IntUnaryOperator axis) {
    return IntStream.range(0, first * second).map(axis).asDoubleStream().toArray();
  }
}
