package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.function.Function;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.Range;

/**
 * Chooses where the search for a specification's global maximum starts. Simpler relatives are
 * maximised first, since their maxima are good starts.
 */
final class StartingPoints {
  /** A second start lies this share of the way to the upper bound. */
  private static final double HIGH_START = 0.8;

  /** Moving-average solves slow down near a bound, so no start lies closer than this share. */
  private static final double MOVING_AVERAGE_REACH = 0.9;

  /** Above this many observations, only the best moving-average starts are affordable. */
  private static final double MANY_OBSERVATIONS = 30_000;

  /**
   * Moving-average starts at that size are within this much log-likelihood an observation of the
   * best.
   */
  private static final double PROMISING_GAP = 0.002;

  private final Function<Specification, GlobalSearch> relatives;

  StartingPoints(Function<Specification, GlobalSearch> relatives) {
    this.relatives = relatives;
  }

  /** Climbs from each start. */
  void explore(Specification spec, GlobalSearch search) {
    ConcentratedLikelihood likelihood = search.likelihood();
    int equations = likelihood.layout().equations();
    boolean cheap =
        spec.process() == ErrorProcess.SAR || likelihood.observations() <= MANY_OBSERVATIONS;
    if (spec.process() == ErrorProcess.SMA) {
      startFromAutoregressiveTwin(spec, search, cheap);
    }
    if (!cheap && search.starts() > 0) {
      return;
    }
    Specification free = spec.without(Specification.Modifier.RESTRICTED);
    if (spec.has(Specification.Modifier.RESTRICTED) && spec.process() == ErrorProcess.SAR) {
      relatives.apply(free).maxima().forEach(climb -> search.startAt(spatial(climb)));
    }
    if (spec.lag() && spec.error()) {
      for (boolean lag : new boolean[] {true, false}) {
        relatives
            .apply(free.withTerms(lag, !lag))
            .highest()
            .ifPresent(climb -> search.startAt(spatial(climb)));
      }
      if (spec.process() == ErrorProcess.SAR) {
        search.trySwaps();
      }
      return;
    }
    search.startAt(new double[2 * equations]);
    if (spec.process() == ErrorProcess.SAR && (spec.error() || (spec.lag() && equations > 1))) {
      int first = likelihood.layout().coefficients();
      double[] high = new double[2 * equations];
      Arrays.stream(search.space().free())
          .filter(a -> a >= first)
          .forEach(a -> high[a - first] = HIGH_START * likelihood.range(a).upper());
      search.startAt(high);
    }
  }

  private void startFromAutoregressiveTwin(Specification spec, GlobalSearch search, boolean all) {
    GlobalSearch twin =
        relatives.apply(spec.autoregressive().without(Specification.Modifier.RESTRICTED));
    ParameterLayout layout = search.likelihood().layout();
    for (Climb climb : twin.maxima()) {
      if (all
          || climb.logLikelihood()
              >= twin.maxima().get(0).logLikelihood()
                  - PROMISING_GAP * twin.likelihood().observations()) {
        double[] theta = climb.theta().clone();
        for (int a = layout.error(0); a < theta.length; a++) {
          Range range = search.likelihood().range(a);
          theta[a] =
              Math.max(
                  MOVING_AVERAGE_REACH * range.lower(),
                  Math.min(MOVING_AVERAGE_REACH * range.upper(), theta[a]));
        }
        search.startAt(layout.spatial(theta));
      }
    }
  }

  private static double[] spatial(Climb climb) {
    return climb.point().likelihood().layout().spatial(climb.theta());
  }
}
