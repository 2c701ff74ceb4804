package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.EquationGivenOthers;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.Vectors;

/**
 * The first part of the climbs that start from a maximum with one equation's lag and error
 * parameter swapped. Only that equation is out of place, so each climbs in its parameters alone,
 * which is far cheaper than a step in all. Most end back at the maximum, and are then complete.
 */
final class SingleSwaps {
  private final LikelihoodPoint best;
  private final ParameterSpace space;
  private final Newton newton;
  private final Optional<EquationGivenOthers> conditional;

  /**
   * Where one of them ended.
   *
   * @param parameters the places of the equation's parameters in θ
   * @param gain in log-likelihood over the maximum
   * @param returned whether it is the maximum again
   */
  record End(int[] parameters, double[] values, double gain, boolean returned) {
    /** Returns a θ with this equation's parameters replaced. */
    double[] within(double[] theta) {
      double[] moved = theta.clone();
      for (int i = 0; i < parameters.length; i++) {
        moved[parameters[i]] = values[i];
      }
      return moved;
    }
  }

  SingleSwaps(LikelihoodPoint best, ParameterSpace space, Newton newton) {
    this.best = best;
    this.space = space;
    this.newton = newton;
    conditional = EquationGivenOthers.at(best);
  }

  /** Climbs in one equation; nothing if that fails, or restrictions name the equation. */
  Optional<End> climb(int g) {
    int[] own = best.likelihood().layout().parametersOf(g);
    if (conditional.isEmpty() || Arrays.stream(own).anyMatch(space::restricts)) {
      return Optional.empty();
    }
    ConcentratedLikelihood likelihood = conditional.get().likelihood(g);
    ParameterSpace alone =
        new ParameterSpace(IntStream.range(0, own.length).toArray(), List.of(), new double[0]);
    GlobalSearch home = new GlobalSearch(likelihood, alone, newton);
    GlobalSearch away = new GlobalSearch(likelihood, alone, newton);
    double[] theta = Vectors.select(best.theta(), own);
    home.resumeAt(theta);
    away.startAt(GlobalSearch.swapped(likelihood.layout().spatial(theta), only -> true));
    if (home.maxima().isEmpty() || away.maxima().isEmpty()) {
      return Optional.empty();
    }
    Climb end = away.maxima().get(0);
    double gain = end.logLikelihood() - home.maxima().get(0).logLikelihood();
    return Optional.of(new End(own, end.theta(), gain, home.isKnown(end)));
  }
}
