package org.spatialsur.internal.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.operator.Range;

/** Climbs from several starts, and keeps each distinct maximum. */
public final class GlobalSearch {
  /** Up to this many equations, every combination of swaps is tried. */
  private static final int EQUATIONS_FOR_ALL_SWAPS = 4;

  /** Up to this many, the climb from a single swap moves all the equations from its first step. */
  private static final int EQUATIONS_FOR_JOINT_CLIMBS = 8;

  /** A smaller gain in log-likelihood makes no new maximum. */
  private static final double SAME_HEIGHT = 1e-3;

  private static final double SAME_PLACE = 2e-3;

  /** A swap may land outside the other parameter's range; it is brought back to this share. */
  private static final double OUTSIDE_REACH = 0.9;

  private final ConcentratedLikelihood likelihood;
  private final ParameterSpace space;
  private final Newton newton;
  private final List<Climb> maxima = new ArrayList<>();
  private final List<Climb> failures = new ArrayList<>();
  private final List<Climb> poles = new ArrayList<>();
  private final List<double[]> tried = new ArrayList<>();

  /** Prepares a search. */
  public GlobalSearch(ConcentratedLikelihood likelihood, ParameterSpace space, Newton newton) {
    this.likelihood = likelihood;
    this.space = space;
    this.newton = newton;
  }

  /** Climbs from the given lags and error parameters, unless that has been done. */
  public void startAt(double[] spatial) {
    double[] start = start(spatial);
    if (tried.stream().noneMatch(earlier -> samePlace(earlier, start))) {
      resumeAt(start);
    }
  }

  /**
   * Climbs from the best coefficients for the given lags and error parameters, so never ends lower.
   */
  public void startAbove(double[] spatial) {
    likelihood
        .at(start(spatial))
        .map(point -> newton.climb(point, space.holding(likelihood.layout()::isSpatial)))
        .ifPresent(climb -> resumeAt(climb.theta()));
  }

  private double[] start(double[] spatial) {
    int first = likelihood.layout().coefficients();
    double[] theta = new double[first + spatial.length];
    for (int a : space.free()) {
      if (a >= first) {
        Range range = likelihood.range(a);
        double value = spatial[a - first];
        theta[a] =
            range.contains(value)
                ? value
                : OUTSIDE_REACH * (value < 0 ? range.lower() : range.upper());
      }
    }
    return space.nearest(theta, likelihood.layout());
  }

  /** Climbs from a full θ in the space. */
  public void resumeAt(double[] theta) {
    if (Arrays.stream(space.free())
        .allMatch(
            a -> !likelihood.layout().isSpatial(a) || likelihood.range(a).contains(theta[a]))) {
      tried.add(theta);
      likelihood
          .at(theta)
          .map(start -> newton.maximise(start, space, this::isKnown))
          .ifPresent(this::keep);
    }
  }

  /**
   * Climbs from the best maximum with lags and error parameters swapped, until that finds no better
   * one. The two enter the likelihood almost alike, which is what makes several maxima.
   */
  public void trySwaps() {
    int equations = likelihood.layout().equations();
    for (double reached = Double.NEGATIVE_INFINITY;
        !maxima.isEmpty() && maxima.get(0).logLikelihood() > reached + SAME_HEIGHT; ) {
      reached = maxima.get(0).logLikelihood();
      double[] best = likelihood.layout().spatial(maxima.get(0).theta());
      if (equations <= EQUATIONS_FOR_ALL_SWAPS) {
        IntStream.range(1, 1 << equations)
            .forEach(set -> startAt(swapped(best, g -> (set >> g & 1) == 1)));
      } else if (equations <= EQUATIONS_FOR_JOINT_CLIMBS) {
        IntStream.range(0, equations).forEach(one -> startAt(swapped(best, g -> g == one)));
        startAt(swapped(best, g -> true));
      } else if (!swapEach(maxima.get(0).point())) {
        startAt(swapped(best, g -> true));
      }
    }
  }

  /**
   * Climbs from each single swap. Those that gain are first made together, since one a round would
   * take as many rounds as there are equations. If that finds a better maximum, it returns true,
   * and leaves the rest to the round that starts from there.
   */
  private boolean swapEach(LikelihoodPoint best) {
    SingleSwaps swaps = new SingleSwaps(best, space, newton);
    List<Optional<SingleSwaps.End>> ends =
        IntStream.range(0, likelihood.layout().equations()).mapToObj(swaps::climb).toList();
    double[] together = best.theta();
    for (SingleSwaps.End end : ends.stream().flatMap(Optional::stream).toList()) {
      together = end.gain() > SAME_HEIGHT ? end.within(together) : together;
    }
    if (!samePlace(together, best.theta())) {
      resumeAt(together);
      if (maxima.get(0).logLikelihood() > best.logLikelihood() + SAME_HEIGHT) {
        return true;
      }
    }
    double[] spatial = likelihood.layout().spatial(best.theta());
    try (Progress.Steps steps = Progress.count("Searching for other maxima", ends.size())) {
      for (int g = 0; g < ends.size(); g++) {
        int one = g;
        double[] start = swapped(spatial, h -> h == one);
        Optional<SingleSwaps.End> end = ends.get(g);
        if (end.isEmpty()) {
          startAt(start);
        } else if (end.get().returned()) {
          tried.add(start(start));
        } else {
          resumeAt(end.get().within(best.theta()));
        }
        steps.advance(1);
      }
    }
    return false;
  }

  /** Exchanges the lag and the error parameter of the chosen equations. */
  public static double[] swapped(double[] spatial, IntPredicate chosen) {
    int equations = spatial.length / 2;
    return IntStream.range(0, spatial.length)
        .mapToDouble(
            i -> spatial[chosen.test(i % equations) ? (i + equations) % spatial.length : i])
        .toArray();
  }

  private void keep(Climb climb) {
    if (climb.stop() == Climb.Stop.POLE) {
      poles.add(climb);
    } else if (!climb.converged()) {
      failures.add(climb);
    } else if (!isKnown(climb)) {
      maxima.add(climb);
      maxima.sort(Comparator.comparingDouble(Climb::logLikelihood).reversed());
    }
  }

  /** Tells whether a climb ended at a maximum that was found before. */
  boolean isKnown(Climb climb) {
    return isKnown(climb.point());
  }

  private boolean isKnown(LikelihoodPoint point) {
    return maxima.stream()
        .anyMatch(
            known ->
                samePlace(known.theta(), point.theta())
                    && point.logLikelihood() < known.logLikelihood() + SAME_HEIGHT);
  }

  private boolean samePlace(double[] one, double[] other) {
    for (int a : space.free()) {
      if (likelihood.layout().isSpatial(a)
          && Math.abs(one[a] - other[a]) > SAME_PLACE * likelihood.range(a).upper()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the distinct maxima, best first. */
  public List<Climb> maxima() {
    return Collections.unmodifiableList(maxima);
  }

  /** Returns the climbs that did not converge. */
  public List<Climb> failures() {
    return Collections.unmodifiableList(failures);
  }

  /** Returns the name of a moving-average parameter that some climb took to a pole. */
  public Optional<String> pole() {
    return poles.stream()
        .map(climb -> likelihood.layout().name(climb.point().atPole().orElseThrow()))
        .findFirst();
  }

  /** Returns the number of starts inside the parameters' ranges. */
  public int starts() {
    return tried.size();
  }

  /** Returns the space searched. */
  public ParameterSpace space() {
    return space;
  }

  /** Returns the likelihood. */
  public ConcentratedLikelihood likelihood() {
    return likelihood;
  }

  /** Returns the highest climb, whether or not it converged. */
  Optional<Climb> highest() {
    return Stream.concat(maxima().stream(), failures().stream())
        .max(Comparator.comparingDouble(Climb::logLikelihood));
  }
}
