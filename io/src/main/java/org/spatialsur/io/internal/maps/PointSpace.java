package org.spatialsur.io.internal.maps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.geometry.MetricSpace;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.units.UnitValues;

/**
 * The units as points between which a straight line orders pairs as the metric does.
 *
 * @param points each unit's coordinates side by side
 */
record PointSpace(MetricSpace space, double[] points, int dimensions) {
  /** A column whose spread is below this share of another's hardly moves a distance. */
  private static final double NEGLIGIBLE_SPREAD = 0.1;

  /** Less of a column than this, once the others are taken out, is rounding error. */
  private static final double DEPENDENT = 1e-7;

  /** The axes of a map share their unit, however long and narrow the area is. */
  private static final String AXIS_OF_MAP =
      "(?i)(.*[_. ])?(c?[xy]|lon|lng|long|longitude|lat|latitude|east(ing)?|north(ing)?|[xy][_. ].*|[xy]?coords?[_.]?[xy]?[12]?)";

  /** Places the units; the builder hears of doubts. */
  static PointSpace of(UnitValues units, Metric metric, WeightsBuilder builder) {
    double[][] axes = units.known();
    return switch (metric) {
      case GREAT_CIRCLE -> onGlobe(units, axes);
      case STANDARDIZED -> flat(standardized(units, axes, false));
      case MAHALANOBIS -> flat(standardized(units, axes, true));
      case PLANAR -> {
        warnOfScales(units.columns(), axes, builder);
        yield flat(axes);
      }
    };
  }

  /** Returns the squared length of the straight line between two units. */
  double squared(int one, int other) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double step = points[one * dimensions + axis] - points[other * dimensions + axis];
      sum += step * step;
    }
    return sum;
  }

  private static PointSpace flat(double[][] axes) {
    double[] points = new double[Math.multiplyExact(axes.length, axes[0].length)];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int unit = 0; unit < axes[axis].length; unit++) {
        points[unit * axes.length + axis] = axes[axis][unit];
      }
    }
    return new PointSpace(MetricSpace.PLANE, points, axes.length);
  }

  private static PointSpace onGlobe(UnitValues units, double[][] axes) {
    if (axes.length != 2) {
      throw new InputException(
          "%s needs a longitude and a latitude, but W is built from %s. Name two columns, or another metric."
              .formatted(IoOption.METRIC.with(Metric.GREAT_CIRCLE), units.columnsInWords()));
    }
    MetricSpace globe = MetricSpace.GLOBE;
    for (int unit = 0; unit < axes[0].length; unit++) {
      if (!globe.holds(axes[0][unit], axes[1][unit])) {
        throw new InputException(
            "%s: unit %s is at (%s, %s), which is not a longitude and a latitude. Give the longitude first, or pass %s."
                .formatted(
                    units.source(),
                    units.id(unit),
                    axes[0][unit],
                    axes[1][unit],
                    IoOption.METRIC.with(Metric.PLANAR)));
      }
    }
    return new PointSpace(globe, globe.embed(axes[0], axes[1]), globe.dimensions());
  }

  /** Gives each axis a variance of one, after taking the earlier ones out of it if asked. */
  private static double[][] standardized(UnitValues units, double[][] axes, boolean uncorrelated) {
    double[][] scaled = new double[axes.length][];
    for (int axis = 0; axis < axes.length; axis++) {
      String name =
          units.columns().isEmpty() ? "a coordinate" : "column " + units.columns().get(axis);
      double first = axes[axis][0];
      Refusals.refuseIf(
          Arrays.stream(axes[axis]).allMatch(value -> value == first),
          "%s: %s is the same for all units, so it cannot be standardised."
              .formatted(units.source(), name),
          "Leave it out.");
      double[] rest = centred(axes[axis]);
      double whole = covariance(rest, rest);
      for (int earlier = 0; uncorrelated && earlier < axis; earlier++) {
        double[] other = scaled[earlier];
        double slope = covariance(rest, other);
        Arrays.setAll(rest, unit -> rest[unit] - slope * other[unit]);
      }
      double deviation = Math.sqrt(covariance(rest, rest));
      Refusals.refuseIf(
          deviation <= DEPENDENT * Math.sqrt(whole),
          "%s: %s is a linear function of those before it, so there is no Mahalanobis distance."
              .formatted(units.source(), name),
          "Leave it out, or pass " + IoOption.METRIC.with(Metric.STANDARDIZED) + ".");
      scaled[axis] = Arrays.stream(rest).map(value -> value / deviation).toArray();
    }
    return scaled;
  }

  private static void warnOfScales(List<String> columns, double[][] axes, WeightsBuilder builder) {
    if (columns.size() < 2 || columns.stream().allMatch(name -> name.matches(AXIS_OF_MAP))) {
      return;
    }
    double[] spreads =
        Stream.of(axes)
            .map(PointSpace::centred)
            .mapToDouble(x -> Math.sqrt(covariance(x, x)))
            .toArray();
    int widest = 0;
    for (int axis = 1; axis < spreads.length; axis++) {
      widest = spreads[axis] > spreads[widest] ? axis : widest;
    }
    double least = NEGLIGIBLE_SPREAD * spreads[widest];
    List<String> dwarfed =
        IntStream.range(0, spreads.length)
            .filter(axis -> spreads[axis] > 0 && spreads[axis] < least)
            .mapToObj(columns::get)
            .toList();
    if (!dwarfed.isEmpty()) {
      builder.warn(
          "Column %s dominates the distances: its standard deviation is over ten times that of %s. Unless they are in one unit of measure, pass %s."
              .formatted(
                  columns.get(widest),
                  Names.list(dwarfed),
                  IoOption.METRIC.with(Metric.STANDARDIZED)));
    }
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double covariance(double[] centred, double[] other) {
    double sum = 0;
    for (int unit = 0; unit < centred.length; unit++) {
      sum += centred[unit] * other[unit];
    }
    return sum / (centred.length - 1);
  }
}
