package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Model;
import org.spatialsur.Normalization;

/**
 * Describes a true model to draw data from. Equation g explains {@code yg} by its own regressor
 * {@code xg} and, except for the third, by the shared {@code z}.
 */
final class Scenario {
  /** Which terms have a W of their own. */
  enum Sharing {
    ONE_W,
    W_PER_EQUATION,
    W_PER_TERM
  }

  final Model model;
  int units = 30;
  int periods = 1;
  int equations = 2;
  Effects effects = Effects.POOLED;
  ErrorProcess process = ErrorProcess.SAR;
  TestMap.Kind kind = TestMap.Kind.WEIGHTED;
  Normalization normalization = Normalization.ROW;
  Sharing sharing = Sharing.ONE_W;
  long seed = 1;
  final Map<String, Double> overrides = new LinkedHashMap<>();

  Scenario(Model model) {
    this.model = model;
  }

  /**
   * Returns every model with every kind of unit effects and error process, each {@code rounds}
   * times, with the other choices drawn at random.
   *
   * @param values the rough number of outcomes in a sample
   */
  static Stream<Scenario> variety(int rounds, int values) {
    Random random = new Random(values);
    List<Scenario> all = new ArrayList<>();
    for (Model model : Model.values()) {
      for (Effects effects : List.of(Effects.POOLED, Effects.FIXED, Effects.RANDOM)) {
        for (int k = 0; k < rounds * (model.hasError() ? 2 : 1); k++) {
          Scenario scenario =
              new Scenario(model)
                  .effects(effects)
                  .process(model.hasError() && k % 2 == 1 ? ErrorProcess.SMA : ErrorProcess.SAR);
          all.add(scenario.varied(random, values).seed(all.size()));
        }
      }
    }
    return all.stream();
  }

  /** Draws the size, the maps and their normalisation. */
  Scenario varied(Random random, int values) {
    equations = 1 + random.nextInt(3);
    periods = effects == Effects.POOLED ? 1 + random.nextInt(2) : 3;
    units = values / periods / Math.max(2, equations);
    kind = TestMap.Kind.LATTICE.next(random.nextInt(TestMap.Kind.SPARSE));
    normalization = Normalization.values()[random.nextInt(3)];
    sharing = Sharing.values()[random.nextInt(3)];
    return this;
  }

  Scenario size(int unitCount, int periodCount, int equationCount) {
    units = unitCount;
    periods = periodCount;
    equations = equationCount;
    return this;
  }

  Scenario effects(Effects value) {
    effects = value;
    return this;
  }

  Scenario process(ErrorProcess value) {
    process = value;
    return this;
  }

  Scenario map(TestMap.Kind value) {
    kind = value;
    return this;
  }

  Scenario normalization(Normalization value) {
    normalization = value;
    return this;
  }

  Scenario sharing(Sharing value) {
    sharing = value;
    return this;
  }

  Scenario seed(long value) {
    seed = value;
    return this;
  }

  /** Replaces a true value. */
  Scenario with(String name, double value) {
    overrides.put(name, value);
    return this;
  }

  List<String> regressors(int g) {
    return g == 2 ? List.of("x3") : List.of("x" + (g + 1), "z");
  }

  String formula() {
    return formula(IntStream.range(0, equations).toArray());
  }

  /** Returns the formula of some of the equations, in the given order. */
  String formula(int... chosen) {
    return Arrays.stream(chosen).mapToObj(Values::equation).collect(Collectors.joining(" | "))
        + " ~ "
        + Arrays.stream(chosen)
            .mapToObj(g -> String.join(" + ", regressors(g)))
            .collect(Collectors.joining(" | "));
  }

  Sample sample() {
    return Sample.draw(this);
  }

  @Override
  public String toString() {
    return "%s %s %s, N=%d T=%d G=%d, %s %s %s, seed %d%s"
        .formatted(
            model,
            effects,
            process,
            units,
            periods,
            equations,
            kind,
            normalization,
            sharing,
            seed,
            overrides.isEmpty() ? "" : " " + overrides);
  }
}
