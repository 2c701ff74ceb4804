package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.internal.IoOption;

/** Writes GeoDa's lists of neighbours. */
public final class GalWriter implements WeightsWriter {
  @Override
  public void write(Weights weights, Writer out) throws IOException {
    if (!WeightsView.of(weights).isBinary()) {
      throw new InputException(
          weights.source()
              + " has weights other than 1, which GAL cannot hold. Write .gwt or .mtx, or make the links binary ("
              + IoOption.LINK_VALUES.with(LinkValues.BINARY)
              + ").");
    }
    GeoDaHeader.write(weights, out);
    List<String> ids = weights.ids();
    for (int unit = 0; unit < ids.size(); unit++) {
      int[] neighbours = weights.neighbours(unit);
      out.append(ids.get(unit))
          .append(' ')
          .append(Integer.toString(neighbours.length))
          .append('\n');
      for (int k = 0; k < neighbours.length; k++) {
        out.append(k == 0 ? "" : " ").append(ids.get(neighbours[k]));
      }
      out.append('\n');
    }
  }
}
