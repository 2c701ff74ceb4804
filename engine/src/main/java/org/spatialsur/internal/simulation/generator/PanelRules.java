package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.IgnoredOptions.refuse;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSENT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.BURN_IN;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.CROSS_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INITIAL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.PERIODS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SERIAL_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SPACE_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TERMS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TIME_LAG;

import java.util.List;
import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** Refuses effects, gaps and time lags that the design cannot have, or that no fit takes. */
public final class PanelRules {
  private PanelRules() {}

  static void check(GivenOptions options, SimulatedDesign design, TrueParameters truth) {
    checkPeriods(options, design.periods().size(), truth);
    checkTimeLags(options, design, truth);
    checkDurbin(options, design, truth.model());
    if (options.get(EFFECTS) == Effects.RANDOM) {
      checkRandomEffects(options, EFFECTS, !options.get(ABSORB).isEmpty());
    }
  }

  /**
   * Refuses what no fit with random effects takes.
   *
   * @param effects the option that chose them
   */
  public static void checkRandomEffects(GivenOptions options, OptionKey effects, boolean absorbs) {
    String cause = "random effects cannot be fitted with it";
    String remedy = "Set " + effects + " to fixed";
    refuse(options.get(ABSENT) > 0, ABSENT, cause, remedy);
    refuse(absorbs, ABSORB, cause, remedy);
    TrueTimeLags.OF_OUTCOMES.forEach(lag -> refuse(options.has(lag), lag, cause, remedy));
  }

  private static void checkPeriods(GivenOptions options, int periods, TrueParameters truth) {
    Effects effects = options.get(EFFECTS);
    String remedy = "Set " + PERIODS + " to %s or more, or name the table's time column.";
    if (periods < 2 && (effects != Effects.POOLED || options.get(ABSENT) > 0)) {
      String subject = effects == Effects.POOLED ? ABSENT + " needs" : effects + " effects need";
      throw new InputException(subject + " a panel. " + remedy.formatted(2));
    }
    if (periods < 2 && options.get(SERIAL_CORRELATION) != 0) {
      throw new InputException(SERIAL_CORRELATION + " needs a panel. " + remedy.formatted(2));
    }
    int initial = truth.reaches().stream().max(Integer::compare).orElse(0);
    int least = initial + (effects == Effects.POOLED ? 1 : 2);
    if (periods < least) {
      throw new InputException(
          "With time lags, the first %s not fitted, which leaves too few%s. "
                  .formatted(
                      initial == 1 ? "period is" : "two periods are",
                      effects == Effects.POOLED ? "" : " for " + effects + " effects")
              + remedy.formatted(least));
    }
  }

  private static void checkTimeLags(
      GivenOptions options, SimulatedDesign design, TrueParameters truth) {
    refuse(
        options.has(CROSS_TIME_LAG) && design.equations().size() == 1,
        CROSS_TIME_LAG,
        "there is no other equation",
        "Add one");
    for (OptionDeclaration<?, ?> option : List.of(BURN_IN, INITIAL)) {
      refuse(
          options.has(option) && !truth.isDynamic(),
          option,
          "no outcome depends on an earlier one",
          "Set " + TIME_LAG);
    }
    refuse(
        options.has(BURN_IN) && options.has(INITIAL),
        BURN_IN,
        INITIAL + " sets the first period",
        "Remove " + INITIAL);
    if (options.has(REGRESSOR_TIME_LAG)) {
      refuse(
          design.fromTable(),
          REGRESSOR_TIME_LAG,
          "the table gives the regressors",
          "Add their lags to it as columns");
      refuse(
          design.equations().get(0).regressors().isEmpty(),
          REGRESSOR_TIME_LAG,
          "there are no regressors",
          "Add one");
      refuse(
          options.get(REGRESSOR_DISTRIBUTION).isEndogenous(),
          REGRESSOR_TIME_LAG,
          "the lag of an endogenous regressor would have no instrument",
          "Choose another " + REGRESSOR_DISTRIBUTION);
    }
  }

  /** Beside time lags the formula must spell out a Durbin model's terms, so it needs some. */
  public static void checkDurbin(GivenOptions options, SimulatedDesign design, Model model) {
    Optional<OptionDeclaration<double[], List<Double>>> timeLag = TrueTimeLags.anyGiven(options);
    if (!model.hasDurbin() || timeLag.isEmpty()) {
      return;
    }
    if (options.get(DATA).isPresent()) {
      refuse(
          !design.hasOwnLags(),
          timeLag.get(),
          "model " + model + " cannot then add the W(x) terms of a table by itself",
          "Write them in " + TERMS);
    } else {
      refuse(
          design.equations().get(0).regressors().isEmpty() && !options.has(SPACE_TIME_LAG),
          timeLag.get(),
          "model " + model + " has no regressor to lag, and would take the time lags",
          "Set " + SPACE_TIME_LAG);
    }
  }
}
