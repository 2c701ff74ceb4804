package org.spatialsur.io.internal.maps;

import org.spatialsur.InputException;
import org.spatialsur.io.Metric;

/**
 * Two columns of coordinates, with the longitude first.
 *
 * @param metric the one that their names suggest
 */
public record CoordinateColumns(String x, String y, Metric metric) {
  private static final String LONGITUDE = "(?i)(.*[_. ])?(lon|lng|long|longitude)";
  private static final String LATITUDE = "(?i)(.*[_. ])?(lat|latitude)";

  /** Takes names such as lon and lat, in either order, for degrees, and all others as planar. */
  public static CoordinateColumns of(String x, String y) {
    if (x.matches(LATITUDE) && y.matches(LONGITUDE)) {
      return of(y, x);
    }
    if (x.equals(y)) {
      throw new InputException("Column " + x + " is given as both coordinates. Name two columns.");
    }
    boolean degrees = x.matches(LONGITUDE) && y.matches(LATITUDE);
    return new CoordinateColumns(x, y, degrees ? Metric.GREAT_CIRCLE : Metric.PLANAR);
  }
}
