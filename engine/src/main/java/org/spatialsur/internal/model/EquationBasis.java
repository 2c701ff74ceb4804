package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/**
 * One equation in well-conditioned coordinates. Its <em>working columns</em> are y and Wy, each
 * less its projection on X and divided by {@code scale}, and then an orthogonal basis of X with
 * unit variances. In them the disturbance over {@code scale} is {@code y − lag·Wy − Xβ} as before,
 * and the original coefficients are linear in the working ones.
 *
 * @param terms y, Wy and the predictors' terms
 * @param mixing a row for each working column, with its coefficients on the terms
 * @param leftOut the optional predictors that only repeated others
 */
public record EquationBasis(
    String name,
    List<Predictor> predictors,
    List<DataColumn> terms,
    double[][] mixing,
    double scale,
    List<String> leftOut) {
  /** The working column of y. */
  public static final int OUTCOME = 0;

  /** The working column of Wy. */
  public static final int LAGGED_OUTCOME = 1;

  /** The working column of the first predictor. */
  public static final int FIRST_PREDICTOR = 2;

  /** Orthogonalises an equation, and refuses one whose coefficients cannot be told apart. */
  public static EquationBasis of(
      CrossProducts sample,
      Effects effects,
      Equation equation,
      SpatialOperator lag,
      List<Predictor> candidates) {
    List<Stratum> strata = sample.strata(effects);
    double observations = sample.observations(effects);
    Refusals.refuseIf(
        observations < 1,
        "No observation is left for equation "
            + equation.name()
            + " after "
            + sample.fixedEffects(effects).describe()
            + ": each has an effect of its own.",
        "Use fewer effects, or more data.");
    Span span = new Span();
    BitSet added = sample.addTo(span, strata, candidates.stream().map(Predictor::term).toList());
    List<Predictor> predictors = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Predictor candidate : candidates) {
      if (predictors.size() + 1 >= observations) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "Equation %s has %d coefficients but only %.0f observations.%nUse fewer regressors,"
                    + " or more data.",
                equation.name(),
                candidates.size(),
                observations));
      }
      if (added.get(predictors.size() + leftOut.size())) {
        predictors.add(candidate);
      } else if (candidate.optional()) {
        leftOut.add(candidate.name());
      } else {
        throw Collinearity.error(sample, effects, equation.name(), predictors, candidate);
      }
    }
    DataColumn outcome = DataColumn.of(equation.response());
    List<DataColumn> terms = new ArrayList<>(List.of(outcome, outcome.lagged(lag)));
    predictors.forEach(predictor -> terms.add(predictor.term()));
    Span.Split split = span.split(CrossProducts.compress(strata, sample.recipe(outcome)));
    if (!(split.distance() > sample.negligible(outcome))) {
      throw Collinearity.exactFit(equation.name(), sample.fixedEffects(effects));
    }
    double root = Math.sqrt(observations);
    double scale = split.distance() / root;
    double[][] mixing = new double[terms.size()][terms.size()];
    for (int column : new int[] {OUTCOME, LAGGED_OUTCOME}) {
      double[] slopes =
          span.split(CrossProducts.compress(strata, sample.recipe(terms.get(column))))
              .coefficients();
      mixing[column][column] = 1 / scale;
      System.arraycopy(
          Vectors.times(-1 / scale, slopes), 0, mixing[column], FIRST_PREDICTOR, slopes.length);
    }
    for (int j = 0; j < span.size(); j++) {
      System.arraycopy(
          Vectors.times(root, span.origin(j)),
          0,
          mixing[FIRST_PREDICTOR + j],
          FIRST_PREDICTOR,
          j + 1);
    }
    return new EquationBasis(equation.name(), predictors, terms, mixing, scale, leftOut);
  }

  /** Returns the recipes of the working columns, as a matrix's columns. */
  public DMatrixRMaj recipeColumns(CrossProducts sample) {
    return CommonOps_DDRM.transpose(
        new DMatrixRMaj(recipes(sample, term -> term).toArray(double[][]::new)), null);
  }

  /** Returns the recipes of the working columns, after a change to each term such as a lag. */
  public List<double[]> recipes(CrossProducts sample, UnaryOperator<DataColumn> change) {
    return sample.recipes(terms.stream().map(change).toList(), List.of(mixing));
  }

  /** Returns the recipe of one working column. */
  double[] recipe(CrossProducts sample, int column) {
    return sample.recipes(terms, List.of(mixing[column])).get(0);
  }
}
