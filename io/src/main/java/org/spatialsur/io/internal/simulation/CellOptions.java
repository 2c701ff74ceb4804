package org.spatialsur.io.internal.simulation;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Names;
import org.spatialsur.simulation.Evaluation;
import org.spatialsur.simulation.NamedOption;
import org.spatialsur.simulation.Simulation;

/** Makes a cell of its options: those that the engine declares, and those that name files. */
final class CellOptions {
  /** These are read together with another option. */
  private static final List<String> GROUPED =
      List.of("model", "layout", "weights", "terms", "id", "time");

  private static final Map<String, BiFunction<Simulation, StudyEntry, Simulation>> DECLARED_DATA =
      byName(NamedOption.ofSimulation());
  private static final Map<String, BiFunction<Evaluation, StudyEntry, Evaluation>>
      DECLARED_ANALYSIS = byName(NamedOption.ofEvaluation());

  private final String source;
  private final Map<String, StudyEntry> options;
  private final StudyInputs inputs;
  private final Map<String, BiFunction<Simulation, StudyEntry, Simulation>> data =
      new HashMap<>(DECLARED_DATA);
  private final Map<String, BiFunction<Evaluation, StudyEntry, Evaluation>> analysis =
      new HashMap<>(DECLARED_ANALYSIS);

  CellOptions(String source, Map<String, StudyEntry> options, StudyInputs inputs) {
    this.source = source;
    this.options = options;
    this.inputs = inputs;
    defineFiles();
    List<String> known =
        Stream.of(GROUPED, data.keySet(), analysis.keySet())
            .flatMap(Collection::stream)
            .sorted()
            .toList();
    for (StudyEntry entry : options.values()) {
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
    Simulation start = Simulation.of(required("model").choice(Model.class), weights);
    return apply(NamedOption.withKeysInMessages(withPlaces(start)), data);
  }

  /** A layout gives HAC its coordinates, unless the cell names others. */
  private Simulation withPlaces(Simulation simulation) {
    if (!options.containsKey("layout")
        || !options.containsKey("hac-distance")
        || options.containsKey("hac-coordinates")) {
      return simulation;
    }
    List<double[]> axes = StudyInputs.coordinates(required("layout"));
    return simulation.withCoordinates(axes.get(0), axes.get(1));
  }

  Evaluation evaluation() {
    return apply(NamedOption.withKeysInMessages(Evaluation.NONE), analysis);
  }

  private void defineFiles() {
    data.put("error-weights", (s, e) -> s.withErrorWeights(inputs.weights(e)));
    data.put("durbin-weights", (s, e) -> s.withDurbinWeights(inputs.weights(e)));
    data.put(
        "data",
        (s, e) ->
            s.withTable(inputs.table(e), required("terms").value(), text("id"), text("time")));
    analysis.put("fit-layout", (a, e) -> a.withWeights(List.of(inputs.layout(e))));
    analysis.put("fit-weights", (a, e) -> a.withWeights(inputs.weights(e)));
  }

  private static <T> Map<String, BiFunction<T, StudyEntry, T>> byName(
      List<NamedOption<T>> declared) {
    return declared.stream()
        .collect(Collectors.toUnmodifiableMap(NamedOption::name, option -> option::set));
  }

  private <T> T apply(T start, Map<String, BiFunction<T, StudyEntry, T>> meanings) {
    T result = start;
    for (StudyEntry entry : options.values()) {
      BiFunction<T, StudyEntry, T> meaning = meanings.get(entry.name());
      if (meaning != null) {
        T before = result;
        result = entry.locate(e -> meaning.apply(before, e));
      }
    }
    return result;
  }

  private StudyEntry required(String name) {
    StudyEntry entry = options.get(name);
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
}
