package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** Explains why an equation's coefficients cannot be estimated. */
public final class Collinearity {
  /** The share of an equation's variance that the others must leave unexplained. */
  public static final double SINGULAR_SIGMA = 1e-11;

  /** The share of a column's length from which another is named as a part of it. */
  static final double NOTICEABLE_SHARE = 1e-5;

  private Collinearity() {}

  static InputException error(
      CrossProducts sample,
      Effects effects,
      String equation,
      List<Predictor> earlier,
      Predictor repeated) {
    List<Stratum> strata = sample.strata(effects);
    double[] vector = CrossProducts.compress(strata, sample.recipe(repeated.term()));
    String subject = "In equation " + equation + ", " + repeated.name();
    FixedEffects fixed = sample.fixedEffects(effects);
    if (!(Vectors.norm(vector) > sample.negligible(repeated.term()))) {
      Refusals.refuseIf(
          !fixed.isEmpty() && !fixed.areWithinOnly(),
          subject
              + " is absorbed by "
              + fixed.describe()
              + ": nothing of it is left once they are removed.",
          "Remove it from the formula, or use fewer effects.");
      return new InputException(
          fixed.areWithinOnly()
              ? subject
                  + " does not vary over time, so the fixed effects absorb it.\n"
                  + "Remove it from the formula, or use "
                  + Option.EFFECTS.with(Effects.RANDOM)
                  + "."
              : subject + " is zero in every row.\nRemove it from the formula.");
    }
    Span span = new Span();
    sample.addTo(span, strata, earlier.stream().map(Predictor::term).toList());
    double[] coefficients = span.split(vector).coefficients();
    double noticeable =
        NOTICEABLE_SHARE
                * Vectors.norm(
                    CrossProducts.compress(strata, sample.centredRecipe(repeated.term())))
            + sample.negligible(repeated.term());
    List<String> partners = new ArrayList<>();
    for (int j = 0; j < earlier.size(); j++) {
      double size =
          Vectors.norm(CrossProducts.compress(strata, sample.centredRecipe(earlier.get(j).term())));
      if (Math.abs(coefficients[j]) * size > noticeable) {
        partners.add(earlier.get(j).name());
      }
    }
    if (partners.equals(List.of(Parameter.INTERCEPT))) {
      return new InputException(
          subject
              + " is the same in every row, so it is collinear with the intercept.\n"
              + "Remove it from the formula.");
    }
    return new InputException(
        subject
            + " is collinear with "
            + Names.list(partners)
            + andEffects(fixed, "the unit effects")
            + ": it is a linear combination of them.\nRemove one of these terms from the formula.");
  }

  private static String andEffects(FixedEffects fixed, String ofUnits) {
    return fixed.isEmpty() ? "" : " and " + (fixed.areWithinOnly() ? ofUnits : fixed.describe());
  }

  static InputException exactFit(String equation, FixedEffects fixed) {
    return new InputException(
        "In equation "
            + equation
            + ", the outcome is constant or the regressors"
            + andEffects(fixed, "unit effects")
            + " fit it exactly, so Σ is singular.\n"
            + "Remove the equation, or the regressors that add up to its outcome.");
  }

  /** Throws if the equations' residuals, with the given cross-products, are collinear. */
  public static void requireRegular(DMatrixRMaj products, ParameterLayout layout) {
    double[] variances = Symmetric.diagonal(products);
    PivotedCholesky factor = PivotedCholesky.of(products, variances, 10 * SINGULAR_SIGMA);
    for (int g = 0; g < variances.length; g++) {
      if (!factor.pivots().contains(g)) {
        double[] slopes = factor.column(g);
        TriangularSolver_DDRM.solveTranL(factor.lower().data, slopes, slopes.length);
        List<String> partners = new ArrayList<>();
        for (int i = 0; i < slopes.length; i++) {
          int h = factor.pivots().get(i);
          if (Math.abs(slopes[i]) * Math.sqrt(variances[h] / variances[g]) > NOTICEABLE_SHARE) {
            partners.add(layout.bases().get(h).name());
          }
        }
        throw new InputException(
            "Σ is singular: the residuals of equation "
                + layout.bases().get(g).name()
                + (partners.isEmpty()
                    ? " are all zero"
                    : " are a linear combination of those of " + Names.list(partners))
                + ".\n"
                + "This happens when outcomes repeat or add up, as shares do, or when there are too"
                + " few units. Remove one of these equations.");
      }
    }
  }
}
