package org.spatialsur.io.internal.maps;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.noding.SegmentIntersector;
import org.locationtech.jts.noding.SegmentString;

/**
 * Finds out how two polygons meet, from the pairs of their segments that JTS finds close. They
 * share an edge if an unbroken stretch of contact, or the span of the points where the boundaries
 * cross, is longer than a touch at one corner could be.
 */
final class BoundaryContact implements SegmentIntersector {
  /** Two right angles that meet at their tips are within a tolerance over 2√2 times that. */
  private static final double CORNER_SPAN = 3;

  private final double tolerance;
  private final boolean needsEdge;
  private final LineIntersector intersector = new RobustLineIntersector();
  private final List<Envelope> stretches = new ArrayList<>();
  private final Envelope crossings = new Envelope();
  private boolean touches;
  private boolean sharesEdge;

  BoundaryContact(double tolerance, boolean needsEdge) {
    this.tolerance = tolerance;
    this.needsEdge = needsEdge;
  }

  @Override
  public void processIntersections(SegmentString one, int i, SegmentString other, int j) {
    if (isDone()) {
      return;
    }
    Coordinate a = one.getCoordinate(i);
    Coordinate b = one.getCoordinate(i + 1);
    Coordinate c = other.getCoordinate(j);
    Coordinate d = other.getCoordinate(j + 1);
    Envelope stretch = new Envelope();
    includeIfNear(stretch, a, c, d);
    includeIfNear(stretch, b, c, d);
    includeIfNear(stretch, c, a, b);
    includeIfNear(stretch, d, a, b);
    if (!stretch.isNull()) {
      touches = true;
      join(stretch);
      return;
    }
    intersector.computeIntersection(a, b, c, d);
    if (intersector.hasIntersection()) {
      touches = true;
      crossings.expandToInclude(intersector.getIntersection(0));
      sharesEdge = isLong(crossings);
    }
  }

  /** Tells whether the polygons are known to be neighbours. */
  @Override
  public boolean isDone() {
    return needsEdge ? sharesEdge : touches;
  }

  private void includeIfNear(Envelope stretch, Coordinate point, Coordinate from, Coordinate to) {
    if (Distance.pointToSegment(point, from, to) <= tolerance) {
      stretch.expandToInclude(point);
    }
  }

  private void join(Envelope stretch) {
    for (int k = stretches.size() - 1; k >= 0; k--) {
      if (stretches.get(k).intersects(stretch)) {
        stretch.expandToInclude(stretches.remove(k));
      }
    }
    stretches.add(stretch);
    sharesEdge = isLong(stretch);
  }

  private boolean isLong(Envelope stretch) {
    return stretch.getDiameter() > CORNER_SPAN * tolerance;
  }
}
