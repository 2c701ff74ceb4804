package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Which regressors a model gives each equation. */
public enum RegressorSet {
  /** Those of the formula. */
  AS_WRITTEN,
  /** Those of the formula, without its {@code W(x)} terms. */
  UNLAGGED,
  /** Those of the formula, and a lag of each. */
  ALL_LAGGED;

  /** Returns a model's regressors when it is fitted alone. */
  public static RegressorSet of(Model model, Design design) {
    return model.hasDurbin() && !hasOwnLags(design) ? ALL_LAGGED : AS_WRITTEN;
  }

  /**
   * Returns a model's regressors among its relatives, where only Durbin models have lagged ones.
   */
  public static RegressorSet nested(Model model, Design design) {
    return !model.hasDurbin() && hasOwnLags(design) ? UNLAGGED : of(model, design);
  }

  /** Whether the formula has {@code W(x)} terms. */
  public static boolean hasOwnLags(Design design) {
    return design.equations().stream()
        .flatMap(equation -> equation.regressors().stream())
        .anyMatch(Regressor::lagged);
  }

  /** Returns an equation's columns, the intercept first. */
  public List<Predictor> predictors(Equation equation, boolean intercept, SpatialOperator durbin) {
    List<Regressor> dummies =
        equation.regressors().stream().filter(one -> one.variable().isRegimeIntercept()).toList();
    List<Regressor> others =
        equation.regressors().stream()
            .filter(
                one -> !one.variable().isRegimeIntercept() && (this != UNLAGGED || !one.lagged()))
            .toList();
    List<Predictor> predictors = new ArrayList<>();
    if (intercept && dummies.isEmpty()) {
      predictors.add(new Predictor(Parameter.INTERCEPT, null, DataColumn.CONSTANT, false));
    }
    // Fixed effects hold the first regime's intercept, and may absorb the others too.
    dummies.stream()
        .skip(intercept ? 0 : 1)
        .forEach(one -> predictors.add(predictor(one, durbin, !intercept)));
    others.forEach(one -> predictors.add(predictor(one, durbin, false)));
    for (Regressor one : toLag(dummies, others)) {
      predictors.add(predictor(new Regressor(one.variable(), true), durbin, true));
    }
    return predictors;
  }

  /**
   * Lags by regime need those of the regimes' dummies, or the fit would depend on the origin of x.
   * The first regime's comes last, to be the one left out if together they repeat the intercept.
   */
  private List<Regressor> toLag(List<Regressor> dummies, List<Regressor> others) {
    List<Regressor> lags = new ArrayList<>();
    if (this == ALL_LAGGED
        || others.stream().anyMatch(one -> one.lagged() && one.variable().part() != null)) {
      lags.addAll(dummies);
      Collections.rotate(lags, -1);
    }
    lags.addAll(this == ALL_LAGGED ? others : List.of());
    return lags;
  }

  private static Predictor predictor(
      Regressor regressor, SpatialOperator durbin, boolean optional) {
    return new Predictor(regressor.name(), regressor, DataColumn.of(regressor, durbin), optional);
  }
}
