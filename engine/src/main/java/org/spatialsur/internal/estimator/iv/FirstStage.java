package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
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
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/**
 * One equation's projection on its instruments, on the sample's compressed columns.
 *
 * @param columns the working columns, as rows
 * @param instruments an orthonormal basis of the instruments, as rows
 * @param regressions one for each endogenous regressor
 */
public record FirstStage(
    DMatrixRMaj columns, DMatrixRMaj instruments, List<Regression> regressions) {
  /**
   * An endogenous regressor's sums of squares in its regression on all the instruments.
   *
   * @param explained by the {@code excluded} instruments, beyond the equation's own regressors
   * @param unexplained on {@code residualDf} degrees of freedom
   */
  public record Regression(
      String name, double explained, int excluded, double unexplained, double residualDf) {}

  static FirstStage of(
      CrossProducts sample, Specification spec, EquationBasis basis, Instruments choice, int g) {
    List<Stratum> strata = sample.strata(spec.effects());
    Function<DataColumn, double[]> vector =
        term -> CrossProducts.compress(strata, sample.recipe(term));
    Span span = new Span();
    Consumer<DataColumn> add = term -> span.add(vector.apply(term), sample.negligible(term));
    Map<String, DataColumn> endogenous = new LinkedHashMap<>();
    for (Predictor predictor : basis.predictors()) {
      if (choice.isEndogenous(predictor)) {
        endogenous.put(predictor.name(), predictor.term());
      } else {
        add.accept(predictor.term());
      }
    }
    int included = span.size();

    // Lags alone would identify an ordinary regressor only by accident.
    choice.unlagged(g).forEach(add);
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
    choice.all(g).forEach(add);
    if (spec.lag()) {
      endogenous.put(Parameter.LAG, basis.terms().get(EquationBasis.LAGGED_OUTCOME));
    }
    requireEnough(
        basis.name(),
        span.size() - included,
        List.copyOf(endogenous.keySet()),
        "Add an exogenous regressor that varies over units, whose lags are instruments, or pass "
            + Option.INSTRUMENTS
            + " or "
            + Option.INSTRUMENT_LAGS
            + ".");
    double residualDf = sample.observations(spec.effects()) - span.size();
    Refusals.refuseIf(
        residualDf < 1,
        "Equation " + basis.name() + " has as many instruments as observations.",
        "Lower " + Option.INSTRUMENT_LAGS + ", or use " + Option.METHOD.with(Method.ML) + ".");

    List<Regression> regressions = new ArrayList<>();
    endogenous.forEach(
        (name, term) ->
            regressions.add(
                regress(
                    basis.name() + ":" + name, vector.apply(term), span, included, residualDf)));
    DMatrixRMaj columns =
        new DMatrixRMaj(
            basis.recipes(sample, term -> term).stream()
                .map(recipe -> CrossProducts.compress(strata, recipe))
                .toArray(double[][]::new));
    return new FirstStage(
        columns,
        span.size() == 0
            ? new DMatrixRMaj(0, columns.numCols)
            : new DMatrixRMaj(span.basis().toArray(double[][]::new)),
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

  /** The first {@code included} instruments are the equation's own regressors. */
  private static Regression regress(
      String name, double[] regressor, Span span, int included, double residualDf) {
    int excluded = span.size() - included;
    double explained =
        span.basis().stream()
            .skip(included)
            .mapToDouble(direction -> Math.pow(Vectors.dot(direction, regressor), 2))
            .sum();
    return new Regression(
        name, explained, excluded, Math.pow(span.split(regressor).distance(), 2), residualDf);
  }

  /** Returns the working columns' inner products with the instruments, a row for each column. */
  public DMatrixRMaj loadings() {
    return CommonOps_DDRM.multTransB(columns, instruments, null);
  }

  /** Returns the same as {@link #projected}, but with the outcome as it is. */
  DMatrixRMaj projectedRegressors() {
    DMatrixRMaj rows = projected();
    CommonOps_DDRM.insert(
        CommonOps_DDRM.extractRow(columns, EquationBasis.OUTCOME, null),
        rows,
        EquationBasis.OUTCOME,
        0);
    return rows;
  }

  /** Returns the working columns' projections, as rows. */
  DMatrixRMaj projected() {
    return instruments.numRows == 0
        ? columns.createLike()
        : CommonOps_DDRM.mult(loadings(), instruments, null);
  }
}
