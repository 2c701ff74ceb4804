package org.spatialsur.io.internal.maps;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** Reads shapes in well-known binary, with or without heights and measures. Not thread-safe. */
public final class WkbShapes {
  private static final String CURVE = "Unknown WKB type (8|9|1[0-7])";

  private final WKBReader reader = new WKBReader(Shapes.FACTORY);

  /**
   * Reads one shape; null is an empty one.
   *
   * @param place names the shape for an error, as in "a.gpkg, feature 3"
   */
  public Geometry read(byte @Nullable [] wkb, Supplier<String> place) {
    if (wkb == null) {
      return Shapes.FACTORY.createPolygon();
    }
    Geometry shape = parse(wkb, place);
    for (Coordinate point : shape.getCoordinates()) {
      if (!Shapes.isUsable(point.x) || !Shapes.isUsable(point.y)) {
        throw Shapes.damaged(place.get(), Shapes.UNUSABLE);
      }
    }
    return shape;
  }

  private Geometry parse(byte[] wkb, Supplier<String> place) {
    try {
      return reader.read(wkb);
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      if (String.valueOf(e.getMessage()).matches(CURVE)) {
        throw Shapes.curved(place.get());
      }
      throw Shapes.damaged(place.get(), "the shape is not valid well-known binary");
    }
  }
}
