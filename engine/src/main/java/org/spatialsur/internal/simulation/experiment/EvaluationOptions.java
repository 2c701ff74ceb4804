package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.options.OptionDeclaration.option;
import static org.spatialsur.internal.simulation.options.ValueType.choice;
import static org.spatialsur.internal.simulation.options.ValueType.choices;
import static org.spatialsur.internal.simulation.options.ValueType.count;
import static org.spatialsur.internal.simulation.options.ValueType.loaded;
import static org.spatialsur.internal.simulation.options.ValueType.names;
import static org.spatialsur.internal.simulation.options.ValueType.probability;
import static org.spatialsur.internal.simulation.options.ValueType.texts;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.OptionText;
import org.spatialsur.Strategy;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.generator.SimulatedTable;
import org.spatialsur.internal.simulation.options.OptionDeclaration;
import org.spatialsur.internal.simulation.options.SimulationKey;
import org.spatialsur.internal.simulation.options.ValueType;

/**
 * The options that say what a study does with each data set. A declaration here is a key of study
 * files. Java callers need a method in {@code Evaluation}.
 */
public final class EvaluationOptions {
  private static final List<OptionDeclaration<?, ?>> DECLARED = new ArrayList<>();

  // The fit takes the true model, effects, error process and weights unless these are given.
  public static final OptionDeclaration<Model, Model> FIT_MODEL =
      add(option("fit-model", "withModel", choice(Model.class), Model.SIM));
  public static final OptionDeclaration<Effects, Effects> FIT_EFFECTS =
      add(option("fit-effects", "withEffects", choice(Effects.class), Effects.POOLED));
  public static final OptionDeclaration<List<String>, List<String>> FIT_ABSORB =
      add(option("fit-absorb", "withAbsorbed", names(), List.of()));
  public static final OptionDeclaration<ErrorProcess, ErrorProcess> FIT_ERROR_PROCESS =
      add(
          option(
              "fit-error-process",
              "withErrorProcess",
              choice(ErrorProcess.class),
              ErrorProcess.SAR));
  public static final OptionDeclaration<List<Weights>, List<Weights>> FIT_WEIGHTS =
      option("fit-weights", "withWeights", loaded(), List.of());

  /** Stands for those five. */
  static final SimulationKey FIT_ANY =
      new SimulationKey(
          "fit-...",
          "withModel(), withEffects(), withAbsorbed(), withErrorProcess() or withWeights()");

  public static final OptionDeclaration<Method, Method> METHOD =
      add(option("method", "withMethod", choice(Method.class), Method.ML));

  public static final OptionDeclaration<Boolean, Boolean> SHARED_INSTRUMENTS =
      add(
          option(
              "instruments",
              "withSharedInstruments",
              either(InstrumentScope.class, InstrumentScope.SHARED),
              false));
  public static final OptionDeclaration<Boolean, Boolean> BIAS_CORRECTION =
      add(option("bias-correction", "withBiasCorrection", either(Switch.class, Switch.ON), true));

  public static final OptionDeclaration<CovarianceType, CovarianceType> VCOV =
      add(option("vcov", "withCovariance", choice(CovarianceType.class), CovarianceType.CLASSICAL));

  public static final OptionDeclaration<String, String> CLUSTER =
      add(option("cluster", "withClusters", ValueType.column(), ""));

  public static final OptionDeclaration<List<String>, List<String>> HAC_COORDINATES =
      add(
          option(
              "hac-coordinates",
              "withHac",
              texts(',', (option, columns) -> columns),
              SimulatedTable.AXES));

  public static final OptionDeclaration<Double, Double> HAC_DISTANCE =
      add(option("hac-distance", "withHac", ValueType.positive(), Double.NaN));

  public static final OptionDeclaration<String, String> OBSERVATION_WEIGHTS =
      add(option("observation-weights", "withObservationWeights", ValueType.column(), ""));

  public static final OptionDeclaration<String, String> REGIMES =
      add(option("regimes", "withRegimes", ValueType.column(), ""));

  public static final OptionDeclaration<List<String>, List<String>> COMMON_TERMS =
      add(option("common-terms", "withRegimes", names(), List.of()));

  public static final OptionDeclaration<List<String>, List<String>> RESTRICT =
      add(option("restrict", "withRestrictions", hypotheses(), List.of()));

  public static final OptionDeclaration<List<String>, List<String>> WALD =
      add(option("wald", "withWald", hypotheses(), List.of()));

  public static final OptionDeclaration<List<String>, List<Measure>> ESTIMATES =
      add(option("estimates", "withEstimates", texts(',', Measure::ofEstimates), List.of()));

  public static final OptionDeclaration<List<String>, List<Measure>> IMPACTS =
      add(option("impacts", "withImpacts", texts(',', Measure::ofImpacts), List.of()));

  public static final OptionDeclaration<Integer, Integer> DRAWS =
      add(option("draws", "withDraws", count(2), 1000));

  public static final OptionDeclaration<List<String>, List<TestPattern>> TESTS =
      add(option("tests", "withTests", texts(',', TestPattern::parseAll), List.of()));

  public static final OptionDeclaration<List<Strategy>, List<Strategy>> STRATEGIES =
      add(option("strategies", "withStrategies", choices(Strategy.class), List.of()));

  public static final OptionDeclaration<Double, Double> LEVEL =
      add(option("level", "withLevel", probability(), 0.05));

  private enum InstrumentScope {
    OWN,
    SHARED
  }

  private enum Switch {
    ON,
    OFF
  }

  private EvaluationOptions() {}

  /** Returns the options that are read from text. */
  public static List<OptionDeclaration<?, ?>> written() {
    return List.copyOf(DECLARED);
  }

  /** One of two words, kept as whether it is the given one. */
  private static <E extends Enum<E>> ValueType<Boolean, Boolean> either(Class<E> words, E yes) {
    return new ValueType<>() {
      @Override
      protected Boolean read(OptionText text) {
        return text.choice(words) == yes;
      }

      @Override
      protected Boolean check(OptionKey option, Boolean value) {
        return value;
      }

      @Override
      public Class<?> written() {
        return words;
      }
    };
  }

  private static ValueType<List<String>, List<String>> hypotheses() {
    return texts(';', (option, hypotheses) -> hypotheses);
  }

  private static <I, T> OptionDeclaration<I, T> add(OptionDeclaration<I, T> option) {
    DECLARED.add(option);
    return option;
  }
}
