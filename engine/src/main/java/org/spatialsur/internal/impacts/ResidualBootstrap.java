package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Bootstrap;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.OutcomeLag;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Rebuilds the outcomes from {@link InnovationDraws}, as {@code y + S⁻¹(B⁻¹e* − û)}, and refits.
 * The outcomes' time lags follow the new outcomes, from the observed initial values.
 */
final class ResidualBootstrap {
  private static final int BLOCK_VALUES = 1 << 21;
  private static final int WIDEST_BLOCK = 32;

  private final Estimator.Refit refit;
  private final Workspace work;
  private final FittedEquations system;
  private final StackedSystem stacked;
  private final Field expected;
  private final InnovationDraws innovations;

  ResidualBootstrap(FittedModel fitted, Estimator estimator, Workspace work, Bootstrap kind) {
    refit = estimator.refit(fitted);
    this.work = work;
    system = new FittedEquations(fitted, work.device());
    stacked = system.stacked();
    // With a diagonal Σ each equation's effects take just their rank from its own residuals.
    double[] variances =
        fitted.layout().bases().stream()
            .mapToDouble(basis -> basis.scale() * basis.scale())
            .toArray();
    Field disturbances = system.disturbances(CommonOps_DDRM.diag(variances));
    expected =
        Field.of(variances.length, 1, system::outcome).plus(-1, stacked.spread(disturbances));
    Field residuals = stacked.whiten(disturbances);
    innovations =
        kind == Bootstrap.WILD
            ? new FlippedInnovations(work.problem(), system.effects(), residuals)
            : new ResampledInnovations(work.problem(), system.effects(), residuals);
  }

  /** Returns the original parameters of each refit that succeeds. */
  List<double[]> refits(int draws) {
    List<double[]> refits = new ArrayList<>();
    int width = Math.max(1, Math.min(WIDEST_BLOCK, BLOCK_VALUES / expected.part(0).length));
    Settings quiet =
        work.settings()
            .with(
                draft -> {
                  draft.standardErrors = false;
                  draft.listener = ProgressListener.NONE;
                });
    Map<SpatialOperator, LogDeterminant> logDeterminants = work.logDeterminants().snapshot();
    for (int first = 0; first < draws; first += width) {
      work.problem().progress("Refitting", first, draws);
      Field noise =
          stacked.spread(stacked.colour(innovations.draws(first, Math.min(width, draws - first))));
      for (int r = 0; r < noise.width(); r++) {
        Problem problem = work.problem().with(quiet, design(noise, r));
        try (OpenEngine device = work.device().scope()) {
          refit(new Workspace(problem, device, List.of(), logDeterminants)).ifPresent(refits::add);
        }
      }
    }
    return refits;
  }

  private Design design(Field noise, int draw) {
    Field outcomes =
        expected.map(
            (g, part) -> {
              double[] outcome = new double[part.length];
              Arrays.setAll(
                  outcome, cell -> part[cell] + noise.part(g)[cell * noise.width() + draw]);
              return outcome;
            });
    // Equations that share a variable must go on sharing one instance.
    IdentityHashMap<Variable, Variable> rebuilt = new IdentityHashMap<>();
    UnaryOperator<Regressor> rebuild =
        old ->
            new Regressor(
                rebuilt.computeIfAbsent(old.variable(), variable -> following(outcomes, variable)),
                old.lagged());
    Design design = work.problem().design();
    List<Equation> equations = new ArrayList<>();
    for (Equation old : design.equations()) {
      equations.add(
          new Equation(
              old.name(),
              old.response().withValues(system.values(outcomes.part(equations.size()))),
              old.intercept(),
              old.regressors().stream().map(rebuild).toList(),
              old.instruments().stream().map(rebuild).toList()));
    }
    return design.withEquations(equations);
  }

  private Variable following(Field outcomes, Variable variable) {
    OutcomeLag lag = variable.outcomeLag();
    if (lag == null) {
      return variable;
    }
    return variable.withValues(
        system.values(
            system.shifted(
                outcomes.part(lag.equation()), lag.periods(), system.field(variable.values()))));
  }

  /** A sample that cannot be fitted is left out, and the caller counts it. */
  private Optional<double[]> refit(Workspace sample) {
    try {
      return refit.on(sample);
    } catch (InputException | EstimationException e) {
      return Optional.empty();
    }
  }
}
