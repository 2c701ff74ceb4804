package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.IMPACTS;

import java.util.Arrays;
import java.util.function.Function;
import org.spatialsur.EngineChoice;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.simulation.generator.ReducedForm;
import org.spatialsur.internal.simulation.generator.TrueWeights;
import org.spatialsur.internal.workspace.Workspace;

/** Replicates one cell on several threads, and adds up the results in the replications' order. */
public final class CellRun {
  /** A mistake in the study shows after this many replications. */
  private static final int FIRST_BATCH = 16;

  private static final int BATCH = 2048;

  private final CellPlan plan;
  private final long seed;
  private final FittedDesigns designs;
  private final TrueWeights weights;
  private final OperatorCache forFits;
  private final TrueImpacts trueImpacts;

  /** Prepares a cell, which has a seed of its own. */
  public CellRun(CellPlan plan, long seed, SharedOperators operators) {
    this.plan = plan;
    this.seed = seed;
    designs = new FittedDesigns(plan);
    weights = operators.forData(plan.process().options());
    forFits = operators.forFits(plan.process().options());
    trueImpacts =
        plan.process().options().get(IMPACTS).isEmpty()
            ? TrueImpacts.NONE
            : onEngine(
                engine ->
                    TrueImpacts.of(
                        plan.process().truth(), designs.ofTruth(draw(engine, 0)), weights, engine));
  }

  /** Runs the replications; {@code finished} is called after each, on the thread that ran it. */
  public CellSummary run(int replications, int threads, Runnable finished) {
    ReplicationTally tally = new ReplicationTally();
    for (int done = 0; done < replications; ) {
      int first = done;
      ReplicationResult[] batch =
          new ReplicationResult[Math.min(done == 0 ? FIRST_BATCH : BATCH, replications - done)];
      Parallel.forEach(
          threads,
          batch.length,
          i -> {
            batch[i] = onEngine(engine -> replicate(engine, first + i));
            finished.run();
          });
      Arrays.stream(batch).forEach(tally::add);
      tally.requireUsable();
      done += batch.length;
    }
    return tally.summary();
  }

  private ReplicationResult replicate(ComputeEngine engine, int replication) {
    DrawnSample sample = draw(engine, replication);
    Settings settings =
        plan.settings(sample, new Draws(seed, replication, Purpose.IMPACT_SEED).nextLong());
    ReplicationResult result = new ReplicationResult();
    result.attempt(
        "all analyses",
        () -> {
          Workspace work = Workspace.open(settings, designs.of(sample, settings), engine, forFits);
          new Replication(plan, sample, work, result).run(trueImpacts);
        });
    return result;
  }

  private DrawnSample draw(ComputeEngine engine, int replication) {
    return plan.process().draw(new ReducedForm(engine, weights), plan.panel(), seed, replication);
  }

  private static <T> T onEngine(Function<ComputeEngine, T> job) {
    return Engines.run(EngineChoice.CPU, 1, 0, warning -> {}, job);
  }
}
