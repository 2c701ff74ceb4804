package org.spatialsur.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.DistanceDecay;
import org.spatialsur.io.internal.maps.Locations;
import org.spatialsur.io.internal.maps.UnitLabels;
import org.spatialsur.io.internal.units.UnitRows;
import org.spatialsur.io.internal.units.UnitValues;

/**
 * Makes {@link Points} of units whose coordinates may be missing, or differ between their rows.
 * Immutable.
 *
 * <pre>{@code
 * Points income = PointRules.strict().averaged().droppingMissing().of(panel, List.of("income"), "id");
 * }</pre>
 */
public final class PointRules {
  private static final String FILL_IN = "Fill in the coordinates";

  private final boolean averaged;
  private final boolean dropMissing;

  private PointRules(boolean averaged, boolean dropMissing) {
    this.averaged = averaged;
    this.dropMissing = dropMissing;
  }

  /** Refuses both, as the factories of {@link Points} do. */
  public static PointRules strict() {
    return new PointRules(false, false);
  }

  /** Places a unit that has several rows, as in a panel, at the mean of those that have a value. */
  public PointRules averaged() {
    return new PointRules(true, dropMissing);
  }

  /**
   * Leaves out the units that lack a coordinate, with a warning, and links the others among
   * themselves. A fit on the weights drops those units' rows.
   */
  public PointRules droppingMissing() {
    return new PointRules(averaged, true);
  }

  /** As {@link Points#of(String, double[], double[])}; NaN is a missing coordinate. */
  public Points of(String source, double[] x, double[] y) {
    UnitValues units =
        Locations.of(source, UnitLabels.numbered(x.length), x.clone(), y.clone())
            .requireComplete(dropMissing, FILL_IN);
    return points(units, "its points", Metric.PLANAR);
  }

  /** As {@link Points#of(ShapeMap)}; an empty shape has no coordinates. */
  public Points of(ShapeMap map) {
    UnitValues units =
        Locations.of(map.source(), map.labels(), map.shapes(), map.isGeographic())
            .requireComplete(dropMissing, "Give them shapes");
    return new Points(
        new Points.Placed(
            units, Locations.origin(map.shapes()), () -> units.describeTo(map.startWeights())),
        map.isGeographic() ? Metric.GREAT_CIRCLE : Metric.PLANAR,
        map.metricDoubt(),
        DistanceDecay.NONE);
  }

  /** As {@link Points#of(Table, List)}. */
  public Points of(Table table, List<String> columns) {
    return ofColumns(table, columns, null);
  }

  /** As {@link Points#of(Table, List, String)}. */
  public Points of(Table table, List<String> columns, String id) {
    return ofColumns(table, columns, id);
  }

  private Points ofColumns(Table table, List<String> columns, @Nullable String id) {
    boolean pair = columns.size() == 2;
    if (pair && Metric.ofColumns(columns.get(1), columns.get(0)) == Metric.GREAT_CIRCLE) {
      return ofColumns(table, List.of(columns.get(1), columns.get(0)), id);
    }
    UnitValues units = place(UnitRows.ofNumbers(table, columns, id));
    return points(
        units,
        units.columnsInWords(),
        pair ? Metric.ofColumns(columns.get(0), columns.get(1)) : Metric.PLANAR);
  }

  private UnitValues place(UnitRows rows) {
    if (averaged) {
      return rows.means().requireComplete(dropMissing, FILL_IN);
    }
    String average = ", or pass " + IoOption.AVERAGE_COORDINATES + " to take each unit's mean";
    return rows.constant("Give each unit one value, such as its first period's" + average + ".")
        .requireComplete(
            dropMissing,
            FILL_IN + (rows.repeatsUnits() ? average + " over the rows that have one" : ""));
  }

  private static Points points(UnitValues units, String origin, Metric metric) {
    return new Points(
        new Points.Placed(units, origin, units::startWeights),
        metric,
        Optional.empty(),
        DistanceDecay.NONE);
  }
}
