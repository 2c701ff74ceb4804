package org.spatialsur.internal.simulation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Effects;
import org.spatialsur.Method;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.simulation.SimulatedData;

/** What is behind a {@link SimulatedData}. */
record Dataset(
    Generator generator,
    long seed,
    Table table,
    double[][] trueSigma,
    List<String> endogenous,
    List<String> instruments)
    implements SimulatedData {
  static final String ID = "id";
  static final String TIME = "time";

  @Override
  public SpatialData data() {
    GivenOptions recipe = generator.recipe();
    SpatialData data =
        SpatialData.of(table, recipe.get(Key.WEIGHTS))
            .withErrorWeights(recipe.get(Key.ERROR_WEIGHTS))
            .withDurbinWeights(recipe.get(Key.DURBIN_WEIGHTS))
            .withNormalization(recipe.get(Key.NORMALIZE));
    SpatialData matched = column(UserTable::id, ID).map(data::withId).orElse(data);
    return time().map(matched::withTime).orElse(matched);
  }

  @Override
  public SpatialSur estimator() {
    GivenOptions recipe = generator.recipe();
    return SpatialSur.model(recipe.get(Key.MODEL), formula())
        .withEffects(recipe.get(Key.EFFECTS))
        .withErrorProcess(recipe.get(Key.PROCESS));
  }

  @Override
  public String formula() {
    String right =
        generator
            .recipe()
            .get(Key.DATA)
            .map(UserTable::terms)
            .orElseGet(
                () ->
                    generator.frame().equations().stream()
                        .map(Dataset::rightSide)
                        .collect(Collectors.joining(" | ")));
    return String.join(" | ", equations()) + " ~ " + right;
  }

  @Override
  public Map<String, List<Weights>> weights() {
    Map<String, List<Weights>> weights = new LinkedHashMap<>();
    for (Key<List<Weights>> key : List.of(Key.WEIGHTS, Key.ERROR_WEIGHTS, Key.DURBIN_WEIGHTS)) {
      if (!generator.recipe().get(key).isEmpty()) {
        weights.put(key.name(), generator.recipe().get(key));
      }
    }
    return weights;
  }

  @Override
  public Map<String, String> fitOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    column(UserTable::id, ID).ifPresent(id -> options.put("id", id));
    time().ifPresent(time -> options.put("time", time));
    options.put(Key.MODEL.name(), generator.truth().model().toString());
    for (Key<?> key : List.of(Key.EFFECTS, Key.PROCESS, Key.NORMALIZE)) {
      String value = String.valueOf(generator.recipe().get(key));
      if (!value.equals(String.valueOf(key.fallback()))) {
        options.put(key.name(), value);
      }
    }
    if (!endogenous.isEmpty() && !generator.truth().model().hasError()) {
      options.put(Key.METHOD.name(), Method.THREE_SLS.toString());
      options.put("endogenous", String.join(",", endogenous));
      options.put("instruments", String.join(",", instruments));
    }
    options.put("formula", formula());
    return options;
  }

  @Override
  public int units() {
    return generator.frame().units();
  }

  @Override
  public int periods() {
    return generator.frame().periods().size();
  }

  @Override
  public List<String> equations() {
    return generator.frame().equations().stream().map(Equation::name).toList();
  }

  @Override
  public Map<String, Double> parameters() {
    return generator.truth().parameters();
  }

  @Override
  public double[][] sigma() {
    return Arrays.stream(trueSigma).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public Optional<double[][]> sigmaEffects() {
    return generator
        .truth()
        .effects()
        .filter(root -> generator.recipe().get(Key.EFFECTS) == Effects.RANDOM)
        .map(CovarianceRoot::covariance);
  }

  @Override
  public String errorLaw() {
    return generator.recipe().get(Key.ERROR_LAW).toString();
  }

  @Override
  public String regressorLaw() {
    return generator
        .recipe()
        .get(Key.DATA)
        .map(given -> given.table().source())
        .orElse(generator.recipe().get(Key.REGRESSOR_LAW).toString());
  }

  private Optional<String> time() {
    return column(UserTable::time, periods() > 1 ? TIME : null);
  }

  private Optional<String> column(
      Function<UserTable, @Nullable String> named, @Nullable String generated) {
    Optional<UserTable> user = generator.recipe().get(Key.DATA);
    return Optional.ofNullable(user.isPresent() ? named.apply(user.get()) : generated);
  }

  private static String rightSide(Equation equation) {
    String terms =
        equation.regressors().stream().map(Regressor::name).collect(Collectors.joining(" + "));
    return (terms.isEmpty() ? "1" : terms) + (equation.intercept() ? "" : " - 1");
  }
}
