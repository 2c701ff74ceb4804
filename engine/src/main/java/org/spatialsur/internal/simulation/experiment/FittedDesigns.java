package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.NORMALIZE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.WEIGHTS;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.job.StudyRules;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.generator.DataGeneratingProcess;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.simulation.generator.SimulatedFormula;
import org.spatialsur.internal.simulation.generator.SimulatedTable;
import org.spatialsur.internal.simulation.options.GivenOptions;

/** Turns a cell's data sets into the designs that its fits see. Threads may share it. */
final class FittedDesigns {
  private final CellPlan plan;

  /** Any replication's: they all have the same observations, factors and weights. */
  private final AtomicReference<Design> shared = new AtomicReference<>();

  FittedDesigns(CellPlan plan) {
    this.plan = plan;
  }

  /**
   * Factors, gaps, time lags and the options' columns are read from the table and the formula, as a
   * user's are.
   */
  Design of(DrawnSample sample, Settings settings) {
    if (settings.absorbed().isEmpty()
        && !sample.panel().isBuiltByPeriod()
        && !plan.inference().readColumns()) {
      return plan.fitted().withEquations(sample.equations());
    }
    boolean otherWeights = plan.process().options().has(FIT_WEIGHTS);
    Design own = Designs.build(settings, data(sample, otherWeights));
    if (plan.inference().readColumns()) {
      StudyRules.checkDesign(settings, own);
    }
    // The same instances of the weights let the fits share what is known about them.
    shared.compareAndSet(null, own);
    return withColumnsOf(own, Objects.requireNonNull(shared.get()));
  }

  /** Observation weights may follow the regressors, and so differ between replications. */
  private static Design withColumnsOf(Design own, Design shared) {
    return new Design(
        shared.units(),
        shared.periods(),
        shared.observations(),
        shared.absorbed(),
        own.equations(),
        shared.lagWeights(),
        shared.errorWeights(),
        shared.durbinWeights(),
        shared.matchedBy(),
        shared.droppedUnits(),
        List.of(),
        List.of(),
        shared.reevaluate(),
        shared.futureSource(),
        shared.otherUnits(),
        own.side());
  }

  /** Returns the design of the true model, under the true weights. */
  Design ofTruth(DrawnSample sample) {
    DataGeneratingProcess process = plan.process();
    String formula = SimulatedFormula.of(process, plan.trueModel());
    return sample.panel().isBuiltByPeriod()
        ? Designs.build(Settings.of(plan.trueModel(), formula), data(sample, false))
        : process.design().withEquations(sample.equations());
  }

  private DataSettings data(DrawnSample sample, boolean otherWeights) {
    DataGeneratingProcess process = plan.process();
    GivenOptions options = process.options();
    boolean hasGaps = sample.panel().hasGaps();
    return DataSettings.of(
            SimulatedTable.of(process, sample), options.get(otherWeights ? FIT_WEIGHTS : WEIGHTS))
        .with(
            draft -> {
              if (!otherWeights) {
                draft.errorWeights = options.get(ERROR_WEIGHTS);
                draft.durbinWeights = options.get(DURBIN_WEIGHTS);
              }
              draft.id = SimulatedTable.id(process).orElse(null);
              draft.time = SimulatedTable.time(process).orElse(null);
              draft.normalization = options.get(NORMALIZE);
              draft.unbalanced = hasGaps;
              draft.dropMissing = hasGaps && process.design().fromTable();
            });
  }
}
