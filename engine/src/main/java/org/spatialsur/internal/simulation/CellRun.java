package org.spatialsur.internal.simulation;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.spatialsur.EngineChoice;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.TrueImpacts.Means;
import org.spatialsur.internal.workspace.Workspace;
import org.spatialsur.simulation.CellResult;

/** Replicates one cell on several threads, and adds up the outcomes in the replications' order. */
final class CellRun {
  /** A mistake in the study shows after this many replications. */
  private static final int FIRST_BATCH = 16;

  private static final int BATCH = 2048;

  private final Plan plan;
  private final long seed;
  private final Operators operators;
  private final Map<String, Means> trueImpacts;

  CellRun(Plan plan, long seed, Operators operators) {
    this.plan = plan;
    this.seed = seed;
    this.operators = operators;
    trueImpacts =
        plan.generator().recipe().get(Key.IMPACTS).isEmpty()
            ? Map.of()
            : onEngine(engine -> TrueImpacts.of(plan.generator(), new Filters(engine, operators)));
  }

  /** Runs the replications; {@code finished} is called after each, on the thread that ran it. */
  CellResult run(Map<String, String> labels, int replications, int threads, Runnable finished) {
    Tally tally = new Tally();
    for (int done = 0; done < replications; ) {
      int first = done;
      Outcome[] batch = new Outcome[Math.min(done == 0 ? FIRST_BATCH : BATCH, replications - done)];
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
    return tally.result(labels);
  }

  private Outcome replicate(ComputeEngine engine, int replication) {
    DrawnSample sample = plan.generator().draw(new Filters(engine, operators), seed, replication);
    Settings settings =
        plan.settings(sample, new Draws(seed, replication, Purpose.IMPACT_SEED).nextLong());
    Outcome outcome = new Outcome();
    outcome.attempt(
        "all analyses",
        () -> {
          Workspace work =
              Workspace.open(
                  settings, plan.fitted().design(sample.equations()), engine, operators.forFits());
          new Replication(plan, sample, work, outcome).run(trueImpacts);
        });
    return outcome;
  }

  private static <T> T onEngine(Function<ComputeEngine, T> job) {
    return Engines.run(EngineChoice.CPU, 1, 0, warning -> {}, job);
  }
}
