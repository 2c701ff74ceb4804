package org.spatialsur.internal.design;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.stats.Vectors;

/**
 * A variable's values: all of them or, where most are zero as in a factor's dummy, only the others.
 * The arrays are never changed.
 *
 * @param size the number of observations
 * @param places the observations that the entries belong to, ascending; null if each has one
 * @param entries the same array wherever the variable is the same
 */
public record StoredValues(int size, int @Nullable [] places, double[] entries) {
  /** A column is kept sparse if at most one in this many observations has an entry. */
  private static final int SPARSE_FROM = 12;

  /** Takes a value for each observation. */
  public static StoredValues dense(double[] values) {
    return new StoredValues(values.length, null, values);
  }

  /** Takes those that may differ from zero, and keeps them sparse if they are few. */
  static StoredValues of(int size, int[] places, double[] entries) {
    StoredValues sparse = new StoredValues(size, places, entries);
    return places.length <= size / SPARSE_FROM ? sparse : dense(sparse.all());
  }

  /** Keeps other values of the same variable as sparse as these, if they allow it. */
  StoredValues like(double[] other) {
    if (!isSparse()) {
      return dense(other);
    }
    int[] found = Vectors.support(other);
    return of(other.length, found, Vectors.select(other, found));
  }

  public boolean isSparse() {
    return places != null;
  }

  /** Returns the observation of an entry. */
  public int place(int entry) {
    return places == null ? entry : places[entry];
  }

  /** Adds a multiple of them to a value for each observation. */
  public void addTo(double[] sums, double multiple) {
    for (int i = 0; i < entries.length; i++) {
      sums[place(i)] += multiple * entries[i];
    }
  }

  /** Returns a value for each observation, in a new array if these are sparse. */
  public double[] all() {
    if (places == null) {
      return entries;
    }
    double[] values = new double[size];
    addTo(values, 1);
    return values;
  }
}
