package org.spatialsur;

import java.util.List;
import java.util.Optional;

/**
 * A fit's impacts. Standard errors and intervals are the draws' spread and quantiles. With time
 * lags they are those of the same period, and {@code x}, {@code L(x)} and {@code D(x)} are one
 * variable.
 */
public interface Impacts {
  /**
   * Returns one impact for each equation and regressor; period dummies only under {@link
   * Fit#listingPeriodDummies}.
   */
  List<Impact> all();

  /** Returns each regressor's impacts summed over all equations; empty for one equation. */
  List<Impact> sums();

  /** Returns those sums divided by the number of equations. */
  List<Impact> averages();

  /**
   * Returns the impact of one regressor in one equation.
   *
   * @throws InputException if there is none
   */
  Impact get(String equation, String variable);

  /** Returns a direct impact. */
  default Estimate direct(String equation, String variable) {
    return get(equation, variable).direct();
  }

  /** Returns an indirect impact. */
  default Estimate indirect(String equation, String variable) {
    return get(equation, variable).indirect();
  }

  /** Returns a total impact. */
  default Estimate total(String equation, String variable) {
    return get(equation, variable).total();
  }

  /**
   * Returns the impacts of a lasting change once the system has settled, on every outcome that the
   * variable reaches. Nothing without time lags, or if the system is not stable.
   */
  default Optional<Impacts> longRun() {
    return Optional.empty();
  }

  /**
   * Returns the impacts of a lasting change 0, 1 and more periods after it, up to the horizon.
   * Empty unless one was asked for.
   */
  default List<Impacts> path() {
    return List.of();
  }

  /** Returns the kind of draws. */
  Bootstrap bootstrap();

  /** Returns the number of draws made. */
  int draws();

  /**
   * Returns how many were left out: lags outside their range, refits that failed, or in the long
   * run those that are not stable.
   */
  int discarded();

  /** Returns the fit's notes and warnings, followed by those on the impacts. */
  RunInfo run();
}
