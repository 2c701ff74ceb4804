package org.spatialsur.simulation;

import org.spatialsur.ProgressListener;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * Runs a {@link Study}. Immutable. A replication's data depend on the seed, its cell and its index
 * alone, so neither the number of threads nor an interruption changes a figure.
 */
public final class Experiment {
  private final Study study;
  private final int replications;
  private final long seed;
  private final int threads;

  private Experiment(Study study, int replications, long seed, int threads) {
    Refusals.require(replications >= 1, Option.REPLICATIONS, replications, "at least 1");
    Refusals.require(threads >= 1 && threads <= 1024, Option.THREADS, threads, "from 1 to 1024");
    this.study = study;
    this.replications = replications;
    this.seed = seed;
    this.threads = threads;
  }

  /** Starts with the study's own number of replications, seed 1 and a thread for each processor. */
  public static Experiment of(Study study) {
    return new Experiment(
        study, study.replications(), 1, Runtime.getRuntime().availableProcessors());
  }

  /** Sets how often each cell is replicated. */
  public Experiment withReplications(int count) {
    return new Experiment(study, count, seed, threads);
  }

  /** Sets the seed. */
  public Experiment withSeed(long value) {
    return new Experiment(study, replications, value, threads);
  }

  /** Sets the number of threads. */
  public Experiment withThreads(int count) {
    return new Experiment(study, replications, seed, count);
  }

  /** Runs the study. */
  public StudyResult run() {
    return run(Checkpoint.NONE, ProgressListener.NONE);
  }

  /**
   * Runs the cells that a checkpoint lacks, and saves each there.
   *
   * @param listener hears of the replications of those cells, and may cancel
   */
  public StudyResult run(Checkpoint checkpoint, ProgressListener listener) {
    return new StudyRun(replications, seed, threads, checkpoint, listener).run(study);
  }
}
