package org.spatialsur.io.internal.simulation;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Strategy;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Names;
import org.spatialsur.simulation.Evaluation;
import org.spatialsur.simulation.Simulation;

/** Gives the options of one cell their meaning. */
final class CellOptions {
  /** These are read together with another option. */
  private static final List<String> GROUPED =
      List.of("model", "layout", "weights", "terms", "id", "time");

  private final String source;
  private final Map<String, Entry> options;
  private final StudyInputs inputs;
  private final Map<String, BiFunction<Simulation, Entry, Simulation>> data = new HashMap<>();
  private final Map<String, BiFunction<Evaluation, Entry, Evaluation>> analysis = new HashMap<>();

  CellOptions(String source, Map<String, Entry> options, StudyInputs inputs) {
    this.source = source;
    this.options = options;
    this.inputs = inputs;
    defineData();
    defineAnalysis();
    List<String> known =
        Stream.of(GROUPED, data.keySet(), analysis.keySet())
            .flatMap(Collection::stream)
            .sorted()
            .toList();
    for (Entry entry : options.values()) {
      if (List.of("replications", "format-version").contains(entry.name())) {
        throw entry.error(
            entry.name() + " holds for the whole study. Set it once, before the first table.");
      }
      if (!known.contains(entry.name())) {
        throw entry.error(
            "there is no option " + entry.name() + "." + Names.suggestion(entry.name(), known));
      }
    }
    refuseBoth("layout", "weights");
    refuseBoth("fit-layout", "fit-weights");
    for (String name : List.of("terms", "id", "time")) {
      if (options.containsKey(name) && !options.containsKey("data")) {
        throw required(name).error(name + " describes a table, which data must name.");
      }
    }
  }

  Simulation simulation() {
    List<Weights> weights =
        options.containsKey("weights")
            ? required("weights").locate(inputs::weights)
            : List.of(required("layout").locate(inputs::layout));
    return apply(Simulation.of(required("model").choice(Model.values()), weights), data);
  }

  Evaluation evaluation() {
    return apply(Evaluation.NONE, analysis);
  }

  private void defineData() {
    data.put("error-weights", (s, e) -> s.withErrorWeights(inputs.weights(e)));
    data.put("durbin-weights", (s, e) -> s.withDurbinWeights(inputs.weights(e)));
    data.put("normalize", (s, e) -> s.withNormalization(e.choice(Normalization.values())));
    data.put("equations", (s, e) -> s.withEquations(e.count()));
    data.put("periods", (s, e) -> s.withPeriods(e.count()));
    data.put("regressors", (s, e) -> s.withRegressors(e.count()));
    data.put("regressor-law", (s, e) -> s.withRegressorLaw(e.value()));
    data.put(
        "data",
        (s, e) ->
            s.withTable(inputs.table(e), required("terms").value(), text("id"), text("time")));
    data.put(
        "intercept",
        (s, e) ->
            e.value().equalsIgnoreCase("none")
                ? s.withoutIntercept()
                : s.withIntercept(e.numbers()));
    data.put("coefficients", (s, e) -> s.withCoefficients(e.numbers()));
    data.put("durbin", (s, e) -> s.withDurbin(e.numbers()));
    data.put("lag", (s, e) -> s.withLag(e.numbers()));
    data.put("error", (s, e) -> s.withError(e.numbers()));
    data.put("error-process", (s, e) -> s.withErrorProcess(e.choice(ErrorProcess.values())));
    data.put("error-law", (s, e) -> s.withErrorLaw(e.value()));
    data.put("variance", (s, e) -> s.withVariance(e.numbers()));
    data.put("correlation", (s, e) -> s.withCorrelation(e.numbers()));
    data.put("effects", (s, e) -> s.withEffects(e.choice(Effects.values())));
    data.put("effects-variance", (s, e) -> s.withEffectsVariance(e.numbers()));
    data.put("effects-correlation", (s, e) -> s.withEffectsCorrelation(e.numbers()));
  }

  private void defineAnalysis() {
    analysis.put("estimates", (a, e) -> a.withEstimates(e.split(",")));
    analysis.put("impacts", (a, e) -> a.withImpacts(e.split(",")));
    analysis.put("draws", (a, e) -> a.withDraws(e.count()));
    analysis.put("tests", (a, e) -> a.withTests(e.split(",")));
    analysis.put("wald", (a, e) -> a.withWald(e.split(";")));
    analysis.put("restrict", (a, e) -> a.withRestrictions(e.split(";")));
    analysis.put("strategies", (a, e) -> a.withStrategies(strategies(e)));
    analysis.put("level", (a, e) -> a.withLevel(e.number()));
    analysis.put("method", (a, e) -> a.withMethod(e.choice(Method.values())));
    analysis.put(
        "instruments",
        (a, e) -> a.withSharedInstruments(e.choice(Instruments.values()) == Instruments.SHARED));
    analysis.put("fit-model", (a, e) -> a.withModel(e.choice(Model.values())));
    analysis.put("fit-effects", (a, e) -> a.withEffects(e.choice(Effects.values())));
    analysis.put(
        "fit-error-process", (a, e) -> a.withErrorProcess(e.choice(ErrorProcess.values())));
    analysis.put("fit-layout", (a, e) -> a.withWeights(List.of(inputs.layout(e))));
    analysis.put("fit-weights", (a, e) -> a.withWeights(inputs.weights(e)));
  }

  private static Strategy[] strategies(Entry entry) {
    return Arrays.stream(entry.split(","))
        .map(name -> entry.as(entry.name(), name).choice(Strategy.values()))
        .toArray(Strategy[]::new);
  }

  private <T> T apply(T start, Map<String, BiFunction<T, Entry, T>> meanings) {
    T result = start;
    for (Entry entry : options.values()) {
      BiFunction<T, Entry, T> meaning = meanings.get(entry.name());
      if (meaning != null) {
        T before = result;
        result = entry.locate(e -> meaning.apply(before, e));
      }
    }
    return result;
  }

  private Entry required(String name) {
    Entry entry = options.get(name);
    if (entry == null) {
      String either = name.equals("layout") ? "layout or weights" : name;
      throw new InputException(source + " does not set " + either + " for every cell. Add it.");
    }
    return entry;
  }

  private @Nullable String text(String name) {
    return options.containsKey(name) ? required(name).value() : null;
  }

  private void refuseBoth(String one, String other) {
    if (options.containsKey(one) && options.containsKey(other)) {
      throw required(other).error(one + " is set too, at " + required(one).place() + ". Keep one.");
    }
  }

  private enum Instruments {
    OWN,
    SHARED
  }
}
