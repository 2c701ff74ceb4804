package org.spatialsur.internal.exchange;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.spatialsur.internal.Parallel;

/** Runs work on the engine's threads, which word their messages as the caller's thread does. */
public final class ParallelWork {
  private ParallelWork() {}

  /** Work on a run of numbered items. */
  @FunctionalInterface
  public interface BatchTask {
    /** Does the items from {@code first} to {@code end − 1}. */
    void run(int first, int end);
  }

  /** Runs tasks 0 to {@code count − 1}, and returns when all have ended. */
  public static void forEach(int threads, int count, IntConsumer task) {
    Parallel.forEach(threads, count, task);
  }

  /** Shares items among all cores; each thread asks once for a task, which may own memory. */
  public static void inBatches(int items, int batchSize, Supplier<BatchTask> tasks) {
    Parallel.forEachWithWorkspace(
        Runtime.getRuntime().availableProcessors(),
        (items + batchSize - 1) / batchSize,
        () -> {
          BatchTask task = tasks.get();
          return batch -> task.run(batch * batchSize, Math.min(items, (batch + 1) * batchSize));
        });
  }
}
