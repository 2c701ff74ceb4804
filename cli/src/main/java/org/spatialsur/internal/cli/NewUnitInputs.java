package org.spatialsur.internal.cli;

import org.jspecify.annotations.Nullable;
import org.spatialsur.SpatialData;

/**
 * What {@code --new-units} works on.
 *
 * @param fitted the data of the fit, without the new units
 * @param wider the weights over the fitted units and the new ones
 */
record NewUnitInputs(SpatialData fitted, WeightsOptions.Loaded wider) {
  /**
   * Whether W is built from the table's columns alone, and so can be built for the fit as if there
   * were no new units. Any other W is cut down from the one that holds both.
   */
  static boolean comesFromTable(WeightsSource source, @Nullable String id) {
    DistanceOptions distances = source.mapOptions().distances();
    return source.build().needsTable()
        && source.files().isEmpty()
        && source.mapOptions().contiguous(id).isEmpty()
        && (distances.needsTable() || !distances.links());
  }
}
