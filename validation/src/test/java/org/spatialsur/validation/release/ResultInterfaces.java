package org.spatialsur.validation.release;

import java.util.Set;

/** The interfaces that only spatialsur implements, and that may therefore gain methods. */
final class ResultInterfaces {
  private static final Set<String> NAMES =
      Set.of(
          "org.spatialsur.Covariance",
          "org.spatialsur.EngineReport",
          "org.spatialsur.Fit",
          "org.spatialsur.Impacts",
          "org.spatialsur.Predictions",
          "org.spatialsur.RunInfo",
          "org.spatialsur.Table",
          "org.spatialsur.TestReport",
          "org.spatialsur.UnitEffects",
          "org.spatialsur.UnitImpacts",
          "org.spatialsur.UnitImpacts$Series",
          "org.spatialsur.Weights",
          "org.spatialsur.simulation.SimulatedData");

  private ResultInterfaces() {}

  static boolean contains(String name) {
    return NAMES.contains(name);
  }
}
