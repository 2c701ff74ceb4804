package org.spatialsur.internal.design;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * The variables and weights of a system, with units in the order of the first weights matrix.
 *
 * <p>A panel with gaps has another W in each period. It is laid out as one cross-section of all its
 * observations, under a W that has a block for each period; only {@code observations} knows better.
 *
 * @param units the id of each row of W
 * @param periods the periods' names in ascending order; one empty name for a cross-section, and
 *     when each period is an equation
 * @param observations the real units and periods
 * @param absorbed the factors whose effects are absorbed
 * @param lagWeights for each equation its W, restricted to these units and not normalised; the same
 *     instance wherever the user gave the same {@link org.spatialsur.Weights}
 * @param errorWeights the same for the error process
 * @param durbinWeights the same for the {@code W(x)} terms
 * @param matchedBy how rows were matched to units, such as "column FIPS" or "row order"
 * @param reevaluate gives the same equations for a table with other values of the regressors
 */
public record Design(
    List<String> units,
    List<String> periods,
    Observations observations,
    List<Factor> absorbed,
    List<Equation> equations,
    List<SparseMatrix> lagWeights,
    List<SparseMatrix> errorWeights,
    List<SparseMatrix> durbinWeights,
    String matchedBy,
    List<String> droppedUnits,
    List<String> notes,
    List<String> warnings,
    Function<Table, List<Equation>> reevaluate,
    Future.Source futureSource,
    OtherUnits otherUnits,
    SideColumns side) {
  /** Makes one that was not read from a table, and so has no future. */
  public Design(
      List<String> units,
      List<String> periods,
      Observations observations,
      List<Factor> absorbed,
      List<Equation> equations,
      List<SparseMatrix> lagWeights,
      List<SparseMatrix> errorWeights,
      List<SparseMatrix> durbinWeights,
      String matchedBy,
      List<String> droppedUnits,
      List<String> notes,
      List<String> warnings,
      Function<Table, List<Equation>> reevaluate) {
    this(
        units,
        periods,
        observations,
        absorbed,
        equations,
        lagWeights,
        errorWeights,
        durbinWeights,
        matchedBy,
        droppedUnits,
        notes,
        warnings,
        reevaluate,
        Future.Source.NONE,
        OtherUnits.NONE,
        SideColumns.NONE);
  }

  /**
   * Returns the regressors, absorbed levels and weights of the periods after the sample.
   *
   * <p>The table's rows are matched as the fit's were, and those up to the sample's last period are
   * passed over. It needs the regressors' columns, but no outcome. Beyond its periods, or without
   * it, each unit present in the last period keeps its values, and only the column of periods goes
   * on. Those periods' names continue the spacing of numbers and dates, and are otherwise +1, +2
   * and so on. Time lags reach back into the fitted table.
   *
   * <p>A unit and period that lacks a row, a value or a time lag is an error, unless the panel may
   * be unbalanced: then it is left out, also of that period's W. A cross-section, and a fit whose
   * periods are equations, have no future.
   *
   * @param later rows for later periods, or null
   * @param horizon the number of periods; with a table, 0 stands for all of its later ones
   */
  public Future future(@Nullable Table later, int horizon) {
    return futureSource.after(this, later, horizon);
  }

  /** Tells whether there is a W. If not, the matrices have no links, which no given W may. */
  public boolean hasWeights() {
    return lagWeights.get(0).entries() > 0;
  }

  /** Tells whether any equation has the time lag of an outcome among its regressors. */
  public boolean isDynamic() {
    return equations.stream()
        .flatMap(equation -> equation.regressors().stream())
        .anyMatch(regressor -> regressor.variable().outcomeLag() != null);
  }

  /** Returns the design of another sample of the same observations, with no remarks. */
  public Design withEquations(List<Equation> others) {
    return new Design(
        units,
        periods,
        observations,
        absorbed,
        others,
        lagWeights,
        errorWeights,
        durbinWeights,
        matchedBy,
        droppedUnits,
        List.of(),
        List.of(),
        reevaluate,
        futureSource,
        otherUnits,
        side);
  }
}
