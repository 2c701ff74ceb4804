package org.spatialsur.internal.simulation.experiment;

import java.util.EnumMap;
import java.util.Map;
import org.spatialsur.Normalization;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.simulation.generator.SimulationOptions;
import org.spatialsur.internal.simulation.generator.TrueWeights;
import org.spatialsur.internal.simulation.options.GivenOptions;

/** What depends on the weights alone, for all cells of a study. One thread asks for its parts. */
public final class SharedOperators {
  private final Map<Normalization, TrueWeights> forData = new EnumMap<>(Normalization.class);
  private final Map<Normalization, OperatorCache> forFits = new EnumMap<>(Normalization.class);

  TrueWeights forData(GivenOptions options) {
    return forData.computeIfAbsent(options.get(SimulationOptions.NORMALIZE), TrueWeights::new);
  }

  OperatorCache forFits(GivenOptions options) {
    return forFits.computeIfAbsent(
        options.get(SimulationOptions.NORMALIZE),
        normalization -> new OperatorCache(normalization));
  }
}
