package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_VARIANCE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INTERCEPT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.MODEL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.PERIODS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSORS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;

import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** Refuses options that a simulation would otherwise ignore. */
public final class IgnoredOptions {
  private IgnoredOptions() {}

  static void check(GivenOptions options) {
    checkModel(options);
    if (!TrueParameters.hasEffects(options)) {
      for (OptionDeclaration<?, ?> option : List.of(EFFECTS_VARIANCE, EFFECTS_CORRELATION)) {
        refuse(
            options.has(option),
            option,
            "there are no effects",
            "Set " + EFFECTS + " to fixed or random");
      }
    }
    refuse(
        TrueParameters.hasFixedEffects(options) && nonZero(options, INTERCEPT),
        INTERCEPT,
        "fixed effects absorb it",
        "Choose pooled or random effects");
    if (options.get(DATA).isPresent()) {
      for (OptionDeclaration<?, ?> option : List.of(REGRESSORS, REGRESSOR_DISTRIBUTION, PERIODS)) {
        refuse(
            options.has(option),
            option,
            "the table gives the regressors and periods",
            "Drop the table");
      }
      refuse(
          options.get(INTERCEPT).isEmpty(),
          INTERCEPT,
          "the terms decide whether there is one",
          "End the terms with '- 1'");
    }
    refuse(
        options.get(REGRESSOR_DISTRIBUTION).isEndogenous() && options.get(REGRESSORS) == 0,
        REGRESSOR_DISTRIBUTION,
        "there are no regressors",
        "Add one");
  }

  /** Refuses spatial parameters that the model lacks. */
  public static void checkModel(GivenOptions options) {
    Model model = options.get(MODEL);
    refuse(
        !model.hasLag() && nonZero(options, LAG),
        LAG,
        "model " + model + " has no lag",
        "Choose " + Model.with(true, model.hasError(), model.hasDurbin()));
    String noErrors = "model " + model + " has no spatial errors";
    String remedy = "Choose " + Model.with(model.hasLag(), true, model.hasDurbin());
    refuse(!model.hasError() && nonZero(options, ERROR), ERROR, noErrors, remedy);
  }

  private static boolean nonZero(GivenOptions options, OptionDeclaration<?, List<Double>> option) {
    return options.get(option, List.of()).stream().anyMatch(value -> value != 0);
  }

  /**
   * Throws if there is a conflict, with its cause and a remedy other than leaving the option out.
   */
  public static void refuse(boolean conflict, OptionKey option, String cause, String remedy) {
    if (conflict) {
      throw new InputException(
          option + " is given, but " + cause + ". " + remedy + ", or leave " + option + " out.");
    }
  }
}
