package org.spatialsur.internal.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spatialsur.RunInfo;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.settings.Settings;

/**
 * What a result records of its inputs and options, for {@link RunInfo#options()}.
 *
 * @param inputs the sources of the data, and how they were matched
 * @param ofEstimator the options that only the chosen estimator reads
 */
public record Provenance(Map<Option, ?> inputs, Map<Option, ?> ofEstimator) {
  /** For results that are never shown. */
  public static final Provenance NONE = new Provenance(Map.of(), Map.of());

  /** Records where the data came from. */
  public static Provenance of(DataSettings data, Map<Option, ?> ofEstimator) {
    Map<Option, Object> inputs = new LinkedHashMap<>();
    inputs.put(Option.DATA, data.table().source());
    inputs.put(Option.WEIGHTS, sources(data.weights()));
    inputs.put(Option.ERROR_WEIGHTS, sources(data.errorWeights()));
    inputs.put(Option.DURBIN_WEIGHTS, sources(data.durbinWeights()));
    inputs.put(Option.ID, Stream.ofNullable(data.id()).toList());
    inputs.put(Option.TIME, Stream.ofNullable(data.time()).toList());
    if (!data.weights().isEmpty()) {
      inputs.put(Option.NORMALIZE, data.normalization());
    }
    inputs.put(Option.DROP_MISSING, data.dropMissing());
    if (data.unbalanced()) {
      inputs.put(Option.UNBALANCED, true);
    }
    return new Provenance(inputs, ofEstimator);
  }

  /**
   * Returns all the options in force; the particular job's {@code choices} overrule the settings.
   */
  public Map<String, List<String>> options(Settings settings, Map<Option, ?> choices) {
    Map<Option, Object> options = new LinkedHashMap<>(inputs);
    options.put(Option.FORMULA, settings.formula());
    options.putAll(byKey(choices));
    options.putIfAbsent(Option.METHOD, settings.method());
    options.putIfAbsent(Option.EFFECTS, settings.effects());
    options.put(Option.ABSORB, settings.absorbed());
    options.put(Option.ERROR_PROCESS, settings.errorProcess());
    options.put(Option.BY_PERIOD, settings.byPeriod());
    options.put(Option.RESTRICT, settings.restrictions());
    options.putAll(ofEstimator);
    options.putAll(settings.covariance().options());
    options.putAll(settings.regimes().options());
    options.put(
        Option.OBSERVATION_WEIGHTS, Stream.ofNullable(settings.observationWeights()).toList());
    options.put(Option.LOGDET, settings.logDet());
    options.put(Option.ENGINE, settings.engine());
    options.put(Option.SEED, settings.seed());
    options.put(Option.CONFIDENCE, settings.confidence());
    return withTexts(Map.of(), options);
  }

  /** Returns recorded options, followed by the choices of later work. */
  public static Map<String, List<String>> followedBy(
      Map<String, List<String>> recorded, Map<Option, ?> choices) {
    return withTexts(recorded, byKey(choices));
  }

  private static Map<Option, Object> byKey(Map<Option, ?> choices) {
    Map<Option, Object> sorted = new TreeMap<>(Comparator.comparing(Option::key));
    sorted.putAll(choices);
    return sorted;
  }

  private static Map<String, List<String>> withTexts(
      Map<String, List<String>> earlier, Map<Option, Object> options) {
    Map<String, List<String>> texts = new LinkedHashMap<>(earlier);
    options.forEach(
        (option, value) -> {
          List<?> values = value instanceof List<?> several ? several : List.of(value);
          if (!values.isEmpty()) {
            texts.put(option.key(), values.stream().map(Object::toString).toList());
          }
        });
    return Collections.unmodifiableMap(texts);
  }

  private static List<String> sources(List<Weights> weights) {
    return weights.stream().map(Weights::source).toList();
  }
}
