package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Parameter;

/**
 * Says that a variable is another in the observations of one regime, and zero in the others.
 *
 * @param regimes each observation's regime
 * @param whole null for the regime's intercept
 */
public record RegimePart(Factor regimes, int regime, @Nullable Variable whole) {
  /** Returns the name that a term or an equation has in a regime. */
  public static String label(String name, String regime) {
    return name + "[" + regime + "]";
  }

  /** Returns the name of the variable that the regimes divide. */
  public String wholeName() {
    return whole == null ? Parameter.INTERCEPT : whole.name();
  }

  /** Returns the regime's name. */
  public String level() {
    return regimes.levels().get(regime);
  }

  /** Returns the variable that this describes. */
  Variable variable() {
    int[] codes = regimes.codes();
    StoredValues all = whole == null ? null : whole.stored();
    int[] inside =
        IntStream.range(0, all == null ? codes.length : all.entries().length)
            .filter(i -> codes[all == null ? i : all.place(i)] == regime)
            .toArray();
    StoredValues values =
        StoredValues.of(
            codes.length,
            all == null ? inside : Arrays.stream(inside).map(all::place).toArray(),
            Arrays.stream(inside).mapToDouble(i -> all == null ? 1 : all.entries()[i]).toArray());
    String name = label(wholeName(), level());
    if (whole == null) {
      return new Variable(name, Parameter.INTERCEPT, Set.of(), values, null, false, null, this);
    }
    TimeShift shift = whole.timeShift();
    return new Variable(
        name,
        whole.term(),
        whole.columns(),
        values,
        null,
        whole.periodDummy(),
        shift == null
            ? null
            : new TimeShift(
                label(shift.source(), level()),
                shift.periods(),
                shift.differences(),
                shift.sourceReadsPast()),
        this);
  }
}
