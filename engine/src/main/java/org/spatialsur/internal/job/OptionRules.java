package org.spatialsur.internal.job;

import static org.spatialsur.internal.message.Refusals.refuseIf;

import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.hypothesis.family.Family;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.settings.Settings;

/** Refuses combinations of options that make no sense, each with its reason. */
final class OptionRules {
  private static final int LEAST_UNITS = 3;

  private OptionRules() {}

  static void checkFit(Settings settings, DataSettings data) {
    checkPanel(settings, data);
    MissingWeights.checkFit(settings, data);
    Model model = settings.model();
    refuseIf(
        settings.errorProcess() == ErrorProcess.SMA && !model.hasError(),
        Option.ERROR_PROCESS.with(ErrorProcess.SMA)
            + " needs spatial errors, and "
            + model
            + " has none.",
        "Use sem, sdem, sarar or gnm, or remove the option.");
    refuseIf(
        !data.errorWeights().isEmpty() && !model.hasError(),
        Option.ERROR_WEIGHTS + " needs spatial errors, and " + model + " has none.",
        "Use sem, sdem, sarar or gnm, or remove the option.");
    checkMethods(settings);
    checkDurbinWeights(settings, data);
  }

  static void checkTest(Settings settings, DataSettings data, Family family) {
    if (family.choice() == TestFamily.RESIDUALS) { // It fits the user's own model, by any method.
      checkFit(settings, data);
      return;
    }
    MissingWeights.checkTest(data, family.choice());
    checkComparison(settings, data, "test");
    if (!family.fitsEveryModel()) {
      checkPlainModel(settings, "The " + family.choice() + " family");
      checkDurbinWeights(settings, data);
    }
    family.check(settings, data);
  }

  static void checkSelect(Settings settings, DataSettings data) {
    MissingWeights.checkSelect(data);
    checkComparison(settings, data, "select");
    checkPlainModel(settings, "select");
    checkDurbinWeights(settings, data);
  }

  static void checkDesign(Settings settings, Design design) {
    Observations observations = design.observations();
    refuseIf(
        observations.units().size() < LEAST_UNITS,
        (design.hasWeights() ? "A spatial model" : "A model")
            + " needs at least "
            + LEAST_UNITS
            + " units, but the data have "
            + observations.units().size()
            + ".",
        design.hasWeights() ? "Check the table and the weights." : "Check the table.");
    refuseIf(
        settings.effects() != Effects.POOLED && observations.periods().size() < 2,
        Option.EFFECTS.with(settings.effects())
            + " needs at least two periods, but the data have one"
            + (Designs.hasTimeLags(settings) ? " apart from those that supply time lags." : "."),
        "Remove " + Option.EFFECTS + ", or check the " + Option.TIME + " column.");
    boolean ofUnits = settings.effects() == Effects.FIXED || settings.effects() == Effects.TWO_WAY;
    refuseIf(
        ofUnits && observations.size() == observations.units().size(),
        Option.EFFECTS.with(settings.effects())
            + " would leave nothing to fit: no unit has more than one observation.",
        "Use " + Option.EFFECTS.with(Effects.PERIOD) + ", or check the " + Option.ID + " column.");
    if (ofUnits || !design.absorbed().isEmpty()) {
      checkInstruments(design);
    }
    if (settings.effects() == Effects.RANDOM) {
      checkRandomEffects(design);
    }
    refuseIf(
        settings.byPeriod()
            && (design.isDynamic() || outcomeLagAmongInstruments(design).isPresent()),
        Option.BY_PERIOD
            + " cannot go with an outcome's time lag: that is the outcome of another equation, whose error is correlated with this one's.",
        "Remove the term or " + Option.BY_PERIOD + ".");
  }

  private static void checkInstruments(Design design) {
    Optional<Regressor> lag = outcomeLagAmongInstruments(design);
    refuseIf(
        lag.isPresent(),
        lag.map(Regressor::name).orElse("")
            + " is no instrument under unit or absorbed effects: removing them mixes earlier errors, which it holds, into each period's.",
        "Remove it from " + Option.INSTRUMENTS + ".");
  }

  private static Optional<Regressor> outcomeLagAmongInstruments(Design design) {
    return design.equations().stream()
        .flatMap(equation -> equation.instruments().stream())
        .filter(instrument -> instrument.variable().outcomeLag() != null)
        .findFirst();
  }

  private static void checkRandomEffects(Design design) {
    String random = Option.EFFECTS.with(Effects.RANDOM);
    String fixed = "Use " + Option.EFFECTS.with(Effects.FIXED);
    refuseIf(
        !design.observations().isBalanced() && design.observations().absent() == 0,
        random
            + " cannot go with "
            + Option.OBSERVATION_WEIGHTS
            + " that change over time: its likelihood needs one variance for each unit.",
        fixed + ", or give each unit one weight, such as its mean.");
    refuseIf(
        !design.observations().isBalanced(),
        random
            + " cannot go with gaps: its likelihood needs every unit in every period, under one W.",
        fixed
            + ", or replace "
            + Option.UNBALANCED
            + " with "
            + Option.DROP_MISSING
            + " to keep the complete units.");
    refuseIf(
        !design.absorbed().isEmpty(),
        random
            + " cannot go with "
            + Option.ABSORB
            + ": its likelihood has no correction for the number of absorbed effects.",
        fixed + ", or write factor(...) in the formula for a column with few values.");
    refuseIf(
        design.isDynamic(),
        random
            + " cannot go with an outcome's time lag: the first period's outcome holds the unit's effect, so the effect is not independent of the regressors.",
        fixed + " or two-way, which correct for that.");
  }

  private static void checkComparison(Settings settings, DataSettings data, String job) {
    checkPanel(settings, data);
    Estimator estimator = Register.estimator(settings.method());
    refuseIf(
        !estimator.hasLikelihood(),
        job + " works from the likelihood, and " + estimator.name() + " has none.",
        "Remove "
            + Option.METHOD.with(settings.method())
            + ", or use fit with "
            + Option.WALD
            + ".");
    checkMethods(settings);
  }

  private static void checkMethods(Settings settings) {
    Estimator estimator = Register.estimator(settings.method());
    estimator.check(settings);
    if (!estimator.usesInstruments()) {
      checkNoInstruments(settings);
    }
    Register.covariance(settings).check(settings, estimator);
  }

  private static void checkPlainModel(Settings settings, String subject) {
    refuseIf(
        settings.model().hasLag() || settings.model().hasError(),
        subject
            + " chooses the lags and errors itself, so "
            + Option.MODEL.with(settings.model())
            + " has no meaning.",
        "Remove "
            + Option.MODEL
            + ", or use "
            + Option.MODEL.with(Model.SLX)
            + " to keep lagged regressors throughout.");
  }

  private static void checkPanel(Settings settings, DataSettings data) {
    if (settings.effects() != Effects.POOLED) {
      refuseIf(
          settings.byPeriod(),
          Option.EFFECTS.with(settings.effects())
              + " cannot go with "
              + Option.BY_PERIOD
              + ": each equation then has one period, and "
              + (settings.effects() == Effects.PERIOD
                  ? "its intercept is that period's effect."
                  : "Σ already holds what a unit's periods share."),
          "Remove one of the two options.");
      refuseIf(
          data.time() == null,
          Option.EFFECTS.with(settings.effects()) + " needs a panel.",
          "Name the column of periods with " + Option.TIME + ".");
    }
  }

  private static void checkNoInstruments(Settings settings) {
    refuseIf(
        settings.instrumentLags() > 0
            || settings.sharedInstruments()
            || !settings.endogenous().isEmpty()
            || !settings.instruments().isEmpty(),
        Option.INSTRUMENT_LAGS
            + ", "
            + Option.SHARED_INSTRUMENTS
            + ", "
            + Option.ENDOGENOUS
            + " and "
            + Option.INSTRUMENTS
            + " belong to 3SLS and GMM.",
        "Fit with "
            + Option.METHOD.with(Method.THREE_SLS)
            + " or "
            + Option.METHOD.with(Method.GMM)
            + ", or remove them.");
  }

  private static void checkDurbinWeights(Settings settings, DataSettings data) {
    refuseIf(
        !data.durbinWeights().isEmpty()
            && !settings.model().hasDurbin()
            && !Designs.hasLaggedTerms(settings),
        Option.DURBIN_WEIGHTS + " is for W(x) terms, and this model has none.",
        "Use slx, sdm, sdem or gnm, or remove the option.");
  }
}
