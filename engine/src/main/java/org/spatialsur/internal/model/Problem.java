package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.spatialsur.Method;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.estimator.iv.Instruments;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/**
 * What a job is asked to do, with its data ready on the host.
 *
 * @param inputs the data's part of {@link RunInfo#options()}
 */
public record Problem(
    Settings settings, Design design, SystemWeights operators, Map<String, List<String>> inputs) {
  /** Multiply-adds for each entry of W and cross-section: roughly what a fit gives the engine. */
  private static final double FIT_WORK = 800;

  public int periods() {
    return design.periods().size();
  }

  public int equations() {
    return design.equations().size();
  }

  public Problem with(Settings other, Design otherDesign) {
    return new Problem(other, otherDesign, operators, inputs);
  }

  /** Returns the engine work of one fit. */
  public double fitWork() {
    return FIT_WORK * operators.lag().get(0).matrix().entries() * periods();
  }

  /**
   * Runs a job on an engine. It gets the warnings of any attempt that a failing device cut short.
   */
  public <T> T onEngine(double work, BiFunction<OpenEngine, List<String>, T> job) {
    List<String> warnings = new ArrayList<>();
    return Engines.run(
        settings.engine(),
        settings.threads(),
        work,
        warnings::add,
        engine -> job.apply(new OpenEngine(engine, this::stopIfCancelled), List.copyOf(warnings)));
  }

  /** Reports progress, and stops if the user has cancelled. */
  public void progress(String stage, long done, long total) {
    settings.listener().progress(stage, done, total);
    stopIfCancelled();
  }

  public void stopIfCancelled() {
    if (settings.listener().isCancelled()) {
      throw new CancellationException("The work was cancelled.");
    }
  }

  /** Returns the inputs and options; {@code choices} are those of the particular job. */
  public Map<String, List<String>> options(Map<String, String> choices) {
    Map<String, List<String>> options = new LinkedHashMap<>(inputs);
    options.put("formula", List.of(settings.formula()));
    new TreeMap<>(choices).forEach((name, value) -> options.put(name, List.of(value)));
    BiConsumer<String, Object> put =
        (name, value) -> options.putIfAbsent(name, List.of(value.toString()));
    put.accept("method", settings.method());
    put.accept("effects", settings.effects());
    put.accept("error-process", settings.errorProcess());
    put.accept("by-period", settings.byPeriod());
    options.put("restrict", settings.restrictions());
    if (settings.method() == Method.THREE_SLS) {
      put.accept("instrument-lags", Instruments.lags(settings));
      put.accept("shared-instruments", settings.sharedInstruments());
      options.put("endogenous", settings.endogenous());
      options.put("instruments", settings.instruments());
    } else {
      put.accept("tolerance", settings.tolerance());
      put.accept("max-iterations", settings.iterationLimit());
    }
    put.accept("logdet", settings.logDet());
    put.accept("engine", settings.engine());
    put.accept("seed", settings.seed());
    put.accept("confidence", settings.confidence());
    options.values().removeIf(List::isEmpty);
    return Collections.unmodifiableMap(options);
  }
}
