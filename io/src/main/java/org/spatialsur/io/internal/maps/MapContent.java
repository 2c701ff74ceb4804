package org.spatialsur.io.internal.maps;

import java.util.List;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;

/**
 * What a map file holds.
 *
 * @param attributes reads the table, with a row for each shape, when it is first needed
 * @param remarks on how the shapes were read, for the weights that are built from them
 * @param sorted whether the format has sorted the features, so that their order is no other file's
 */
public record MapContent(
    List<Geometry> shapes,
    boolean hasAttributes,
    Supplier<Table> attributes,
    ReferenceSystem system,
    Remarks remarks,
    boolean sorted) {
  /** Takes features in the order in which they were written. */
  public MapContent(
      List<Geometry> shapes,
      boolean hasAttributes,
      Supplier<Table> attributes,
      ReferenceSystem system,
      Remarks remarks) {
    this(shapes, hasAttributes, attributes, system, remarks, false);
  }
}
