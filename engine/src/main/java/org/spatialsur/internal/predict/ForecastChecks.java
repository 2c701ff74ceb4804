package org.spatialsur.internal.predict;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Normalization;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.message.Wording;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** Refuses the forecasts that cannot be made, and warns of those that may mislead. */
final class ForecastChecks {
  private static final int LONGEST_HORIZON = 1_000;

  /** The fields that a forecast holds at once for each equation, besides its gradients. */
  private static final int WORKING_FIELDS = 16;

  /** The option of the impacts' path, under the name that it has here in Java. */
  private record Horizon(String key, String method) implements OptionKey {
    @Override
    public String toString() {
      return Wording.current().name(this);
    }
  }

  private ForecastChecks() {}

  static void requireFeasible(FittedModel fitted, int horizon) {
    Problem problem = fitted.problem();
    OptionKey option = new Horizon(Option.HORIZON.key(), "forecast(horizon)");
    Refusals.require(
        horizon >= 1 && horizon <= LONGEST_HORIZON,
        option,
        horizon,
        "from 1 to " + LONGEST_HORIZON);
    fitted.requireStable("forecasts");
    double fields = (double) problem.equations() * (WORKING_FIELDS + fitted.layout().size());
    Memory.require(
        Double.BYTES * fields * horizon * problem.design().observations().units().size(),
        "This forecast",
        "lower " + option);
  }

  static void warn(Problem problem, OptionalDouble largestRoot, Remarks remarks) {
    if (largestRoot.orElse(0) >= 1) {
      remarks.warn(
          "The system is not stable: its largest root is %s. Its forecasts do not settle, and their intervals are only a guide."
              .formatted(Numbers.brief(largestRoot.orElseThrow())));
    }
    warnOfEndogeneity(problem, remarks);
  }

  /** Weights among other units than any fitted period's may have a shorter range. */
  static void requireInRange(FittedModel model) {
    SystemWeights operators = model.problem().operators();
    for (int g = 0; g < model.problem().equations(); g++) {
      double error = model.estimates().value(model.layout().error(g));
      boolean averaged = model.spec().process() == ErrorProcess.SMA;
      Refusals.refuseIf(
          !operators.lag().get(g).admits(model.lag(g))
              || !(averaged || operators.error().get(g).admits(error)),
          "A spatial parameter of "
              + model.layout().bases().get(g).name()
              + " is outside the range of the weights among the units to forecast.",
          "Fit with "
              + Option.NORMALIZE.with(Normalization.ROW)
              + ", or forecast the units of the last period.");
    }
  }

  static List<String> outcomesAmongRegressors(Design design) {
    List<Equation> equations = design.equations();
    return equations.stream()
        .flatMap(equation -> equation.regressors().stream())
        .map(regressor -> regressor.variable().whole().name())
        .filter(
            name ->
                equations.stream().anyMatch(equation -> equation.response().name().equals(name)))
        .toList();
  }

  private static void warnOfEndogeneity(Problem problem, Remarks remarks) {
    Set<String> names = new LinkedHashSet<>(problem.settings().endogenous());
    names.addAll(outcomesAmongRegressors(problem.design()));
    if (!names.isEmpty()) {
      remarks.warn(
          "The forecasts take the future values of %s as set from outside, although they are endogenous. They show what those values would bring about, and not what to expect."
              .formatted(Names.list(List.copyOf(names))));
    }
  }
}
