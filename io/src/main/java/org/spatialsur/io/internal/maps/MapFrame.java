package org.spatialsur.io.internal.maps;

import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem.Kind;

/**
 * A map's shapes, and how distances between them are measured unless the user says.
 *
 * @param geographic whether the coordinates are degrees of longitude and latitude
 * @param doubt the warning for planar distances that may be the wrong ones, after the map's name
 */
public record MapFrame(List<Geometry> shapes, boolean geographic, Optional<String> doubt) {
  /** Compares what a map declares with its coordinates, and turns other angles into degrees. */
  public static MapFrame of(String source, MapContent content) {
    ReferenceSystem system = content.system();
    List<Geometry> shapes = content.shapes();
    if (system.kind() == Kind.GEOGRAPHIC) {
      return ofAngles(source, system, shapes, content.remarks());
    }
    if (system.kind() == Kind.PLANAR || !Shapes.fitsGlobe(shapes)) {
      return new MapFrame(shapes, false, Optional.empty());
    }
    String declared =
        system.name().isEmpty()
            ? "declares no reference system"
            : "declares " + system.name() + ", which is not known as a geographic system";
    String doubt =
        "It %s, so distances are planar, but its coordinates could be longitude and latitude. If they are, pass %s; if not, %s."
            .formatted(
                declared,
                IoOption.METRIC.with(Metric.GREAT_CIRCLE),
                IoOption.METRIC.with(Metric.PLANAR));
    return new MapFrame(shapes, false, Optional.of(doubt));
  }

  private static MapFrame ofAngles(
      String source, ReferenceSystem system, List<Geometry> shapes, Remarks remarks) {
    double unit = system.degrees();
    AffineTransformation scale = AffineTransformation.scaleInstance(unit, unit);
    List<Geometry> inDegrees = unit == 1 ? shapes : shapes.stream().map(scale::transform).toList();
    if (Shapes.fitsGlobe(inDegrees)) {
      if (unit != 1) {
        remarks.note(
            "The coordinates of %s are in units of %s degrees, and were turned into degrees."
                .formatted(
                    source, CellText.print(Double.parseDouble(Float.toString((float) unit)))));
      }
      return new MapFrame(inDegrees, true, Optional.empty());
    }
    // Projected coordinates are common in formats that imply degrees, but latitude first is a slip.
    if (system.name().isEmpty() && !Shapes.fitsGlobeSwapped(shapes)) {
      return new MapFrame(shapes, false, Optional.empty());
    }
    String doubt =
        "It should hold longitude and then latitude, but its coordinates do not fit them, so distances are planar. Mend the map, or pass %s if that is right."
            .formatted(IoOption.METRIC.with(Metric.PLANAR));
    return new MapFrame(shapes, false, Optional.of(doubt));
  }
}
