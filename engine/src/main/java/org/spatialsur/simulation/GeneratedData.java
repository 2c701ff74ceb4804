package org.spatialsur.simulation;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_PROCESS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.MODEL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.NORMALIZE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SERIAL_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONE_CORRELATION;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.EngineChoice;
import org.spatialsur.Method;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.simulation.generator.AbsorbedFactor;
import org.spatialsur.internal.simulation.generator.CrossEquationCovariance;
import org.spatialsur.internal.simulation.generator.DataGeneratingProcess;
import org.spatialsur.internal.simulation.generator.DrawnPanel;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.simulation.generator.ReducedForm;
import org.spatialsur.internal.simulation.generator.SimulatedFormula;
import org.spatialsur.internal.simulation.generator.SimulatedTable;
import org.spatialsur.internal.simulation.generator.TrueWeights;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/** What is behind a {@link SimulatedData}. */
record GeneratedData(
    DataGeneratingProcess process,
    long seed,
    Table table,
    boolean hasGaps,
    double[][] trueSigma,
    List<String> endogenous,
    List<String> instruments)
    implements SimulatedData {

  static GeneratedData draw(GivenOptions options, long seed) {
    DataGeneratingProcess process = new DataGeneratingProcess(options);
    TrueWeights weights = new TrueWeights(options.get(NORMALIZE));
    DrawnPanel panel = process.panel(seed);
    process.checkRanges(weights, panel);
    // Always on the CPU: a seed must repeat every digit on any machine.
    DrawnSample sample =
        Engines.run(
            EngineChoice.CPU,
            Runtime.getRuntime().availableProcessors(),
            0,
            warning -> {},
            engine -> process.draw(new ReducedForm(engine, weights), panel, seed, 0));
    return new GeneratedData(
        process,
        seed,
        SimulatedTable.of(process, sample),
        panel.hasGaps(),
        sample.sigma(),
        sample.endogenous(),
        sample.instruments().stream().map(Regressor::name).toList());
  }

  @Override
  public SpatialData data() {
    GivenOptions options = process.options();
    SpatialData data =
        SpatialData.of(table, options.get(WEIGHTS))
            .withErrorWeights(options.get(ERROR_WEIGHTS))
            .withDurbinWeights(options.get(DURBIN_WEIGHTS))
            .withNormalization(options.get(NORMALIZE));
    data = SimulatedTable.id(process).map(data::withId).orElse(data);
    data = SimulatedTable.time(process).map(data::withTime).orElse(data);
    data = hasGaps ? data.unbalanced() : data;
    return hasEmptyRows() ? data.droppingMissing() : data;
  }

  @Override
  public SpatialSur estimator() {
    GivenOptions options = process.options();
    return SpatialSur.model(options.get(MODEL), formula())
        .withEffects(options.get(EFFECTS))
        .withAbsorbed(AbsorbedFactor.columns(options.get(ABSORB)).toArray(String[]::new))
        .withErrorProcess(options.get(ERROR_PROCESS));
  }

  @Override
  public String formula() {
    return SimulatedFormula.of(process, process.truth().model());
  }

  @Override
  public Map<String, List<Weights>> weights() {
    Map<String, List<Weights>> weights = new LinkedHashMap<>();
    for (OptionDeclaration<?, List<Weights>> option :
        List.of(WEIGHTS, ERROR_WEIGHTS, DURBIN_WEIGHTS)) {
      if (!process.options().get(option).isEmpty()) {
        weights.put(option.key(), process.options().get(option));
      }
    }
    return weights;
  }

  @Override
  public Map<String, String> fitOptions() {
    GivenOptions given = process.options();
    Map<String, String> options = new LinkedHashMap<>();
    SimulatedTable.id(process).ifPresent(id -> options.put(Option.ID.key(), id));
    SimulatedTable.time(process).ifPresent(time -> options.put(Option.TIME.key(), time));
    options.put(Option.MODEL.key(), process.truth().model().toString());
    // A fit has these under the same keys, and with the same defaults.
    for (OptionDeclaration<?, ?> option : List.of(EFFECTS, ERROR_PROCESS, NORMALIZE)) {
      if (!given.get(option).equals(option.defaultValue())) {
        options.put(option.key(), given.get(option).toString());
      }
    }
    if (!given.get(ABSORB).isEmpty()) {
      options.put(Option.ABSORB.key(), String.join(",", AbsorbedFactor.columns(given.get(ABSORB))));
    }
    if (hasGaps) {
      options.put(Option.UNBALANCED.key(), "");
    }
    if (hasEmptyRows()) {
      options.put(Option.DROP_MISSING.key(), "");
    }
    if (!endogenous.isEmpty() && suitsThreeStages()) {
      options.put(Option.METHOD.key(), Method.THREE_SLS.toString());
      options.put(Option.ENDOGENOUS.key(), String.join(",", endogenous));
      options.put(Option.INSTRUMENTS.key(), String.join(",", instruments));
    }
    options.put(Option.FORMULA.key(), formula());
    return options;
  }

  @Override
  public int units() {
    return process.design().units();
  }

  @Override
  public int periods() {
    return process.design().periods().size();
  }

  @Override
  public List<String> equations() {
    return process.design().equations().stream().map(Equation::name).toList();
  }

  @Override
  public Map<String, Double> parameters() {
    return process.truth().parameters();
  }

  @Override
  public double[][] sigma() {
    return Arrays.stream(trueSigma).map(double[]::clone).toArray(double[][]::new);
  }

  @Override
  public Optional<double[][]> sigmaEffects() {
    return process
        .truth()
        .effects()
        .filter(root -> process.options().get(EFFECTS) == Effects.RANDOM)
        .map(CrossEquationCovariance::covariance);
  }

  @Override
  public String errorLaw() {
    GivenOptions options = process.options();
    return options.get(ERROR_DISTRIBUTION)
        + Stream.<OptionDeclaration<?, ?>>of(VARIANCE_BY, SERIAL_CORRELATION, ZONE_CORRELATION)
            .filter(options::has)
            .map(option -> ", " + option.key() + " " + options.get(option))
            .collect(Collectors.joining());
  }

  @Override
  public String regressorLaw() {
    return process
        .options()
        .get(DATA)
        .map(given -> given.table().source())
        .orElse(process.options().get(REGRESSOR_DISTRIBUTION).toString());
  }

  /** A user's table keeps the rows of absent cells. */
  private boolean hasEmptyRows() {
    return hasGaps && process.design().fromTable();
  }

  private boolean suitsThreeStages() {
    Effects effects = process.options().get(EFFECTS);
    boolean demeansUnits =
        effects == Effects.FIXED
            || effects == Effects.TWO_WAY
            || !process.options().get(ABSORB).isEmpty();
    return !process.truth().model().hasError() && !(process.truth().isDynamic() && demeansUnits);
  }
}
