package org.spatialsur.internal.fitted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.optimize.GlobalSearch;
import org.spatialsur.internal.optimize.Newton;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The profile likelihood of each spatial parameter, over three standard errors on either side. */
public final class ProfileLikelihood {
  private static final double STANDARD_ERRORS = 3;
  private static final int STEPS_EACH_SIDE = 6;

  /** Each moving-average point on a large map costs seconds. */
  private static final int COSTLY_STEPS_EACH_SIDE = 2;

  /** The profile goes at most this share of the way to a bound. */
  private static final double REACH = 0.95;

  private ProfileLikelihood() {}

  public static Map<String, List<Fit.ProfilePoint>> of(FittedModel fitted) {
    return fitted.onEngine(
        fitted.problem().fitWork() / 4,
        (work, remarks) -> {
          ConcentratedLikelihood likelihood = work.likelihoods().likelihood(fitted.spec());
          ParameterSpace space = work.likelihoods().space(fitted.spec(), false, false);
          LikelihoodPoint best = likelihood.at(fitted.estimates().theta()).orElseThrow();
          LogDeterminantInfluence influence = new LogDeterminantInfluence(best, space);
          Map<String, List<Fit.ProfilePoint>> profiles = new HashMap<>();
          for (int a : space.free()) {
            if (likelihood.layout().isSpatial(a)
                && space.holding(b -> b == a).dimension() < space.dimension()) {
              Progress.stage("Profile likelihood");
              List<Fit.ProfilePoint> points =
                  new ArrayList<>(
                      List.of(new Fit.ProfilePoint(best.theta()[a], best.logLikelihood())));
              double width = STANDARD_ERRORS * influence.standardError(a);
              Range range = likelihood.range(a);
              walk(
                  work,
                  best,
                  space,
                  a,
                  Math.max(-width, REACH * (range.lower() - best.theta()[a])),
                  points);
              walk(
                  work,
                  best,
                  space,
                  a,
                  Math.min(width, REACH * (range.upper() - best.theta()[a])),
                  points);
              points.sort(Comparator.comparingDouble(Fit.ProfilePoint::value));
              profiles.put(likelihood.layout().name(a), List.copyOf(points));
            }
          }
          return profiles;
        });
  }

  private static void walk(
      Workspace work,
      LikelihoodPoint best,
      ParameterSpace space,
      int a,
      double distance,
      List<Fit.ProfilePoint> points) {
    ConcentratedLikelihood likelihood = best.likelihood();
    int steps =
        likelihood.process() == ErrorProcess.SMA && likelihood.observations() > 30_000
            ? COSTLY_STEPS_EACH_SIDE
            : STEPS_EACH_SIDE;
    Newton newton =
        new Newton(0.01, work.settings().iterationLimit(), work.problem()::stopIfCancelled);
    double[] theta = best.theta();
    for (int step = 1; step <= steps; step++) {
      double value = best.theta()[a] + distance * step / steps;
      ParameterSpace held = space.and(Vectors.unit(theta.length, a), value);
      GlobalSearch search = new GlobalSearch(likelihood, held, newton);
      search.resumeAt(held.nearest(theta, likelihood.layout()));
      if (search.maxima().isEmpty()) {
        return;
      }
      theta = search.maxima().get(0).theta();
      points.add(new Fit.ProfilePoint(value, search.maxima().get(0).logLikelihood()));
    }
  }
}
