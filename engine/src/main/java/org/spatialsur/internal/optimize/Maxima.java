package org.spatialsur.internal.optimize;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Likelihood;
import org.spatialsur.internal.likelihood.LikelihoodCache;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.likelihood.LogDeterminants;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.logdet.MonteCarloError;

/** Finds and remembers each specification's global maximum. */
public final class Maxima {
  private static final double SAME_HEIGHT = 1e-7;

  private final Problem problem;
  private final LikelihoodCache likelihoods;
  private final LogDeterminants logDeterminants;
  private final Newton newton;
  private final Map<Specification, Found> found = new HashMap<>();
  private final Set<Specification> used = new LinkedHashSet<>();

  private int repairs;
  private @Nullable Influenced influenced;

  private record Found(GlobalSearch search, int version) {}

  private record Influenced(LikelihoodPoint point, LogDeterminantInfluence influence) {}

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

  /**
   * Returns how the log-determinants move the end of a climb in its search's space. The last is
   * kept, since it inverts the curvature and every use of a maximum asks again.
   */
  public LogDeterminantInfluence influence(LikelihoodPoint point, ParameterSpace space) {
    if (influenced == null || !influenced.point().equals(point)) {
      influenced = new Influenced(point, new LogDeterminantInfluence(point, space));
    }
    return influenced.influence();
  }

  /** Returns the finished search, on log-determinants that are accurate enough for its maximum. */
  public GlobalSearch search(Specification spec) {
    while (true) {
      GlobalSearch search = current(spec);
      if (!logDeterminants.refine(
          influence(SearchFailures.highest(search).point(), search.space()))) {
        SearchFailures.requireConverged(search, newton.iterationLimit());
        used.add(spec);
        return search;
      }
    }
  }

  /**
   * Returns the highest point on the log-determinants as they are. That serves a model whose
   * estimates are not reported, in a test against one whose are: they are close where it matters.
   */
  public LikelihoodPoint bestUnrefined(Specification spec) {
    GlobalSearch search = current(spec);
    SearchFailures.requireConverged(search, newton.iterationLimit());
    return search.maxima().get(0).point();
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
    return search.pole().isEmpty() || search.highest().isPresent();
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
      SearchReport.bounds(search, " in " + spec.model(), remarks);
      logDeterminants.warn(monteCarloError(search), remarks);
    }
  }

  /** Returns a specification's maximised likelihood, as it is reported. */
  public Likelihood summary(Specification spec) {
    GlobalSearch search = search(spec);
    return new Likelihood(
        search.maxima().get(0).logLikelihood(),
        monteCarloError(search).logLikelihood(),
        likelihoods.freeParameters(spec),
        ((long) search.likelihood().observations()) * problem.equations());
  }

  private MonteCarloError monteCarloError(GlobalSearch search) {
    LikelihoodPoint point = search.maxima().get(0).point();
    return logDeterminants.error(point.theta().length, influence(point, search.space()));
  }

  private GlobalSearch current(Specification spec) {
    Found earlier = found.get(spec);
    if (earlier != null && earlier.version() == logDeterminants.version()) {
      return earlier.search();
    }
    GlobalSearch search =
        new GlobalSearch(
            likelihoods.likelihood(spec), likelihoods.space(spec, false, false), newton);
    Progress.stage("Maximising the likelihood");
    if (earlier != null) {
      earlier.search().maxima().forEach(climb -> search.resumeAt(climb.theta()));
    }
    if (search.maxima().isEmpty() || spec.process() == ErrorProcess.SAR) {
      new StartingPoints(this::current).explore(spec, search);
    }
    search.likelihood().release();
    if (search.starts() == 0) {
      throw SearchFailures.outOfRange(search, likelihoods.restrictions(spec));
    }
    found.put(spec, new Found(search, logDeterminants.version()));
    return search;
  }
}
