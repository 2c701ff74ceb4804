package org.spatialsur.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.design.StoredValues;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Vectors;

/**
 * The terms of sparse variables, such as the dummies of a factor with many levels. Their spatial
 * lags are sparse too: a unit has an entry only for the levels of its neighbours. They are scaled
 * but not centred, which would fill them.
 */
final class SparseTerms {
  /** A lag with no more entries than this in a row is quicker sparse, however few the columns. */
  private static final int SHORT_ROW = 32;

  /** A longer row is quicker dense once it has this share of the columns. */
  private static final double FULL_SHARE = 0.25;

  private final LagGroups groups;
  private final int units;
  private final int periods;
  private final int threads;
  private final List<Standardised> scales;

  /** The variables, with a row for each cell in the working order. */
  private final SparseRows unlagged;

  private SparseTerms(List<DataColumn> terms, SystemWeights operators, int periods, int threads) {
    groups = new LagGroups(terms);
    units = operators.units();
    this.periods = periods;
    this.threads = threads;
    List<StoredValues> variables = groups.variables().stream().map(Variable::stored).toList();
    scales = variables.stream().map(SparseTerms::scale).toList();
    unlagged = inWorkingOrder(variables, operators);
  }

  /** Prepares sparse terms; nothing if there are none, or if their lags are better dense. */
  static Optional<SparseTerms> of(
      List<DataColumn> terms, SystemWeights operators, int periods, int threads) {
    if (terms.isEmpty()) {
      return Optional.empty();
    }
    SparseTerms sparse = new SparseTerms(terms, operators, periods, threads);
    if (operators.operators().stream().noneMatch(sparse::isFilledBy)) {
      return Optional.of(sparse);
    }
    double columns = sparse.groups.terms().count() + 2.0 * sparse.unlagged.width();
    Memory.require(
        Double.BYTES * columns * sparse.unlagged.rows(),
        "Lagging the dummies",
        "use fewer levels or neighbours");
    return Optional.empty();
  }

  private boolean isFilledBy(SpatialOperator w) {
    double limit = Math.max(SHORT_ROW, FULL_SHARE * unlagged.width());
    return w.matrix().entries() > limit * units
        && new RowMixing(w.matrix(), periods).times(unlagged, threads).values().length
            > limit * unlagged.rows();
  }

  private static Standardised scale(StoredValues values) {
    double size = Arrays.stream(values.entries()).map(Math::abs).average().orElse(0);
    return new Standardised(Vectors.sum(values.entries()) / values.size(), size == 0 ? 1 : size);
  }

  private SparseRows inWorkingOrder(List<StoredValues> variables, SystemWeights operators) {
    int[] position = operators.position();
    int[] lengths = new int[units * periods + 1];
    for (StoredValues values : variables) {
      for (int i = 0; i < values.entries().length; i++) {
        lengths[cell(values.place(i), position) + 1]++;
      }
    }
    SparseRows rows = SparseRows.withLengths(variables.size(), lengths);
    int[] next = rows.starts().clone();
    for (int j = 0; j < variables.size(); j++) {
      StoredValues values = variables.get(j);
      for (int i = 0; i < values.entries().length; i++) {
        int cell = cell(values.place(i), position);
        rows.columns()[next[cell]] = j;
        rows.values()[next[cell]++] =
            values.entries()[i] / scales.get(j).scale() * operators.root(cell / periods);
      }
    }
    return rows;
  }

  private int cell(int observation, int[] position) {
    return position[observation / periods] * periods + observation % periods;
  }

  LagGroups groups() {
    return groups;
  }

  /** Returns the mean and the scale of each of the groups' variables. */
  List<Standardised> scales() {
    return scales;
  }

  /** Returns the columns with each cell in its own period. */
  SparseColumns inCells() {
    return lagged(unlagged, periods, 1);
  }

  /** Returns those of the between stratum. */
  SparseColumns between() {
    return periods == 1
        ? inCells()
        : lagged(RowMixing.unitSums(units, periods).times(unlagged, threads), 1, 1);
  }

  /**
   * Returns those of the within stratum. Changes since the first period have the same contrasts as
   * the values, and are exactly zero for a dummy that does not change.
   */
  SparseColumns within() {
    return lagged(RowMixing.changes(units, periods).times(unlagged, threads), periods, periods);
  }

  private SparseColumns lagged(SparseRows first, int perUnit, int contrasted) {
    List<SparseRows> parts =
        groups.lagAll(
            first,
            (w, parent, columns) ->
                new RowMixing(w.matrix(), perUnit).times(parent, columns, threads));
    return new SparseColumns(SparseRows.beside(parts), contrasted, null, threads);
  }
}
