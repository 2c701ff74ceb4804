package org.spatialsur.internal.predict;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.fitted.FittedModel;

/**
 * Refuses to move an observation to another regime when the fit does not know that regime's
 * intercept.
 */
final class RegimeMoves {
  private RegimeMoves() {}

  /** Checks other values of the fitted observations. */
  static void checkChange(FittedModel fitted, List<Equation> changed) {
    check(fitted, changed, fitted.problem().design().observations(), k -> k);
  }

  /** Checks the periods ahead against each unit's last observation. */
  static void checkFuture(FittedModel fitted, List<Equation> ahead, Future future) {
    Observations past = fitted.problem().design().observations();
    check(
        fitted,
        ahead,
        future.observations(),
        k -> past.last(future.fittedUnits()[future.observations().unit(k)]));
  }

  private static void check(
      FittedModel fitted,
      List<Equation> others,
      Observations observations,
      IntUnaryOperator before) {
    for (int g = 0; g < others.size(); g++) {
      List<String> leftOut = fitted.layout().bases().get(g).leftOut();
      for (Regressor dummy : fitted.problem().design().equations().get(g).regressors()) {
        if (dummy.variable().isRegimeIntercept() && leftOut.contains(dummy.name())) {
          double[] old = dummy.variable().values();
          double[] fresh = RegressorChange.counterpart(others.get(g), dummy.variable()).values();
          IntStream.range(0, fresh.length)
              .filter(k -> fresh[k] != old[before.applyAsInt(k)])
              .findFirst()
              .ifPresent(k -> refuse(observations.name(k), dummy.name()));
        }
      }
    }
  }

  private static void refuse(String observation, String dummy) {
    throw new InputException(
        "The new data move %s to another regime, but the fixed effects absorb %s, so the fit cannot tell what that does to the outcome.\nKeep the regimes as they are in the fit."
            .formatted(observation, dummy));
  }
}
