package org.spatialsur.internal.design;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One numeric column of the design. Equations that use the same variable share the instance.
 *
 * @param name its name in results, such as {@code log(x)}, {@code a:b} or {@code factor(year)1971}
 * @param term the formula term that it comes from, such as {@code factor(year)}
 * @param columns the table's columns that it is computed from
 * @param stored its values, all finite, for the {@link Observations}
 * @param outcomeLag set if it is the time lag of an outcome
 * @param periodDummy whether it is a factor's dummy that depends on the period alone
 * @param timeShift set if it reads earlier periods
 * @param part set if it is confined to a regime
 */
public record Variable(
    String name,
    String term,
    Set<String> columns,
    StoredValues stored,
    @Nullable OutcomeLag outcomeLag,
    boolean periodDummy,
    @Nullable TimeShift timeShift,
    @Nullable RegimePart part) {

  /** Makes one that is no time lag or difference of a regressor. */
  public Variable(
      String name,
      String term,
      Set<String> columns,
      double[] values,
      @Nullable OutcomeLag outcomeLag,
      boolean periodDummy) {
    this(name, term, columns, StoredValues.dense(values), outcomeLag, periodDummy, null, null);
  }

  /** Makes one that is neither of those. */
  public Variable(String name, String term, Set<String> columns, double[] values) {
    this(name, term, columns, values, null, false);
  }

  /**
   * Returns a value for each observation; never changed. For a sparse variable each call makes a
   * new array, so those of a whole factor are not to be held together.
   */
  public double[] values() {
    return stored.all();
  }

  /** Returns the same variable in another sample. */
  public Variable withValues(double[] other) {
    return new Variable(
        name, term, columns, stored.like(other), outcomeLag, periodDummy, timeShift, part);
  }

  /** Returns the variable of which this is one regime's part, or else itself. */
  public Variable whole() {
    return part == null ? this : Objects.requireNonNullElse(part.whole(), this);
  }

  /** Tells whether it is the dummy of a regime. */
  public boolean isRegimeIntercept() {
    return part != null && part.whole() == null;
  }

  /** Returns the name that it shares with its time lags and differences. */
  public String source() {
    return timeShift == null ? name : timeShift.source();
  }
}
