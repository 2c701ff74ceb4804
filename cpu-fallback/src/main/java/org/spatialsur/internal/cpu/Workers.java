package org.spatialsur.internal.cpu;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.message.Progress;

/** Shares tasks among threads, unless the job is too small to pay for waking one. */
record Workers(int threads) {
  static final Workers SERIAL = new Workers(1);

  /** The rows that a sparse step finishes at a time, while they are in the nearest cache. */
  static final int CHUNK = Probes.BAND_UNIT;

  /** About 100 microseconds of multiply-adds. */
  private static final long SMALLEST_SHARED_WORK = 150_000;

  /** About a second of them. */
  private static final long SMALLEST_TOLD_WORK = 4_000_000_000L;

  private static final int RUNS_PER_THREAD = 16;

  /** Up to this many rows, each thread can afford vectors of its own. */
  private static final int MOST_ROWS_OF_PRIVATE_VECTORS = 1 << 16;

  /** Work on rows {@code from} to {@code to − 1}. */
  interface Rows {
    void run(int from, int to);
  }

  /** Returns how many pieces of the given size cover the total. */
  static int pieces(int total, int size) {
    return (total + size - 1) / size;
  }

  /**
   * Runs tasks 0 to {@code count − 1}.
   *
   * @param work the rough number of multiply-adds in all of them
   * @param workers asked once by each thread, so that a worker may own scratch memory
   */
  void run(int count, long work, Supplier<IntConsumer> workers) {
    if (count > 1 && shares(work)) {
      Parallel.forEachWithWorkspace(threads, count, workers);
      return;
    }
    IntConsumer worker = workers.get();
    for (int task = 0; task < count; task++) {
      worker.accept(task);
    }
  }

  /** As {@link #run(int, long, Supplier)}, and a long job tells its progress under a name. */
  void run(String name, int count, long work, Supplier<IntConsumer> workers) {
    if (work < SMALLEST_TOLD_WORK) {
      run(count, work, workers);
      return;
    }
    try (Progress.Steps steps = Progress.count(name, count)) {
      run(count, work, () -> workers.get().andThen(task -> steps.advance(1)));
    }
  }

  /** Runs every chunk of rows. A thread takes long runs of them, whose neighbours overlap. */
  void forChunks(int rows, long work, Rows task) {
    if (!shares(work)) {
      runChunks(0, rows, task);
      return;
    }
    int length = CHUNK * pieces(rows, CHUNK * RUNS_PER_THREAD * threads);
    Parallel.forEach(
        threads,
        pieces(rows, length),
        run -> runChunks(run * length, Math.min(rows, (run + 1) * length), task));
  }

  /**
   * Runs independent recurrences on a matrix. Threads take whole ones if they are small and many,
   * which saves a barrier at each step; otherwise they share each step's rows.
   *
   * @param workers gets the threads that are left for a step
   */
  void forRecurrences(int count, int rows, long work, Function<Workers, IntConsumer> workers) {
    if (count >= threads && rows <= MOST_ROWS_OF_PRIVATE_VECTORS) {
      run(count, work, () -> workers.apply(SERIAL));
    } else if (count > 0) {
      SERIAL.run(count, work, () -> workers.apply(this));
    }
  }

  private boolean shares(long work) {
    return threads > 1 && work >= SMALLEST_SHARED_WORK;
  }

  static void runChunks(int from, int to, Rows task) {
    for (int start = from; start < to; start += CHUNK) {
      task.run(start, Math.min(to, start + CHUNK));
    }
  }
}
