package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.options.OptionDeclaration.option;
import static org.spatialsur.internal.simulation.options.ValueType.choice;
import static org.spatialsur.internal.simulation.options.ValueType.count;
import static org.spatialsur.internal.simulation.options.ValueType.loaded;
import static org.spatialsur.internal.simulation.options.ValueType.numbers;
import static org.spatialsur.internal.simulation.options.ValueType.numbersOrNone;
import static org.spatialsur.internal.simulation.options.ValueType.share;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.options.OptionDeclaration;
import org.spatialsur.internal.simulation.options.SimulationKey;
import org.spatialsur.internal.simulation.options.ValueType;

/**
 * The options that describe the data, in the order of the command's help. A declaration here is a
 * key of study files, and with {@code flag} a flag of {@code simulate}. Java callers need a method
 * in {@code Simulation}.
 */
public final class SimulationOptions {
  private static final List<OptionDeclaration<?, ?>> DECLARED = new ArrayList<>();

  // A front end gives these itself: they start a simulation, or come from files.
  public static final OptionDeclaration<Model, Model> MODEL =
      option("model", "Simulation.of(model)", loaded(), Model.SIM);
  public static final OptionDeclaration<List<Weights>, List<Weights>> WEIGHTS =
      option("weights", "Simulation.of(weights)", loaded(), List.of());
  public static final OptionDeclaration<List<Weights>, List<Weights>> ERROR_WEIGHTS =
      option("error-weights", "withErrorWeights", loaded(), List.of());
  public static final OptionDeclaration<List<Weights>, List<Weights>> DURBIN_WEIGHTS =
      option("durbin-weights", "withDurbinWeights", loaded(), List.of());
  public static final OptionDeclaration<Optional<RegressorTable>, Optional<RegressorTable>> DATA =
      option("data", "withTable", loaded(), Optional.empty());

  /** Each unit's place: east, and then north. */
  public static final OptionDeclaration<List<List<Double>>, List<List<Double>>> COORDINATES =
      option("coordinates", "withCoordinates", loaded(), List.of());

  /** Part of {@link #DATA}. */
  static final SimulationKey TERMS = new SimulationKey("terms", "withTable(terms)");

  /** Its flag is among those of the weights, which all commands share. */
  public static final OptionDeclaration<Normalization, Normalization> NORMALIZE =
      add(option("normalize", "withNormalization", choice(Normalization.class), Normalization.ROW));

  public static final OptionDeclaration<Integer, Integer> EQUATIONS =
      add(option("equations", "withEquations", count(1), 2).flag("N", "Equations (default %s)."));

  public static final OptionDeclaration<Integer, Integer> PERIODS =
      add(option("periods", "withPeriods", count(1), 1).flag("N", "Periods (default %s)."));

  public static final OptionDeclaration<Integer, Integer> REGRESSORS =
      add(
          option("regressors", "withRegressors", count(0), 2)
              .flag("N", "Regressors in each equation (default %s)."));

  public static final OptionDeclaration<String, RegressorDistribution> REGRESSOR_DISTRIBUTION =
      add(
          option(
                  "regressor-law",
                  "withRegressorLaw",
                  RegressorDistribution.TYPE,
                  RegressorDistribution.STANDARD_NORMAL)
              .flag("LAW", "%s."));

  /** Empty for equations without an intercept. */
  public static final OptionDeclaration<Optional<double[]>, List<Double>> INTERCEPT =
      add(
          option("intercept", "withIntercept", numbersOrNone(), List.of(1.0))
              .flag("LIST|none", "Intercepts (default %s)."));

  public static final OptionDeclaration<double[], List<Double>> COEFFICIENTS =
      add(
          option("coefficients", "withCoefficients", numbers(), List.of(1.0))
              .flag(
                  "LIST",
                  "One for all regressors (default %s), one equation's, or all equations'."));

  public static final OptionDeclaration<double[], List<Double>> DURBIN =
      add(
          option("durbin", "withDurbin", numbers(), List.of(0.5))
              .flag("LIST", "The same for W(x) terms (default %s)."));

  public static final OptionDeclaration<double[], List<Double>> LAG =
      add(
          option("lag", "withLag", numbers(), List.of(0.5))
              .flag("LIST", "Spatial lags (default %s)."));

  public static final OptionDeclaration<double[], List<Double>> ERROR =
      add(
          option("error", "withError", numbers(), List.of(0.3))
              .flag("LIST", "Spatial error parameters (default %s)."));

  public static final OptionDeclaration<ErrorProcess, ErrorProcess> ERROR_PROCESS =
      add(
          option("error-process", "withErrorProcess", choice(ErrorProcess.class), ErrorProcess.SAR)
              .flag("PROCESS", "%s."));

  public static final OptionDeclaration<String, ErrorDistribution> ERROR_DISTRIBUTION =
      add(
          option("error-law", "withErrorLaw", ErrorDistribution.TYPE, ErrorDistribution.NORMAL)
              .flag("LAW", "%s."));

  public static final OptionDeclaration<double[], List<Double>> VARIANCE =
      add(
          option("variance", "withVariance", numbers(), List.of(1.0))
              .whenUsed(values -> Collections.min(values) > 0, "be positive")
              .flag("LIST", "The innovations' variances (default %s)."));

  public static final OptionDeclaration<double[], List<Double>> CORRELATION =
      add(
          correlations("correlation", "withCorrelation")
              .flag("LIST", "Their correlation: one for all pairs (default %s), or one for each."));

  public static final OptionDeclaration<String, VariancePattern> VARIANCE_BY =
      add(
          option("variance-by", "withVarianceBy", VariancePattern.TYPE, VariancePattern.EQUAL)
              .flag("PATTERN", "What unequal variances follow: %s."));

  public static final OptionDeclaration<Double, Double> SERIAL_CORRELATION =
      add(
          option("serial-correlation", "withSerialCorrelation", ValueType.correlation(), 0.0)
              .flag("NUMBER", "The correlation of a unit's successive innovations (default %s)."));

  public static final OptionDeclaration<Integer, Integer> ZONES =
      add(
          option("zones", "withZones", count(2), 2)
              .flag("N", "Add the column zone, with N runs of units, for clusters or regimes."));

  public static final OptionDeclaration<Double, Double> ZONE_CORRELATION =
      add(
          option("zone-correlation", "withZoneCorrelation", share(), 0.0)
              .flag("SHARE", "The innovations' correlation within a zone (default %s)."));

  public static final OptionDeclaration<Effects, Effects> EFFECTS =
      add(
          option("effects", "withEffects", choice(Effects.class), Effects.POOLED)
              .flag("EFFECTS", "%s."));

  public static final OptionDeclaration<double[], List<Double>> EFFECTS_VARIANCE =
      add(
          option("effects-variance", "withEffectsVariance", numbers(), List.of(1.0))
              .whenUsed(values -> Collections.min(values) >= 0, "not be negative")
              .flag("LIST", "The effects' variances (default %s)."));

  public static final OptionDeclaration<double[], List<Double>> EFFECTS_CORRELATION =
      add(
          correlations("effects-correlation", "withEffectsCorrelation")
              .flag("LIST", "Their correlation (default %s)."));

  public static final OptionDeclaration<List<String>, List<AbsorbedFactor>> ABSORB =
      add(
          option("absorb", "withAbsorbed", AbsorbedFactor.TYPE, List.of())
              .flag(
                  "LEVELS",
                  "Factors with fixed effects, such as 50,20:unit: one of 50 levels that varies by row, and one of 20 that groups units."));
  public static final OptionDeclaration<Double, Double> ABSENT =
      add(
          option("absent", "withAbsent", share(), 0.0)
              .flag("SHARE", "The share of a panel's cells that are absent (default %s)."));

  // A time lag is in the model only if its option is given.
  public static final OptionDeclaration<double[], List<Double>> TIME_LAG =
      add(list("time-lag", "withTimeLag", "Coefficients of each equation's own L(y)."));
  public static final OptionDeclaration<double[], List<Double>> CROSS_TIME_LAG =
      add(
          list(
              "cross-time-lag",
              "withCrossTimeLag",
              "Those of the other outcomes' L(y): one for all, or each equation's in turn."));
  public static final OptionDeclaration<double[], List<Double>> SPACE_TIME_LAG =
      add(list("space-time-lag", "withSpaceTimeLag", "Those of its own W(L(y))."));
  public static final OptionDeclaration<double[], List<Double>> SECOND_TIME_LAG =
      add(list("second-time-lag", "withSecondTimeLag", "Those of its own L(y, 2)."));
  public static final OptionDeclaration<double[], List<Double>> REGRESSOR_TIME_LAG =
      add(
          list(
              "regressor-time-lag",
              "withRegressorTimeLag",
              "Those of L(x), listed like the regressors' own."));
  public static final OptionDeclaration<Integer, Integer> BURN_IN =
      add(
          option("burn-in", "withBurnIn", count(0), 20)
              .flag("N", "Periods that run before the first (default %s)."));
  public static final OptionDeclaration<double[], List<Double>> INITIAL =
      add(list("initial", "withInitial", "The first period's outcomes, in place of a burn-in."));

  private SimulationOptions() {}

  /** Returns the options that are read from text. */
  public static List<OptionDeclaration<?, ?>> written() {
    return List.copyOf(DECLARED);
  }

  private static OptionDeclaration<double[], List<Double>> list(
      String key, String method, String help) {
    return option(key, method, numbers(), List.<Double>of()).flag("LIST", help);
  }

  private static OptionDeclaration<double[], List<Double>> correlations(String key, String method) {
    return option(key, method, numbers(), List.of(0.5))
        .whenUsed(
            values -> values.stream().allMatch(value -> Math.abs(value) < 1),
            "lie strictly between -1 and 1");
  }

  private static <I, T> OptionDeclaration<I, T> add(OptionDeclaration<I, T> option) {
    DECLARED.add(option);
    return option;
  }
}
