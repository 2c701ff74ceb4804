package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;

/** Writes GeoDa's list of weighted links. */
public final class GwtWriter implements WeightsWriter {
  @Override
  public void write(Weights weights, Writer out) throws IOException {
    WeightsView links = WeightsView.of(weights);
    GeoDaHeader.write(weights, out);
    List<String> ids = weights.ids();
    for (int unit = 0; unit < ids.size(); unit++) {
      // Without a line, an island's id would be lost.
      if (links.firstLink(unit) == links.firstLink(unit + 1)) {
        LinkLines.write(ids.get(unit), ids.get(unit), 0, out);
      }
      LinkLines.writeRow(links, unit, ids::get, out);
    }
  }
}
