package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * Passes over a matrix's rows, each of which needs the one before it. Threads take runs of chunks
 * with about equal entries, so that a hub holds none of them up, and they stay awake between the
 * passes, which at 100,000 rows are not much longer than waking a thread.
 */
final class Sweeps {
  private static final int CHUNK = Workers.CHUNK;
  private static final int RUNS_PER_THREAD = 12;

  /** About 10 microseconds of multiply-adds. */
  private static final long SHORTEST_RUN = 50_000;

  /** A row costs as much as this many of its entries. */
  private static final int ROW_COST = 3;

  private static final int SPINS_BEFORE_SLEEPING = 2_000;

  private final long work;
  private final Workers workers;

  /** The first row of each run, followed by the number of rows. */
  private final int[] bounds;

  Sweeps(SparseMatrix w, int width, Workers workers) {
    this.workers = workers;
    long total = costBefore(w, w.size());
    work = total * width;
    long most = workers.threads() == 1 ? 1 : (long) RUNS_PER_THREAD * workers.threads();
    int runs = (int) Math.max(1, Math.min(most, work / SHORTEST_RUN));
    int[] found = new int[runs + 1];
    int count = 0;
    for (int row = CHUNK; row < w.size() && count < runs - 1; row += CHUNK) {
      // Runs get shorter towards the end, so that the threads finish together.
      double left = 1 - (count + 1.0) / runs;
      if (costBefore(w, row) >= total * (1 - left * Math.sqrt(left))) {
        found[++count] = row;
      }
    }
    found[++count] = w.size();
    bounds = Arrays.copyOf(found, count + 1);
  }

  /**
   * Runs the passes in order.
   *
   * @param pass gives the work of a pass on each chunk
   * @param after runs on one thread, between a pass and the next
   */
  void run(int passes, IntFunction<Workers.Rows> pass, IntConsumer after) {
    int runs = bounds.length - 1;
    if (runs == 1 || !workers.shares(work * passes)) {
      for (int k = 0; k < passes; k++) {
        Workers.runChunks(0, bounds[runs], pass.apply(k));
        after.accept(k);
      }
      return;
    }
    AtomicInteger finishedRuns = new AtomicInteger();
    AtomicInteger finishedPasses = new AtomicInteger();
    // Tasks are taken in order, so those that one waits for are already running.
    Parallel.forEach(
        Math.min(workers.threads(), runs),
        Math.multiplyExact(passes, runs),
        task -> {
          int k = task / runs;
          if (!await(finishedPasses, k)) {
            return;
          }
          try {
            Workers.runChunks(bounds[task % runs], bounds[task % runs + 1], pass.apply(k));
            if (finishedRuns.incrementAndGet() == (k + 1) * runs) {
              after.accept(k);
              finishedPasses.incrementAndGet();
            }
          } catch (RuntimeException | Error failure) {
            finishedPasses.set(Integer.MIN_VALUE);
            throw failure;
          }
        });
  }

  /** Waits for a count to be reached. Returns false if it turns negative, as a failure makes it. */
  private static boolean await(AtomicInteger count, int wanted) {
    for (int spins = 0; count.get() >= 0 && count.get() < wanted; spins++) {
      if (spins < SPINS_BEFORE_SLEEPING) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(1);
      }
    }
    return count.get() >= 0;
  }

  private static long costBefore(SparseMatrix w, int row) {
    return w.rowStarts()[row] + (long) ROW_COST * row;
  }
}
