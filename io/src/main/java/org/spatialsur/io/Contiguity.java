package org.spatialsur.io;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.ContiguitySearch;
import org.spatialsur.io.internal.maps.HigherOrderContiguity;
import org.spatialsur.io.internal.maps.UnitLabels;

/**
 * A rule that makes neighbours of polygons that meet. Immutable. Holes and all parts of a shape
 * count, the polygons need not share vertices, and overlapping ones are neighbours.
 */
public final class Contiguity {
  private final boolean rook;
  private final double snap;
  private final int order;
  private final boolean lowerOrders;

  private Contiguity(boolean rook, double snap, int order, boolean lowerOrders) {
    this.rook = rook;
    this.snap = snap;
    this.order = order;
    this.lowerOrders = lowerOrders;
  }

  /** Polygons are neighbours if they share a point. */
  public static Contiguity queen() {
    return new Contiguity(false, 0, 1, false);
  }

  /** Polygons are neighbours if they share a stretch of boundary. */
  public static Contiguity rook() {
    return new Contiguity(true, 0, 1, false);
  }

  /**
   * Lets boundaries touch across a gap of this width, in the map's units. A stretch must then be
   * more than three times as long to count as an edge.
   */
  public Contiguity withSnap(double tolerance) {
    if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new InputException(
          IoOption.SNAP + " is " + tolerance + ". Give a distance of zero or more.");
    }
    return new Contiguity(rook, tolerance, order, lowerOrders);
  }

  /** Links the units that are exactly so many steps apart. */
  public Contiguity withOrder(int steps) {
    if (steps < 1) {
      throw new InputException(IoOption.ORDER + " is " + steps + ". Give 1 or more.");
    }
    return new Contiguity(rook, snap, steps, lowerOrders);
  }

  /** Also links the units that are fewer steps apart than the order. */
  public Contiguity withLowerOrders() {
    return new Contiguity(rook, snap, order, true);
  }

  /**
   * Builds binary weights.
   *
   * @throws InputException if the map has points or lines
   */
  public Weights of(ShapeMap map) {
    UnitLabels labels = map.labels();
    WeightsBuilder builder = map.startWeights();
    builder.note("The weights were built by " + this + ".");
    checkShapes(map, builder);
    Weights touching =
        ContiguitySearch.links(map.source(), map.shapes(), rook, snap)
            .build(builder, labels.ids(), labels.fromColumn());
    return order == 1
        ? touching
        : HigherOrderContiguity.links(touching, lowerOrders ? 1 : order, order)
            .build(builder, labels.ids(), labels.fromColumn());
  }

  /** Returns the rule in words. */
  @Override
  public String toString() {
    String orders = order == 1 ? "" : (lowerOrders ? " of orders 1 to " : " of order ") + order;
    String snapping = snap == 0 ? "" : ", with a snapping tolerance of " + CellText.print(snap);
    return (rook ? "rook" : "queen") + " contiguity" + orders + snapping;
  }

  private static void checkShapes(ShapeMap map, WeightsBuilder builder) {
    List<String> empty = new ArrayList<>();
    for (int unit = 0; unit < map.shapes().size(); unit++) {
      Geometry shape = map.shapes().get(unit);
      if (shape.isEmpty()) {
        empty.add(map.ids().get(unit));
      } else if (shape.getDimension() < 2) {
        throw new InputException(
            "%s: shape %s is a %s, and contiguity needs polygons. Choose %s or %s."
                .formatted(
                    map.source(),
                    unit + 1,
                    shape.getGeometryType(),
                    IoOption.KNN,
                    IoOption.DISTANCE_BAND));
      }
    }
    if (!empty.isEmpty()) {
      builder.warn("These units have no shape, and so no neighbours: " + Names.list(empty) + ".");
    }
  }
}
