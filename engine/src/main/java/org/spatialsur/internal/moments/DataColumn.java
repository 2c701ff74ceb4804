package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/**
 * A column of data: a variable, or the constant one, after any number of spatial lags.
 *
 * @param variable null for the constant
 * @param lags the operators applied, in order
 */
public record DataColumn(@Nullable Variable variable, List<SpatialOperator> lags) {
  /** The column of ones. */
  public static final DataColumn CONSTANT = new DataColumn(null, List.of());

  /** Returns the variable itself. */
  public static DataColumn of(Variable variable) {
    return new DataColumn(variable, List.of());
  }

  /** Returns a regressor, lagged by the given operator if it is a {@code W(x)} term. */
  public static DataColumn of(Regressor regressor, SpatialOperator durbin) {
    return regressor.lagged() ? of(regressor.variable()).lagged(durbin) : of(regressor.variable());
  }

  /** Returns W times this column. */
  public DataColumn lagged(SpatialOperator w) {
    if (variable == null && lags.isEmpty() && w.preservesConstants()) {
      return this;
    }
    List<SpatialOperator> more = new ArrayList<>(lags);
    more.add(w);
    return new DataColumn(variable, List.copyOf(more));
  }

  /** Tells whether it is lagged by a W without links, as in a fit that has no weights. */
  boolean isZero() {
    for (SpatialOperator w : lags) {
      if (w.matrix().entries() == 0) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether its variable is stored sparse. */
  boolean isSparse() {
    return variable != null && variable.stored().isSparse();
  }

  /** Returns the constant after the same lags. */
  DataColumn constantPart() {
    DataColumn term = CONSTANT;
    for (SpatialOperator w : lags) {
      term = term.lagged(w);
    }
    return term;
  }

  /** Returns the column before its last lag. */
  DataColumn parent() {
    return new DataColumn(variable, lags.subList(0, lags.size() - 1));
  }

  // By hand, because a record's generated methods cost tens of milliseconds at first use.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DataColumn term
        && lags.equals(term.lags)
        && Objects.equals(values(), term.values());
  }

  @Override
  public int hashCode() {
    return 31 * System.identityHashCode(values()) + lags.hashCode();
  }

  private @Nullable Object values() {
    return variable == null ? null : variable.stored().entries();
  }
}
