package org.spatialsur.internal.job;

import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.settings.Settings;

/** Refuses the work that needs W when the data have none. */
final class MissingWeights {
  private MissingWeights() {}

  static void checkFit(Settings settings, DataSettings data) {
    if (!data.weights().isEmpty()) {
      return;
    }
    String sim = "only " + Option.MODEL.with(Model.SIM) + " does without";
    refuseIf(settings.model() != Model.SIM, Option.MODEL.with(settings.model()), sim);
    refuseIf(Designs.hasLaggedTerms(settings), "A W(x) term", "or remove the term");
    refuseIf(settings.instrumentLags() > 0, Option.INSTRUMENT_LAGS, "or remove the option");
  }

  static void checkTest(DataSettings data, TestFamily family) {
    refuseIf(
        data.weights().isEmpty(),
        "The " + family + " family of tests",
        "only " + Option.FAMILY.with(TestFamily.RESIDUALS) + " does without");
  }

  static void checkSelect(DataSettings data) {
    refuseIf(
        data.weights().isEmpty(),
        "Choosing among spatial models",
        "or fit " + Option.MODEL.with(Model.SIM) + ", which does without");
  }

  private static void refuseIf(boolean needed, Object subject, String otherwise) {
    Refusals.refuseIf(
        needed,
        subject + " needs W, but there are no weights.",
        "Give them with %s, or build them from a map, coordinates or groups; %s."
            .formatted(Option.WEIGHTS, otherwise));
  }
}
