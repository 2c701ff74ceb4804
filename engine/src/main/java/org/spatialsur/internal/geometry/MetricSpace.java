package org.spatialsur.internal.geometry;

/**
 * The plane or the globe. Points of the globe are placed on a unit sphere, where the straight chord
 * orders pairs as the great circle does, across the date line and the poles too.
 */
public enum MetricSpace {
  PLANE,
  GLOBE;

  /** The mean radius of the WGS 84 ellipsoid. */
  private static final double RADIUS_KM = 6371.0088;

  /** Beyond this a squared distance could overflow. */
  private static final double LARGEST_COORDINATE = 1e100;

  /**
   * Tells whether a point lies in it. Longitudes may run from 0 to 360, and maps overshoot a
   * little.
   */
  public boolean holds(double x, double y) {
    return this == PLANE
        ? Math.abs(x) < LARGEST_COORDINATE && Math.abs(y) < LARGEST_COORDINATE
        : x >= -181 && x <= 361 && Math.abs(y) <= 90.001;
  }

  public int dimensions() {
    return this == PLANE ? 2 : 3;
  }

  /** Returns each point's coordinates side by side. */
  public double[] embed(double[] x, double[] y) {
    double[] points = new double[dimensions() * x.length];
    for (int i = 0; i < x.length; i++) {
      if (this == PLANE) {
        points[2 * i] = x[i];
        points[2 * i + 1] = y[i];
      } else {
        // One place has several longitudes: 180 and −180, and any at a pole.
        double longitude = Math.toRadians(x[i] >= 180 ? x[i] - 360 : x[i]);
        double latitude = Math.toRadians(y[i]);
        double parallel = Math.abs(y[i]) == 90 ? 0 : Math.cos(latitude);
        points[3 * i] = parallel * Math.cos(longitude);
        points[3 * i + 1] = parallel * Math.sin(longitude);
        points[3 * i + 2] = Math.sin(latitude);
      }
    }
    return points;
  }

  /** Returns the distance that goes with a squared chord. */
  public double distance(double squared) {
    double chord = Math.sqrt(squared);
    return this == PLANE ? chord : 2 * RADIUS_KM * Math.asin(Math.min(1, chord / 2));
  }

  /** Returns the squared chord that goes with a distance. */
  public double squared(double distance) {
    if (this == PLANE) {
      return distance * distance;
    }
    double angle = distance / RADIUS_KM;
    return angle >= Math.PI ? Double.POSITIVE_INFINITY : Math.pow(2 * Math.sin(angle / 2), 2);
  }
}
