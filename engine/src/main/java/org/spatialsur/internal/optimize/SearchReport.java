package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.spatialsur.Convergence;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.Range;

/** Tells the user how a search ended, and warns of a doubtful maximum. */
public final class SearchReport {
  /** A rival within this much log-likelihood would not be rejected at usual levels. */
  private static final double CLOSE_RIVAL = 4;

  private static final double NEAR_BOUND = 1e-4;

  private SearchReport() {}

  /** Warns of close rivals, failed starts, poles and bounds. */
  public static void warn(GlobalSearch search, Remarks remarks) {
    Climb best = search.maxima().get(0);
    if (search.maxima().size() > 1
        && best.logLikelihood() - search.maxima().get(1).logLikelihood() < CLOSE_RIVAL) {
      Climb rival = search.maxima().get(1);
      String place =
          spatial(search, rival).entrySet().stream()
              .map(entry -> entry.getKey() + " = " + Numbers.brief(entry.getValue()))
              .collect(Collectors.joining(", "));
      remarks.warn(
          (search.likelihood().uncorrected()
                  ? "The within likelihood, from which the fit starts, has"
                  : "The likelihood has")
              + " another maximum only "
              + Numbers.brief(best.logLikelihood() - rival.logLikelihood())
              + " below this one, at "
              + place
              + ". The data hardly choose between them, and the standard errors do not show that.");
    }
    if (!search.failures().isEmpty()) {
      remarks.warn(
          search.failures().size()
              + " of "
              + search.starts()
              + " starting points did not converge, so a higher maximum may exist. Raise "
              + Option.MAX_ITERATIONS
              + ".");
    }
    search
        .pole()
        .ifPresent(
            name ->
                remarks.warn(
                    "This is the highest maximum inside the range. From another start, "
                        + name
                        + " ran to the end of its range, where a moving-average likelihood rises"
                        + " without limit."));
    bounds(search, "", remarks);
  }

  /**
   * Warns of estimates at their bounds; {@code where} names the model, if it is not the one
   * reported.
   */
  static void bounds(GlobalSearch search, String where, Remarks remarks) {
    ConcentratedLikelihood likelihood = search.likelihood();
    double[] theta = search.maxima().get(0).theta();
    for (int a : search.space().free()) {
      if (likelihood.layout().isSpatial(a) && likelihood.range(a).slack(theta[a]) < NEAR_BOUND) {
        Range range = likelihood.range(a);
        remarks.warn(
            "An estimate%s is at the bound of its range, %s to %s: "
                .formatted(where, Numbers.brief(range.lower()), Numbers.brief(range.upper())),
            likelihood.layout().name(a),
            ". Standard errors and tests do not hold there; the model or the weights are probably wrong.");
      }
    }
  }

  /** Describes the climb to the highest maximum, and the other maxima. */
  public static Convergence convergence(GlobalSearch search, double tolerance) {
    Climb best = search.maxima().get(0);
    String reason =
        best.stop() == Climb.Stop.CONVERGED
            ? "the Newton step fell below " + Numbers.brief(tolerance) + " standard errors"
            : "rounding error stopped the Newton steps at "
                + Numbers.brief(best.path().get(best.path().size() - 1).distance())
                + " standard errors";
    return new Convergence(
        reason,
        best.path(),
        search.starts(),
        search.maxima().stream()
            .skip(1)
            .map(rival -> new Convergence.Rival(rival.logLikelihood(), spatial(search, rival)))
            .toList());
  }

  private static Map<String, Double> spatial(GlobalSearch search, Climb climb) {
    ParameterLayout layout = search.likelihood().layout();
    Map<String, Double> values = new LinkedHashMap<>();
    Arrays.stream(search.space().free())
        .filter(layout::isSpatial)
        .forEach(a -> values.put(layout.name(a), climb.theta()[a]));
    return Collections.unmodifiableMap(values);
  }
}
