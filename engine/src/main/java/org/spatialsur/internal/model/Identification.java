package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.weights.LinkPattern;

/**
 * Refuses a spatial parameter of which the data say nothing, because Wy is a combination of y and
 * the regressors. So it is if all units are equal neighbours (Kelejian and Prucha, 2002), or all in
 * groups of one size that have dummies (Lee, 2007). The likelihood then has a pole, and no maximum.
 */
public final class Identification {
  /** With less of Wy's length than this left by y, their partial correlation is beyond 0.988. */
  private static final double LITTLE_LEFT = 0.15;

  private static final int FEWEST_FREE = 10;
  private static final String GROUPS_REMEDY =
      "Use weights that differ within the groups, or leave out the groups' dummies or effects.";

  private final CrossProducts sample;
  private final Effects effects;
  private final EquationBasis basis;
  private final SpatialOperator w;
  private final DataColumn outcome;

  private Identification(
      CrossProducts sample, Effects effects, EquationBasis basis, SpatialOperator w) {
    this.sample = sample;
    this.effects = effects;
    this.basis = basis;
    this.w = w;
    outcome = basis.terms().get(EquationBasis.OUTCOME);
  }

  /** Checks a specification's spatial parameters, and returns those that only just pass. */
  public static List<String> require(
      Problem problem, CrossProducts sample, ParameterLayout layout, Specification spec) {
    List<String> weak = new ArrayList<>();
    for (int a : layout.present(spec.lag(), spec.error())) {
      if (layout.isSpatial(a)) {
        Identification lag = of(problem, sample, layout, spec.effects(), a);
        if (lag.fails(layout.isError(a))) {
          throw new InputException(layout.name(a) + " is not identified: " + lag.cause());
        }
        if (lag.nearlyFails()) {
          weak.add(layout.name(a));
        }
      }
    }
    return weak;
  }

  /** Warns of a parameter that only just passed. */
  public static void warn(String parameter, Remarks remarks) {
    remarks.warn(
        "Barely identified: ",
        parameter,
        ". Apart from the regressors and effects, the neighbours' average is almost a fixed negative multiple of a unit's own value, so do not trust the estimate or its standard error. That happens when groups of nearly one size each have a dummy. "
            + GROUPS_REMEDY);
  }

  private static Identification of(
      Problem problem, CrossProducts sample, ParameterLayout layout, Effects effects, int a) {
    int g = layout.equation(a);
    SpatialOperator ofLag = problem.operators().lag().get(g);
    SpatialOperator w = layout.isError(a) ? problem.operators().error().get(g) : ofLag;
    EquationBasis basis = layout.bases().get(g);
    if (!w.equals(ofLag)) {
      basis =
          EquationBasis.of(
              sample, effects, problem.design().equations().get(g), w, basis.predictors());
    }
    return new Identification(sample, effects, basis, w);
  }

  private boolean fails(boolean ofErrors) {
    // With one degree of freedom any two residuals are collinear, whatever W is.
    if (sample.observations(effects) < basis.predictors().size() + 2) {
      return false;
    }
    // A regressor that is Wy takes the place of a lag, but not of spatial errors.
    return split().distance() <= sample.negligible(outcome) && !(ofErrors && isRegressor());
  }

  /** A positive multiple is no such sign: a smooth outcome is close to its neighbours' average. */
  private boolean nearlyFails() {
    if (sample.observations(effects) < basis.predictors().size() + FEWEST_FREE) {
      return false;
    }
    Span.Split split = split();
    return split.distance() < LITTLE_LEFT * Vectors.norm(residual(EquationBasis.LAGGED_OUTCOME))
        && split.distance() > sample.negligible(outcome)
        && split.coefficients()[0] < 0;
  }

  /** Splits what the regressors leave of Wy by what they leave of y. */
  private Span.Split split() {
    Span span = new Span();
    span.add(residual(EquationBasis.OUTCOME), 0);
    return span.split(residual(EquationBasis.LAGGED_OUTCOME));
  }

  private boolean isRegressor() {
    double negligible = sample.negligible(outcome);
    return Vectors.norm(residual(EquationBasis.LAGGED_OUTCOME)) <= negligible
        && length(sample.recipe(outcome.lagged(w))) > negligible;
  }

  private double[] residual(int column) {
    return Vectors.times(
        basis.scale(),
        CrossProducts.compress(sample.strata(effects), basis.recipe(sample, column)));
  }

  private double length(double[] recipe) {
    return Vectors.norm(CrossProducts.compress(sample.strata(effects), recipe));
  }

  private String cause() {
    FixedEffects fixed = sample.fixedEffects(effects);
    String named =
        fixed.isEmpty() || fixed.areWithinOnly() ? Names.list(partners()) : fixed.describe();
    String held = named.isEmpty() ? "the regressors" : named;
    if (LinkPattern.equallyLinkedShare(w.unscaled().matrix()) == 1) {
      return "W links every pair of units with the same weight, so apart from "
          + held
          + " the neighbours' average is a fixed multiple of a unit's own value.\n"
          + "Use fewer neighbours, or weights that fall with distance. If W is a distance band, check its unit.";
    }
    if (isRegressor()) {
      return "the neighbours' average of the outcome is already in the formula, as %s.\nRemove that, since the model adds it."
          .formatted(Names.list(partners()));
    }
    return ("apart from %s, the neighbours' average is zero or a fixed multiple of a unit's own value. That happens when all in a group are equal neighbours and each group has a dummy, or when the outcome has no noise.\n"
            + GROUPS_REMEDY)
        .formatted(held);
  }

  /** Returns the regressors that Wy needs beside y. */
  private List<String> partners() {
    double own = split().coefficients()[0];
    double[] slopes =
        Vectors.plus(
            basis.mixing()[EquationBasis.LAGGED_OUTCOME],
            -own,
            basis.mixing()[EquationBasis.OUTCOME]);
    double noticeable =
        Collinearity.NOTICEABLE_SHARE * length(sample.centredRecipe(outcome)) / basis.scale();
    return IntStream.range(EquationBasis.FIRST_PREDICTOR, slopes.length)
        .filter(
            j ->
                Math.abs(slopes[j]) * length(sample.centredRecipe(basis.terms().get(j)))
                    > noticeable)
        .mapToObj(j -> basis.predictors().get(j - EquationBasis.FIRST_PREDICTOR).name())
        .toList();
  }
}
