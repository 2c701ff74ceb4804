package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.CLUSTER;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.COMMON_TERMS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.HAC_COORDINATES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.HAC_DISTANCE;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.IMPACTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.OBSERVATION_WEIGHTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.REGIMES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.VCOV;
import static org.spatialsur.internal.simulation.generator.IgnoredOptions.refuse;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.COORDINATES;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONES;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.settings.CovarianceChoice;
import org.spatialsur.internal.settings.RegimeChoice;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** A cell's covariance, regimes and observation weights, as a fit takes them. */
public record InferenceChoices(
    CovarianceChoice covariance, RegimeChoice regimes, @Nullable String weights) {
  /** Reads them, and refuses options that are incomplete or would be ignored. */
  static InferenceChoices of(GivenOptions options) {
    return new InferenceChoices(
        covariance(options),
        regimes(options),
        options.has(OBSERVATION_WEIGHTS) ? options.get(OBSERVATION_WEIGHTS) : null);
  }

  /** Whether they read columns of the table beside the formula's. */
  boolean readColumns() {
    return covariance.cluster() != null
        || !covariance.coordinates().isEmpty()
        || regimes.column() != null
        || weights != null;
  }

  private static CovarianceChoice covariance(GivenOptions options) {
    CovarianceType type = options.get(VCOV);
    requireType(options, CLUSTER, CovarianceType.CLUSTER);
    requireType(options, HAC_COORDINATES, CovarianceType.HAC);
    requireType(options, HAC_DISTANCE, CovarianceType.HAC);
    return switch (type) {
      case CLASSICAL, ROBUST -> CovarianceChoice.of(type);
      case CLUSTER -> new CovarianceChoice(type, cluster(options), List.of(), Double.NaN, false);
      case HAC ->
          new CovarianceChoice(type, null, coordinates(options), options.get(HAC_DISTANCE), false);
    };
  }

  private static void requireType(
      GivenOptions options, OptionDeclaration<?, ?> option, CovarianceType type) {
    refuse(
        options.has(option) && options.get(VCOV) != type,
        option,
        "the covariance is " + options.get(VCOV),
        "Set " + VCOV + " to " + type);
  }

  private static String cluster(GivenOptions options) {
    Refusals.refuseIf(
        !options.has(CLUSTER),
        "A clustered covariance needs " + CLUSTER + ".",
        "Name a column, such as the zone that " + ZONES + " adds.");
    return options.get(CLUSTER);
  }

  private static List<String> coordinates(GivenOptions options) {
    Refusals.refuseIf(
        !options.has(HAC_DISTANCE),
        "A HAC covariance needs " + HAC_DISTANCE + ".",
        "Give the distance at which the errors' correlation ends.");
    Refusals.refuseIf(
        !options.has(HAC_COORDINATES) && !options.has(COORDINATES),
        "A HAC covariance needs coordinates, and these weights have none.",
        "Use a layout, or name two columns of " + DATA + " in " + HAC_COORDINATES + ".");
    List<String> columns = options.get(HAC_COORDINATES);
    Refusals.require(columns.size() == 2, HAC_COORDINATES, columns, "two columns");
    return columns;
  }

  private static RegimeChoice regimes(GivenOptions options) {
    refuse(
        options.has(COMMON_TERMS) && !options.has(REGIMES),
        COMMON_TERMS,
        "there are no regimes",
        "Set " + REGIMES);
    refuse(
        options.has(REGIMES) && !options.get(IMPACTS).isEmpty(),
        IMPACTS,
        "the true impacts are those of the whole map, not of a regime",
        "Remove " + REGIMES);
    return options.has(REGIMES)
        ? new RegimeChoice(options.get(REGIMES), options.get(COMMON_TERMS), false)
        : RegimeChoice.NONE;
  }
}
