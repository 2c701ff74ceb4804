package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;

/** Writes Matrix Market's coordinate form, with the ids in comments. */
public final class MatrixMarketWriter implements WeightsWriter {
  @Override
  public void write(Weights weights, Writer out) throws IOException {
    WeightsView links = WeightsView.of(weights);
    LinkLines.requireIds(
        weights, id -> id.indexOf('\n') < 0 && id.indexOf('\r') < 0, "a line break. Correct it.");
    out.append("%%MatrixMarket matrix coordinate real general\n");
    if (!weights.idColumn().isEmpty()) {
      comment(MatrixMarketReader.ID_COLUMN, weights.idColumn().replaceAll("[\r\n]", " "), out);
    }
    int units = weights.units();
    for (int unit = 0; links.isLabelled() && unit < units; unit++) {
      comment(MatrixMarketReader.ID, weights.ids().get(unit), out);
    }
    out.append(units + " " + units + " " + links.links() + "\n");
    for (int unit = 0; unit < units; unit++) {
      LinkLines.writeRow(links, unit, position -> Integer.toString(position + 1), out);
    }
  }

  private static void comment(String key, String value, Writer out) throws IOException {
    out.append(key).append(" \"").append(value.replace("\"", "\"\"")).append("\"\n");
  }
}
