package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.ErrorProcess;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.estimator.ml.SearchReport;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.LikelihoodCache;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.likelihood.LogDeterminants;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.Range;

/** Finds and remembers each specification's global maximum. */
public final class Maxima {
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

  private static final double SAME_HEIGHT = 1e-7;

  private final Problem problem;
  private final LikelihoodCache likelihoods;
  private final LogDeterminants logDeterminants;
  private final Newton newton;
  private final Map<Specification, Found> found = new HashMap<>();
  private final Set<Specification> used = new LinkedHashSet<>();

  private int repairs;

  private record Found(GlobalSearch search, int version) {}

  public Maxima(Problem problem, LikelihoodCache likelihoods, LogDeterminants logDeterminants) {
    this.problem = problem;
    this.likelihoods = likelihoods;
    this.logDeterminants = logDeterminants;
    newton =
        new Newton(
            problem.settings().tolerance(),
            problem.settings().iterationLimit(),
            problem::stopIfCancelled);
  }

  public Newton newton() {
    return newton;
  }

  /** Returns the finished search, on log-determinants that are accurate enough for its maximum. */
  public GlobalSearch search(Specification spec) {
    while (true) {
      GlobalSearch search = current(spec);
      if (!logDeterminants.refine(
          new LogDeterminantInfluence(highest(search).point(), search.space()))) {
        requireConverged(search);
        used.add(spec);
        return search;
      }
    }
  }

  /** Returns the point of the global maximum. */
  public LikelihoodPoint best(Specification spec) {
    return search(spec).maxima().get(0).point();
  }

  /**
   * Maximises all the specifications on the same log-determinants, so that their likelihoods
   * compare.
   */
  public void settle(Collection<Specification> specs) {
    int version;
    do {
      version = logDeterminants.version();
      specs.forEach(this::search);
    } while (version != logDeterminants.version());
  }

  /** Whether the specification has a maximum, and not only the pole of a moving average. */
  public boolean exists(Specification spec) {
    GlobalSearch search = current(spec);
    return search.pole().isEmpty() || highestIfAny(search).isPresent();
  }

  /**
   * Returns twice the gain in log-likelihood from a specification to one that contains it, or
   * nothing if the way up leads to a pole.
   */
  public OptionalDouble likelihoodRatio(Specification small, Specification large) {
    if (!exists(small) || !exists(large)) {
      return OptionalDouble.empty();
    }
    settle(List.of(small, large));
    LikelihoodPoint lower = best(small);
    double before = best(large).logLikelihood();
    if (before < lower.logLikelihood() - SAME_HEIGHT) {
      // The search missed a maximum: the smaller model's is a start from which it can only rise.
      double[] spatial = lower.likelihood().layout().spatial(lower.theta());
      search(large)
          .startAbove(
              small.error() && !large.error() ? GlobalSearch.swapped(spatial, g -> true) : spatial);
      settle(List.of(small, large));
      repairs += best(large).logLikelihood() > before + SAME_HEIGHT ? 1 : 0;
      if (search(large).pole().isPresent()
          && best(large).logLikelihood() < best(small).logLikelihood() - SAME_HEIGHT) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(
        Math.max(0, 2 * (best(large).logLikelihood() - best(small).logLikelihood())));
  }

  /** Returns a number that changes whenever a maximum found earlier may have. */
  public int revision() {
    return repairs + logDeterminants.version();
  }

  /** Warns of doubtful maxima among those that tests have used. */
  public void doubts(Remarks remarks) {
    for (Specification spec : used) {
      GlobalSearch search = Objects.requireNonNull(found.get(spec)).search();
      boolean lagged =
          spec.regressors() == RegressorSet.ALL_LAGGED
              || spec.has(Specification.Modifier.ENCOMPASSING);
      SearchReport.bounds(search, " in " + Model.with(spec.lag(), spec.error(), lagged), remarks);
      LikelihoodPoint point = search.maxima().get(0).point();
      logDeterminants.warn(
          logDeterminants.error(
              point.theta().length, new LogDeterminantInfluence(point, search.space())),
          remarks);
    }
  }

  private GlobalSearch current(Specification spec) {
    Found earlier = found.get(spec);
    if (earlier != null && earlier.version() == logDeterminants.version()) {
      return earlier.search();
    }
    GlobalSearch search =
        new GlobalSearch(
            likelihoods.likelihood(spec), likelihoods.space(spec, false, false), newton);
    problem.progress("Maximising the likelihood", 0, 0);
    if (earlier != null) {
      earlier.search().maxima().forEach(climb -> search.resumeAt(climb.theta()));
    }
    if (search.maxima().isEmpty() || spec.process() == ErrorProcess.SAR) {
      explore(spec, search);
    }
    search.likelihood().release();
    if (search.starts() == 0) {
      throw new InputException(
          "The restrictions put a spatial parameter outside its range: "
              + likelihoods.restrictions(spec).text()
              + ".\nChoose values inside "
              + ranges(search)
              + ".");
    }
    found.put(spec, new Found(search, logDeterminants.version()));
    return search;
  }

  private void explore(Specification spec, GlobalSearch search) {
    ConcentratedLikelihood likelihood = search.likelihood();
    int equations = problem.equations();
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
      current(free).maxima().forEach(climb -> search.startAt(spatial(climb)));
    }
    if (spec.lag() && spec.error()) {
      for (boolean lag : new boolean[] {true, false}) {
        highestIfAny(current(free.withTerms(lag, !lag)))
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
    GlobalSearch twin = current(spec.autoregressive().without(Specification.Modifier.RESTRICTED));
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

  private static Optional<Climb> highestIfAny(GlobalSearch search) {
    return Stream.concat(search.maxima().stream(), search.failures().stream())
        .max(Comparator.comparingDouble(Climb::logLikelihood));
  }

  private static Climb highest(GlobalSearch search) {
    return highestIfAny(search).orElseThrow(() -> noMaximum(search));
  }

  private static EstimationException noMaximum(GlobalSearch search) {
    return new EstimationException(
        search
            .pole()
            .map(
                name ->
                    "The likelihood has no maximum: it rises without limit as the moving-average"
                        + " parameter "
                        + name
                        + " nears the end of its range. This happens in small samples.\n"
                        + "Try "
                        + Option.ERROR_PROCESS.with(ErrorProcess.SAR)
                        + ", or a smaller model.")
            .orElse(
                "The likelihood cannot be evaluated at any starting point, because Σ is"
                    + " singular there.\n"
                    + "Use fewer equations or regressors."));
  }

  private void requireConverged(GlobalSearch search) {
    Climb highest = highest(search);
    if (highest.converged()
        || (!search.maxima().isEmpty()
            && highest.logLikelihood() < search.maxima().get(0).logLikelihood() + 1e-3)) {
      return;
    }
    double distance = highest.path().get(highest.path().size() - 1).distance();
    String state =
        Double.isFinite(distance)
            ? "; the next step was " + Numbers.brief(distance) + " standard errors long"
            : "";
    throw new EstimationException(
        highest.stop() == Climb.Stop.ITERATION_LIMIT
            ? "The fit did not converge within "
                + newton.iterationLimit()
                + " iterations"
                + state
                + ".\nRaise "
                + Option.MAX_ITERATIONS
                + ", or try a smaller model."
            : "The fit did not converge: no step raises the likelihood"
                + state
                + ".\n"
                + "The likelihood may have no maximum, as when there are too few observations for"
                + " the parameters. Try a smaller model.");
  }

  private static String ranges(GlobalSearch search) {
    ConcentratedLikelihood likelihood = search.likelihood();
    return Arrays.stream(search.space().free())
        .filter(likelihood.layout()::isSpatial)
        .mapToObj(likelihood::range)
        .map(range -> Numbers.brief(range.lower()) + " to " + Numbers.brief(range.upper()))
        .distinct()
        .collect(Collectors.joining(" or "));
  }
}
