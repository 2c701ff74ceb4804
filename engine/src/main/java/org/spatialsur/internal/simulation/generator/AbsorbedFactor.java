package org.spatialsur.internal.simulation.generator;

import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.OptionText;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.options.ValueType;

/**
 * A grouping whose fixed effects a simulation adds, written like {@code 50} or {@code 20:unit}.
 *
 * @param ofUnits whether a unit stays in its group in all periods
 */
public record AbsorbedFactor(int levels, boolean ofUnits) {
  private static final String OF_UNITS = ":unit";

  /** Factors with commas between. */
  static final ValueType<List<String>, List<AbsorbedFactor>> TYPE =
      new ValueType<>() {
        @Override
        protected List<String> read(OptionText text) {
          return itemsOrNone(text);
        }

        @Override
        protected List<AbsorbedFactor> check(OptionKey option, List<String> texts) {
          return texts.stream().map(text -> parse(option, text)).toList();
        }
      };

  private static AbsorbedFactor parse(OptionKey option, String text) {
    boolean ofUnits = text.endsWith(OF_UNITS);
    String levels = ofUnits ? text.substring(0, text.length() - OF_UNITS.length()) : text;
    if (!levels.matches("[1-9][0-9]{0,8}")) {
      throw new InputException(
          option
              + " cannot have '"
              + text
              + "'. Give each factor's number of levels, such as 50, or 20:unit for one that is"
              + " constant within a unit.");
    }
    return new AbsorbedFactor(Integer.parseInt(levels), ofUnits);
  }

  /** Returns the columns of these factors: g1, g2 and so on. */
  public static List<String> columns(List<AbsorbedFactor> factors) {
    return IntStream.rangeClosed(1, factors.size()).mapToObj(k -> "g" + k).toList();
  }

  /** Deals the units, or the cells, into groups of equal size, and returns each cell's group. */
  int[] draw(int units, int periods, Draws draws) {
    int members = ofUnits ? units : units * periods;
    if (levels > members) {
      throw new InputException(
          "%s asks for %s levels, but there are only %s %s to group. Choose fewer."
              .formatted(SimulationOptions.ABSORB, levels, members, ofUnits ? "units" : "rows"));
    }
    int[] groups = new int[members];
    for (int member = 0; member < members; member++) {
      int other = draws.nextInt(member + 1);
      groups[member] = groups[other];
      groups[other] = member % levels;
    }
    return ofUnits
        ? IntStream.range(0, units * periods).map(cell -> groups[cell / periods]).toArray()
        : groups;
  }

  @Override
  public String toString() {
    return levels + (ofUnits ? OF_UNITS : "");
  }
}
