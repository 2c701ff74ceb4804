package org.spatialsur.internal.cpu;

import java.util.Arrays;

/**
 * How passes over a matrix are cut into tasks. The rows form runs, and the passes form groups. If
 * no row reaches far from the diagonal, a group's passes follow each other down the rows, each a
 * few runs behind the one before it, so that only the first fetches its rows from memory.
 *
 * @param bounds the first row of each run, followed by the number of rows
 * @param depth the passes in a group
 * @param reach within a group, a run needs the pass before it on so many runs to either side
 */
record SweepOrder(int[] bounds, int depth, int reach) {
  static final int MOST_DEPTH = 8;

  private static final int CHUNK = Workers.CHUNK;
  private static final int RUNS_PER_THREAD = 12;

  /** About 10 microseconds of multiply-adds. */
  private static final long SHORTEST_RUN = 50_000;

  /** The share of the last cache that a job can count on. */
  private static final long CACHE_BYTES = 6 << 20;

  static SweepOrder of(CpuMatrix w, int width, int passes, int threads) {
    long bytes = 3L * Double.BYTES * width * w.size() + (long) Double.BYTES * w.rows().entries();
    if (passes > 2 && bytes > 2 * CACHE_BYTES) {
      int chunks = Workers.pieces(w.size(), CHUNK);
      int reach = w.bandwidth();
      int length =
          (int) Math.max(Workers.pieces(reach, 2), 1 + SHORTEST_RUN * chunks / w.work(width));
      int runs = Workers.pieces(reach, length);
      long depth = Math.min(MOST_DEPTH, CACHE_BYTES * chunks / bytes / length / (runs + 1));
      if (depth >= Math.max(2, threads)) {
        int[] bounds = new int[Workers.pieces(chunks, length) + 1];
        Arrays.setAll(bounds, run -> Math.min(w.size(), run * length * CHUNK));
        return new SweepOrder(bounds, (int) depth, runs);
      }
    }
    long most = threads == 1 ? 1 : (long) RUNS_PER_THREAD * threads;
    return new SweepOrder(byWork(w, (int) Math.min(most, w.work(width) / SHORTEST_RUN)), 1, 0);
  }

  int runs() {
    return bounds.length - 1;
  }

  /** Returns the tasks of a group. Those before the first run or after the last are empty. */
  int tasks() {
    return depth * (runs() + (reach + 1) * (depth - 1));
  }

  /** Returns the run of a group's task, whose pass within the group is {@code task % depth}. */
  int run(int task) {
    return task / depth - (reach + 1) * (task % depth);
  }

  /** Cuts by entries, so that a hub holds no thread up. Runs shorten, so that all end together. */
  private static int[] byWork(CpuMatrix w, int runs) {
    int[] bounds = new int[runs + 2];
    int count = 0;
    for (int row = CHUNK; row < w.size() && count < runs - 1; row += CHUNK) {
      double left = 1 - (count + 1.0) / runs;
      if (w.workBefore(row) >= w.work(1) * (1 - left * Math.sqrt(left))) {
        bounds[++count] = row;
      }
    }
    bounds[++count] = w.size();
    return Arrays.copyOf(bounds, count + 1);
  }
}
