package org.spatialsur.internal.exchange;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.message.Wording;

/**
 * Runs work on the engine's threads, which word their messages as the caller's thread does, and
 * keep to its limit of threads.
 */
public final class ParallelWork {
  private ParallelWork() {}

  /** Work on a run of numbered items. */
  @FunctionalInterface
  public interface BatchTask {
    /** Does the items from {@code first} to {@code end − 1}. */
    void run(int first, int end);
  }

  /** Does some work, in which all that this class runs keeps at most so many threads busy. */
  public static <T> T limitedTo(int threads, Supplier<T> work) {
    return new ThreadLimit(threads).working(work);
  }

  /** Returns how many threads this thread's work may use. */
  public static int threads() {
    return ThreadLimit.current().threads();
  }

  /** Runs tasks 0 to {@code count − 1} on at most so many threads, and waits for all to end. */
  public static void forEach(int threads, int count, IntConsumer task) {
    share(threads, count, () -> task);
  }

  /** Shares items among all threads; each asks once for a task, which may own memory. */
  public static void inBatches(int items, int batchSize, Supplier<BatchTask> tasks) {
    share(
        threads(),
        (items + batchSize - 1) / batchSize,
        () -> {
          BatchTask task = tasks.get();
          return batch -> task.run(batch * batchSize, Math.min(items, (batch + 1) * batchSize));
        });
  }

  /** Starts work beside the caller's, if it may have two threads, and returns what waits for it. */
  public static <T> Supplier<T> beside(Supplier<T> work) {
    ThreadLimit limit = ThreadLimit.current();
    if (limit.threads() == 1) {
      return later(work);
    }
    Wording wording = Wording.current();
    FutureTask<T> task = new FutureTask<>(() -> limit.working(() -> wording.during(work)));
    Thread thread = new Thread(task, "beside");
    thread.setDaemon(true);
    thread.start();
    return () -> {
      limit.waiting(() -> await(task));
      return await(task);
    };
  }

  /** Returns what does some work once, when it is first asked. */
  public static <T> Supplier<T> later(Supplier<T> work) {
    return new Lazy<>(work)::get;
  }

  private static void share(int threads, int count, Supplier<IntConsumer> workers) {
    ThreadLimit limit = ThreadLimit.current();
    Supplier<IntConsumer> inTurns =
        () -> {
          IntConsumer worker = workers.get();
          return i ->
              limit.working(
                  () -> {
                    worker.accept(i);
                    return true;
                  });
        };
    int used = Math.min(threads, limit.threads());
    if (Math.min(used, count) == 1) {
      Parallel.forEachWithWorkspace(1, count, workers);
    } else {
      limit.waiting(() -> Parallel.forEachWithWorkspace(used, count, inTurns));
    }
  }

  private static <T> T await(FutureTask<T> task) {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while reading");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }
}
