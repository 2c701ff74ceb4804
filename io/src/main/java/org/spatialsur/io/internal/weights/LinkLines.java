package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsView;

/** Writes links as lines of text, for the formats that share that layout. */
final class LinkLines {
  private LinkLines() {}

  /** Refuses an id that would not survive on a line; the problem follows "the id has". */
  static void requireIds(Weights weights, Predicate<String> fits, String problem) {
    if (WeightsView.of(weights).hasNumericIds()) {
      return;
    }
    for (String id : weights.ids()) {
      if (!fits.test(id)) {
        throw new InputException(
            "%s: the id %s has %s".formatted(weights.source(), CellText.quote(id), problem));
      }
    }
  }

  static void writeRow(WeightsView links, int unit, IntFunction<String> names, Writer out)
      throws IOException {
    String name = names.apply(unit);
    for (int k = links.firstLink(unit); k < links.firstLink(unit + 1); k++) {
      write(name, names.apply(links.neighbour(k)), links.weight(k), out);
    }
  }

  static void write(String from, String to, double value, Writer out) throws IOException {
    String number = CellText.isWhole(value) ? Long.toString((long) value) : Double.toString(value);
    out.append(from).append(' ').append(to).append(' ').append(number).append('\n');
  }
}
