package org.spatialsur.internal.impacts;

import java.util.EnumMap;
import java.util.Map;
import org.spatialsur.Bootstrap;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * What is asked of a fit's impacts.
 *
 * @param horizon the last period of the path; 0 for no path
 * @param periodDummies whether to list them
 */
public record ImpactChoices(Bootstrap bootstrap, int draws, int horizon, boolean periodDummies) {
  private static final int LONGEST_HORIZON = 1_000;

  /** Checks the numbers. */
  public ImpactChoices {
    Refusals.refuseIf(
        draws < 2,
        Option.DRAWS + " must be at least 2, but is " + draws + ".",
        "Use 1,000 or more for stable intervals.");
    Refusals.require(
        horizon >= 0 && horizon <= LONGEST_HORIZON,
        Option.HORIZON,
        horizon,
        "from 0 to " + LONGEST_HORIZON);
  }

  /** Returns them for a result's record, with the number of draws that were made. */
  Map<Option, Object> options(int made) {
    Map<Option, Object> options = new EnumMap<>(Option.class);
    options.put(Option.BOOTSTRAP, bootstrap);
    options.put(Option.DRAWS, made);
    if (horizon > 0) {
      options.put(Option.HORIZON, horizon);
    }
    if (periodDummies) {
      options.put(Option.PERIOD_DUMMIES, true);
    }
    return options;
  }
}
