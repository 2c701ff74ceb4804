package org.spatialsur.validation.peers;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.io.Contiguity;
import org.spatialsur.io.Points;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.Tables;

/** The synthetic tables, and our own weights under the names that {@code R/inputs.R} uses. */
final class PeerInputs {
  static final Table CELLS = Tables.read(path("cells.csv"));
  static final Table PANEL = Tables.read(path("panel.csv"));

  private static final ShapeMap MAP = ShapeMap.read(path("cells.geojson"));
  private static final Points POINTS = Points.of(CELLS, "east", "north");

  private PeerInputs() {}

  static Path path(String resource) {
    try {
      return Path.of(
          Objects.requireNonNull(PeerInputs.class.getResource(resource), resource).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  static Weights weights(String name) {
    return switch (name) {
      case "queen" -> Contiguity.queen().of(MAP);
      case "rook" -> Contiguity.rook().of(MAP);
      case "second-order" -> Contiguity.rook().withOrder(2).of(MAP);
      case "two-orders" -> Contiguity.rook().withOrder(2).withLowerOrders().of(MAP);
      case "nearest" -> POINTS.nearest(4);
      case "symmetrized" -> POINTS.nearest(4).symmetrized();
      case "sphere" -> Points.of(CELLS, "lon", "lat").nearest(4);
      case "islands" -> POINTS.within(1.02);
      case "inverse-distance" -> POINTS.withInverseDistance(2).within(1.6);
      default -> throw new IllegalArgumentException("No weights are called " + name);
    };
  }
}
