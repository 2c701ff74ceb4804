package org.spatialsur.io.internal.maps;

/** The plane or the globe. */
public enum MetricSpace {
  PLANE,
  GLOBE
}
