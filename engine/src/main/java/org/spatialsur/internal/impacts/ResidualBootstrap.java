package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Rebuilds the outcomes from resampled innovations, and refits. A drawn unit brings its innovations
 * in all equations and periods, which keeps their correlations and any random effect.
 */
final class ResidualBootstrap {
  private static final int BLOCK_VALUES = 1 << 21;
  private static final int WIDEST_BLOCK = 32;

  private final Estimator.Refit refit;
  private final Workspace work;
  private final FittedEquations system;
  private final int units;
  private final int periods;
  private final List<double[]> expected = new ArrayList<>();
  private final List<double[]> innovations = new ArrayList<>();

  ResidualBootstrap(FittedModel fitted, Estimator estimator, Workspace work) {
    refit = estimator.refit(fitted);
    this.work = work;
    Problem problem = work.problem();
    system = new FittedEquations(fitted, work.device());
    units = problem.operators().units();
    periods = problem.periods();
    for (int g = 0; g < problem.equations(); g++) {
      double[] disturbances = system.disturbances(g);
      expected.add(Vectors.plus(system.outcome(g), -1, system.spread(g, disturbances)));
      innovations.add(centredByPeriod(system.whiten(g, disturbances)));
    }
  }

  /** Returns the original parameters of each refit that succeeds. */
  List<double[]> refits(int draws) {
    List<double[]> refits = new ArrayList<>();
    int width = Math.max(1, Math.min(WIDEST_BLOCK, BLOCK_VALUES / (units * periods)));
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
      List<int[]> donors =
          IntStream.range(first, Math.min(draws, first + width)).mapToObj(this::donors).toList();
      List<double[]> noise =
          IntStream.range(0, expected.size()).mapToObj(g -> noise(g, donors)).toList();
      for (int r = 0; r < donors.size(); r++) {
        Problem problem = work.problem().with(quiet, design(noise, r, donors.size()));
        try (OpenEngine device = work.device().scope()) {
          refit(new Workspace(problem, device, List.of(), logDeterminants)).ifPresent(refits::add);
        }
      }
    }
    return refits;
  }

  private int[] donors(int draw) {
    int[] donors = new int[units];
    int[] words = new int[4];
    for (int i = 0; i < units; i++) {
      if (i % 4 == 0) {
        Philox.generate(work.settings().seed(), Philox.RESAMPLING_STREAM, draw, i / 4, words);
      }
      donors[i] = (int) (Philox.uniform(words[i % 4]) * units);
    }
    return donors;
  }

  /** Returns {@code A⁻¹B⁻¹e} for all the draws of a block, side by side. */
  private double[] noise(int g, List<int[]> donors) {
    int width = donors.size();
    double[] field = new double[units * width * periods];
    for (int r = 0; r < width; r++) {
      for (int i = 0; i < units; i++) {
        System.arraycopy(
            innovations.get(g),
            donors.get(r)[i] * periods,
            field,
            (i * width + r) * periods,
            periods);
      }
    }
    return system.spread(g, system.colour(g, field));
  }

  private Design design(List<double[]> noise, int r, int width) {
    Design design = work.problem().design();
    List<Equation> equations = new ArrayList<>();
    for (int g = 0; g < noise.size(); g++) {
      double[] outcome = expected.get(g).clone();
      double[] own = noise.get(g);
      for (int k = 0; k < outcome.length; k++) {
        outcome[k] += own[(k / periods * width + r) * periods + k % periods];
      }
      Equation old = design.equations().get(g);
      Variable response = old.response().withValues(system.values(outcome));
      equations.add(
          new Equation(old.name(), response, old.intercept(), old.regressors(), old.instruments()));
    }
    return design.withEquations(equations);
  }

  /** A sample that cannot be fitted is left out, and the caller counts it. */
  private Optional<double[]> refit(Workspace sample) {
    try {
      return refit.on(sample);
    } catch (InputException | EstimationException e) {
      return Optional.empty();
    }
  }

  private double[] centredByPeriod(double[] field) {
    double[] means = new double[periods];
    for (int k = 0; k < field.length; k++) {
      means[k % periods] += field[k] / units;
    }
    Arrays.setAll(field, k -> field[k] - means[k % periods]);
    return field;
  }
}
