package org.spatialsur.internal.optimize;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.spatialsur.ErrorProcess;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.Restrictions;

/** Says why a search has no maximum to report, and what to do. */
final class SearchFailures {
  private SearchFailures() {}

  /** Returns the highest climb, or explains why there is none. */
  static Climb highest(GlobalSearch search) {
    return search.highest().orElseThrow(() -> noMaximum(search));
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

  /** Throws if a climb that failed ended clearly above every maximum. */
  static void requireConverged(GlobalSearch search, int iterationLimit) {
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
                + iterationLimit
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

  static InputException outOfRange(GlobalSearch search, Restrictions restrictions) {
    return new InputException(
        "The restrictions put a spatial parameter outside its range: "
            + restrictions.text()
            + ".\nChoose values inside "
            + ranges(search)
            + ".");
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
