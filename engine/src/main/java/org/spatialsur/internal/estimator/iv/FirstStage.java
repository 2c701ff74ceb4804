package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Method;
import org.spatialsur.Parameter;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.Predictor;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.stats.Matrices;

/**
 * One equation's projection on its instruments, on the sample's compressed columns.
 *
 * @param columns the working columns, as rows
 * @param instruments an orthonormal basis of the instruments, as rows
 * @param columnRecipes the recipes of the working columns, as rows
 * @param instrumentRecipes those of the instruments' basis
 * @param regressions one for each endogenous regressor
 * @param loadings the working columns' inner products with the instruments, a row for each column
 * @param projected the working columns' projections, as rows
 */
public record FirstStage(
    DMatrixRMaj columns,
    DMatrixRMaj instruments,
    DMatrixRMaj columnRecipes,
    DMatrixRMaj instrumentRecipes,
    List<Regression> regressions,
    DMatrixRMaj loadings,
    DMatrixRMaj projected) {
  FirstStage(
      DMatrixRMaj columns,
      DMatrixRMaj instruments,
      DMatrixRMaj columnRecipes,
      DMatrixRMaj instrumentRecipes,
      List<Regression> regressions) {
    this(
        columns,
        instruments,
        columnRecipes,
        instrumentRecipes,
        regressions,
        Matrices.productWithTransposed(columns, instruments));
  }

  private FirstStage(
      DMatrixRMaj columns,
      DMatrixRMaj instruments,
      DMatrixRMaj columnRecipes,
      DMatrixRMaj instrumentRecipes,
      List<Regression> regressions,
      DMatrixRMaj loadings) {
    this(
        columns,
        instruments,
        columnRecipes,
        instrumentRecipes,
        regressions,
        loadings,
        instruments.numRows == 0 ? columns.createLike() : Matrices.product(loadings, instruments));
  }

  /**
   * An endogenous regressor's regression on all the instruments.
   *
   * @param slopes on the basis of the excluded instruments, which ends that of all
   * @param residual its recipe
   * @param unexplained the residual's sum of squares, on {@code residualDf} degrees of freedom
   */
  public record Regression(
      String name, double[] slopes, double[] residual, double unexplained, double residualDf) {}

  static FirstStage of(
      CrossProducts sample, Specification spec, EquationBasis basis, Instruments choice, int g) {
    List<Stratum> strata = sample.strata(spec.effects());
    InstrumentSpan span = new InstrumentSpan(sample, strata);
    Map<String, DataColumn> endogenous = new LinkedHashMap<>();
    List<DataColumn> exogenous = new ArrayList<>();
    for (Predictor predictor : basis.predictors()) {
      if (choice.isEndogenous(predictor)) {
        endogenous.put(predictor.name(), predictor.term());
      } else {
        exogenous.add(predictor.term());
      }
    }
    span.add(exogenous);
    int included = span.size();

    // Lags alone would identify an ordinary regressor only by accident.
    span.add(choice.unlagged(g));
    requireEnough(
        basis.name(),
        span.size() - included,
        endogenous.entrySet().stream()
            .filter(entry -> entry.getValue().lags().isEmpty())
            .map(Map.Entry::getKey)
            .toList(),
        "Add one for each with "
            + Option.INSTRUMENTS
            + ", or use the other equations' regressors with "
            + Option.SHARED_INSTRUMENTS
            + ".");
    span.add(choice.all(g));
    if (spec.lag()) {
      endogenous.put(Parameter.LAG, basis.terms().get(EquationBasis.LAGGED_OUTCOME));
    }
    requireEnough(
        basis.name(),
        span.size() - included,
        List.copyOf(endogenous.keySet()),
        spec.lag()
            ? "Add an exogenous regressor that varies over units, whose lags are instruments, or pass "
                + Option.INSTRUMENTS
                + " or "
                + Option.INSTRUMENT_LAGS
                + "."
            : "Pass "
                + Option.INSTRUMENT_LAGS.with(1)
                + " to use the instruments' spatial lags, or add more with "
                + Option.INSTRUMENTS
                + ".");
    double residualDf = sample.observations(spec.effects()) - span.size();
    Refusals.refuseIf(
        residualDf < 1,
        "Equation " + basis.name() + " has as many instruments as observations.",
        "Lower " + Option.INSTRUMENT_LAGS + ", or use " + Option.METHOD.with(Method.ML) + ".");

    List<Regression> regressions = new ArrayList<>();
    endogenous.forEach(
        (name, term) ->
            regressions.add(span.regress(basis.name() + ":" + name, term, included, residualDf)));
    DMatrixRMaj recipes = CommonOps_DDRM.transpose(basis.recipeColumns(sample), null);
    return new FirstStage(
        CrossProducts.compress(strata, recipes),
        span.basis(),
        recipes,
        span.recipes(),
        regressions);
  }

  /** Returns the stage of other columns on the same instruments; it keeps these regressions. */
  FirstStage withColumns(List<Stratum> strata, DMatrixRMaj recipes) {
    return new FirstStage(
        CrossProducts.compress(strata, recipes),
        instruments,
        recipes,
        instrumentRecipes,
        regressions);
  }

  private static void requireEnough(
      String equation, int excluded, List<String> endogenous, String remedy) {
    Refusals.refuseIf(
        excluded < endogenous.size(),
        "Equation "
            + equation
            + " has too few instruments: "
            + excluded
            + " from outside it, for the endogenous "
            + Names.list(endogenous)
            + ".",
        remedy);
  }

  /** Returns the same as {@link #projected}, but with the outcome as it is. */
  DMatrixRMaj projectedRegressors() {
    return withOutcome(projected.copy(), columns);
  }

  /** Overwrites the outcome's row of some projections by that of the columns, and returns them. */
  static DMatrixRMaj withOutcome(DMatrixRMaj rows, DMatrixRMaj columns) {
    CommonOps_DDRM.insert(
        CommonOps_DDRM.extractRow(columns, EquationBasis.OUTCOME, null),
        rows,
        EquationBasis.OUTCOME,
        0);
    return rows;
  }

  /** Returns the recipes of the working columns' projections, as rows. */
  DMatrixRMaj projectedRecipes() {
    return instruments.numRows == 0
        ? columnRecipes.createLike()
        : Matrices.product(loadings, instrumentRecipes);
  }
}
