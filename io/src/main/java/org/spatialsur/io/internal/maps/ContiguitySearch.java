package org.spatialsur.io.internal.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.locationtech.jts.algorithm.InteriorPoint;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.noding.BasicSegmentString;
import org.locationtech.jts.noding.MCIndexSegmentSetMutualIntersector;
import org.locationtech.jts.noding.SegmentString;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.weights.LinkList;
import org.spatialsur.io.internal.weights.WeightsLimits;

/** Finds the polygons that touch, through an R-tree of their boxes and then of their segments. */
public final class ContiguitySearch {
  private static final int SHAPES_PER_TASK = 256;

  /** A vertex on a neighbour's slanted side misses it by a few roundings. */
  private static final int ROUNDINGS = 16;

  private final String source;
  private final List<Geometry> shapes;
  private final boolean needsEdge;
  private final double tolerance;
  private final int[] vertices;
  private final HPRtree boxes = new HPRtree();
  private final AtomicLong found = new AtomicLong();

  private ContiguitySearch(String source, List<Geometry> shapes, boolean needsEdge, double snap) {
    this.source = source;
    this.shapes = shapes;
    this.needsEdge = needsEdge;
    vertices = shapes.stream().mapToInt(Geometry::getNumPoints).toArray();
    Envelope all = new Envelope(0, 0, 0, 0);
    for (int unit = 0; unit < shapes.size(); unit++) {
      if (!shapes.get(unit).isEmpty()) {
        Envelope box = shapes.get(unit).getEnvelopeInternal();
        boxes.insert(box, unit);
        all.expandToInclude(box);
      }
    }
    boxes.build();
    tolerance = Math.max(snap, ROUNDINGS * Math.ulp(all.maxExtent()));
  }

  /**
   * Returns both directions of every link.
   *
   * @param needsEdge whether a touch at a point is too little
   * @param snap how far apart two boundaries may be and still touch
   */
  public static LinkList links(
      String source, List<Geometry> shapes, boolean needsEdge, double snap) {
    ContiguitySearch borders = new ContiguitySearch(source, shapes, needsEdge, snap);
    int[][] neighbours = new int[shapes.size()][];
    ParallelWork.BatchTask task =
        (first, end) -> {
          for (int unit = first; unit < end; unit++) {
            neighbours[unit] = borders.smallerNeighbours(unit);
          }
        };
    ParallelWork.inBatches(shapes.size(), SHAPES_PER_TASK, () -> task);
    LinkList links = new LinkList();
    for (int unit = 0; unit < neighbours.length; unit++) {
      for (int other : neighbours[unit]) {
        links.add(unit, other, 1);
        links.add(other, unit, 1);
      }
    }
    return links;
  }

  /** Each pair is left to the shape with more vertices, whose segments are indexed only once. */
  private int[] smallerNeighbours(int unit) {
    Geometry shape = shapes.get(unit);
    List<Integer> candidates = new ArrayList<>();
    if (!shape.isEmpty()) {
      Envelope reach = shape.getEnvelopeInternal();
      reach.expandBy(tolerance);
      boxes.query(reach, item -> candidates.add((Integer) item));
    }
    candidates.removeIf(
        other ->
            vertices[other] == vertices[unit] ? other <= unit : vertices[other] > vertices[unit]);
    if (candidates.isEmpty()) {
      return new int[0];
    }
    MCIndexSegmentSetMutualIntersector boundary =
        new MCIndexSegmentSetMutualIntersector(rings(shape), tolerance);
    candidates.removeIf(other -> !meets(shape, boundary, shapes.get(other)));
    WeightsLimits.requireLinks(
        source, found.addAndGet(2L * candidates.size()), () -> "a smaller " + IoOption.SNAP);
    return candidates.stream().mapToInt(Integer::intValue).toArray();
  }

  private boolean meets(
      Geometry shape, MCIndexSegmentSetMutualIntersector boundary, Geometry other) {
    BoundaryContact contact = new BoundaryContact(tolerance, needsEdge);
    boundary.process(rings(other), contact);
    return contact.isDone() || liesOn(other, shape) || liesOn(shape, other);
  }

  /** An enclave may be drawn on top of its surroundings, without a hole for it. */
  private static boolean liesOn(Geometry enclave, Geometry around) {
    if (!around.getEnvelopeInternal().covers(enclave.getEnvelopeInternal())) {
      return false;
    }
    Coordinate inside = InteriorPoint.getInteriorPoint(enclave);
    return inside != null && SimplePointInAreaLocator.locate(inside, around) == Location.INTERIOR;
  }

  private static List<SegmentString> rings(Geometry shape) {
    List<SegmentString> rings = new ArrayList<>();
    GeometryComponentFilter collect =
        part -> {
          if (part instanceof LinearRing ring && !ring.isEmpty()) {
            rings.add(new BasicSegmentString(ring.getCoordinates(), null));
          }
        };
    shape.apply(collect);
    return rings;
  }
}
