package org.spatialsur.internal.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.message.Option;

/**
 * The user's choice of the estimates' covariance.
 *
 * @param cluster the column whose values are the clusters
 * @param coordinates the columns of x and y for HAC, or none
 * @param distance where HAC's weights reach zero; NaN if it was not given
 * @param onGlobe whether x and y are longitude and latitude, and the distance is in kilometres
 */
public record CovarianceChoice(
    CovarianceType type,
    @Nullable String cluster,
    List<String> coordinates,
    double distance,
    boolean onGlobe) {
  /** The default. */
  public static final CovarianceChoice CLASSICAL = of(CovarianceType.CLASSICAL);

  /** Returns a type without its details. */
  public static CovarianceChoice of(CovarianceType type) {
    return new CovarianceChoice(type, null, List.of(), Double.NaN, false);
  }

  /** Returns the options that a result records; none for the default. */
  public Map<Option, ?> options() {
    Map<Option, Object> options = new EnumMap<>(Option.class);
    if (type != CovarianceType.CLASSICAL) {
      options.put(Option.VCOV, type);
    }
    if (cluster != null) {
      options.put(Option.CLUSTER, cluster);
    }
    if (!coordinates.isEmpty()) {
      options.put(Option.HAC_COORDINATES, coordinates);
      options.put(Option.HAC_DISTANCE, distance);
      options.put(Option.METRIC, onGlobe ? "great-circle" : "planar");
    }
    return options;
  }
}
