package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.WiderSample;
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

  /** Checks new units against the fitted ones with which they share a period or a level. */
  static void checkNewUnits(FittedModel fitted, WiderSample sample) {
    List<IntUnaryOperator> groupings = new ArrayList<>();
    sample.absorbed().forEach(factor -> groupings.add(k -> factor.codes()[k]));
    if (fitted.spec().effects() == Effects.PERIOD) {
      groupings.add(sample.observations()::period);
    }
    for (int g = 0; g < sample.equations().size(); g++) {
      List<String> leftOut = fitted.layout().bases().get(g).leftOut();
      for (Regressor dummy : sample.equations().get(g).regressors()) {
        if (dummy.variable().isRegimeIntercept() && leftOut.contains(dummy.name())) {
          groupings.forEach(level -> checkLevels(dummy, level, sample));
        }
      }
    }
  }

  /** A grouping that decides the dummy among the fitted units must decide it alike for new ones. */
  private static void checkLevels(Regressor dummy, IntUnaryOperator level, WiderSample sample) {
    double[] values = dummy.variable().values();
    Map<Integer, Double> byLevel = new HashMap<>();
    IntPredicate isNew = k -> sample.sources()[k] == Observations.ABSENT;
    IntPredicate differs =
        k -> byLevel.computeIfAbsent(level.applyAsInt(k), first -> values[k]) != values[k];
    if (IntStream.range(0, values.length).filter(isNew.negate()).noneMatch(differs)) {
      IntStream.range(0, values.length)
          .filter(isNew.and(differs))
          .findFirst()
          .ifPresent(k -> refuse(sample.observations().name(k), dummy.name()));
    }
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
