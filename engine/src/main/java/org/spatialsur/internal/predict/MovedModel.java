package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.Normalization;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.PeriodBlocks;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Predictor;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** Moves a fit's parameters to other observations, which have no effects of their own. */
final class MovedModel {
  private MovedModel() {}

  /** Takes the equations' variables and operators there. */
  static FittedModel of(
      FittedModel fitted,
      Observations observations,
      List<Equation> equations,
      SystemWeights operators) {
    Problem past = fitted.problem();
    List<EquationBasis> bases =
        IntStream.range(0, equations.size())
            .mapToObj(
                g ->
                    moved(
                        fitted.layout().bases().get(g),
                        equations.get(g),
                        operators.durbin().get(g)))
            .toList();
    Design design =
        new Design(
            PeriodBlocks.units(observations),
            PeriodBlocks.periods(observations),
            observations,
            List.of(),
            equations,
            List.of(),
            List.of(),
            List.of(),
            past.design().matchedBy(),
            List.of(),
            List.of(),
            List.of(),
            table -> equations);
    ParameterEstimates estimates = fitted.estimates();
    return new FittedModel(
        Problem.of(past.settings(), design, operators, past.provenance()),
        fitted.model(),
        fitted.spec().withEffects(Effects.POOLED),
        new ParameterEstimates(
            new ParameterLayout(bases),
            estimates.present(),
            estimates.theta(),
            estimates.covariance(),
            estimates.restrictions(),
            estimates.halfWidth()),
        Map.of(),
        fitted.run());
  }

  static Normalization normalization(Problem problem) {
    return (Normalization)
        Objects.requireNonNull(problem.provenance().inputs().get(Option.NORMALIZE));
  }

  private static EquationBasis moved(
      EquationBasis basis, Equation equation, SpatialOperator durbin) {
    List<Predictor> predictors = new ArrayList<>();
    for (Predictor old : basis.predictors()) {
      Regressor fitted = old.regressor();
      if (fitted == null) {
        predictors.add(old);
      } else {
        Regressor later =
            new Regressor(
                RegressorChange.counterpart(equation, fitted.variable()), fitted.lagged());
        predictors.add(
            new Predictor(old.name(), later, DataColumn.of(later, durbin), old.optional()));
      }
    }
    return new EquationBasis(
        basis.name(), predictors, basis.terms(), basis.mixing(), basis.scale(), basis.leftOut());
  }
}
