package org.spatialsur.internal.model;

import java.util.ArrayList;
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
    List<Predictor> predictors = new ArrayList<>();
    if (intercept) {
      predictors.add(new Predictor(Parameter.INTERCEPT, null, DataColumn.CONSTANT, false));
    }
    for (Regressor regressor : equation.regressors()) {
      if (this != UNLAGGED || !regressor.lagged()) {
        predictors.add(
            new Predictor(regressor.name(), regressor, DataColumn.of(regressor, durbin), false));
      }
    }
    if (this == ALL_LAGGED) {
      for (Regressor regressor : equation.regressors()) {
        Regressor lagged = new Regressor(regressor.variable(), true);
        predictors.add(new Predictor(lagged.name(), lagged, DataColumn.of(lagged, durbin), true));
      }
    }
    return predictors;
  }
}
