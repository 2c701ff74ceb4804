package org.spatialsur.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.RecursiveAction;

/**
 * Work for another thread, after which both threads stay awake for a moment. A virtual machine
 * often wakes a thread on the processor of the one that woke it, and takes milliseconds to part
 * them, so that a row of short parallel jobs would gain nothing from their threads.
 */
@SuppressWarnings({"serial", "ThreadPriorityCheck"}) // Never serialised; yielding is only a hint.
final class AwakeTask extends RecursiveAction {
  private static final long AWAKE_NANOS = 1_000_000;

  private final Runnable work;

  /** A pool's thread that waits for a task may run others meanwhile, and must not linger there. */
  private final boolean nested = ForkJoinTask.inForkJoinPool();

  /** Takes work that throws nothing. */
  AwakeTask(Runnable work) {
    this.work = work;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is this task.
  void start() {
    fork();
  }

  @Override
  protected void compute() {
    work.run();
    quietlyComplete();
    ForkJoinPool pool = getPool();
    long start = System.nanoTime();
    while (pool != null && !nested && !pool.hasQueuedSubmissions() && isSoonAfter(start)) {
      Thread.yield();
    }
  }

  /** Waits for the work, unless no thread has begun it. */
  void awaitIfBegun() {
    if (!tryUnfork()) {
      long start = System.nanoTime();
      while (!isDone() && isSoonAfter(start)) {
        Thread.yield();
      }
      join();
    }
  }

  private static boolean isSoonAfter(long start) {
    return System.nanoTime() - start < AWAKE_NANOS;
  }
}
