package org.spatialsur.io;

import java.util.Locale;

/** How the distance between two points is measured. */
public enum Metric {
  /** In a straight line, in the units of the coordinates. */
  PLANAR,
  /** Along the globe, in kilometres; x is longitude and y latitude, in degrees. */
  GREAT_CIRCLE,
  /**
   * In a straight line, after dividing each coordinate by its standard deviation over the units.
   */
  STANDARDIZED,
  /** As {@link #STANDARDIZED}, and with the coordinates' correlations taken out. */
  MAHALANOBIS;

  private static final String LONGITUDE = "(?i)(.*[_. ])?(lon|lng|long|longitude)";
  private static final String LATITUDE = "(?i)(.*[_. ])?(lat|latitude)";

  /** Returns the default for two columns: great-circle if named like lon and lat, in that order. */
  public static Metric ofColumns(String x, String y) {
    return x.matches(LONGITUDE) && y.matches(LATITUDE) ? GREAT_CIRCLE : PLANAR;
  }

  /** Returns the name that the command uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
