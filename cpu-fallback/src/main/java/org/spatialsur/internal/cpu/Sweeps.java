package org.spatialsur.internal.cpu;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Passes over a matrix's rows, in each of which a row needs its neighbours from the pass before.
 * The threads stay awake between the passes, which at 100,000 rows are not much longer than waking
 * one. They take tasks in order, so whatever a task waits for is already running.
 */
final class Sweeps implements IntConsumer {
  private final SweepOrder order;
  private final int passes;
  private final IntFunction<Workers.Rows> pass;
  private final IntConsumer after;

  private final AtomicIntegerArray passesOfRun;
  private final AtomicInteger finishedTasks = new AtomicInteger();
  private volatile int finishedGroups;
  private volatile boolean failed;

  private Sweeps(SweepOrder order, int passes, IntFunction<Workers.Rows> pass, IntConsumer after) {
    this.order = order;
    this.passes = passes;
    this.pass = pass;
    this.after = after;
    passesOfRun = new AtomicIntegerArray(order.runs());
  }

  /**
   * Runs the passes, on blocks of some width.
   *
   * @param pass gives the work of a pass on each chunk
   * @param after hears of each pass in turn once it has ended, and before the pass that comes
   *     {@link SweepOrder#MOST_DEPTH} later begins
   */
  static void run(
      CpuMatrix w,
      int width,
      int passes,
      IntFunction<Workers.Rows> pass,
      IntConsumer after,
      Workers workers) {
    SweepOrder order = SweepOrder.of(w, width, passes, workers.threads());
    Sweeps sweeps = new Sweeps(order, passes, pass, after);
    new Workers(Math.min(workers.threads(), order.runs()))
        .run(
            "Multiplying by the weights",
            Math.multiplyExact(Workers.pieces(passes, order.depth()), order.tasks()),
            w.work((long) width * passes),
            () -> sweeps);
  }

  @Override
  public void accept(int number) {
    int group = number / order.tasks();
    int task = number % order.tasks();
    int k = group * order.depth() + task % order.depth();
    int run = order.run(task);
    boolean exists = k < passes && run >= 0 && run < order.runs();
    while (!failed && (finishedGroups < group || (exists && !isReady(k, run)))) {
      pause();
    }
    boolean finished = false;
    try {
      if (exists && !failed) {
        Workers.runChunks(order.bounds()[run], order.bounds()[run + 1], pass.apply(k));
        passesOfRun.set(run, k + 1);
      }
      if (finishedTasks.incrementAndGet() == (group + 1) * order.tasks()) {
        finish(group);
      }
      finished = true;
    } finally {
      if (!finished) {
        failed = true;
      }
    }
  }

  /** The same runs have then also read the vector that this pass writes over. */
  private boolean isReady(int k, int run) {
    int last = Math.min(order.runs() - 1, run + order.reach());
    for (int other = Math.max(0, run - order.reach()); other <= last; other++) {
      if (passesOfRun.get(other) < k) {
        return false;
      }
    }
    return true;
  }

  private void finish(int group) {
    for (int k = group * order.depth(); k < Math.min(passes, (group + 1) * order.depth()); k++) {
      after.accept(k);
    }
    finishedGroups = group + 1;
  }

  @SuppressWarnings(
      "ThreadPriorityCheck") // Sleeping would let two threads settle on one processor.
  private static void pause() {
    Thread.yield();
  }
}
