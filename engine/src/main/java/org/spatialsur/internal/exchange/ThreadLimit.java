package org.spatialsur.internal.exchange;

import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * The threads that all the readers of one command may keep busy at once. A thread works only while
 * it has a turn, and gives that up while it waits for others.
 */
final class ThreadLimit {
  private static final ThreadLocal<ThreadLimit> CURRENT = new ThreadLocal<>();

  private final int threads;
  private final Semaphore turns;

  ThreadLimit(int threads) {
    this.threads = threads;
    turns = new Semaphore(threads);
  }

  /** Returns the limit of this thread's work; without one, a thread for each processor. */
  static ThreadLimit current() {
    ThreadLimit limit = CURRENT.get();
    if (limit == null) {
      limit = new ThreadLimit(Runtime.getRuntime().availableProcessors());
      limit.turns.acquireUninterruptibly();
    }
    return limit;
  }

  int threads() {
    return threads;
  }

  /** Waits for a turn, and does some work under this limit. */
  <T> T working(Supplier<T> work) {
    ThreadLimit before = CURRENT.get();
    turns.acquireUninterruptibly();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
      turns.release();
    }
  }

  /** Gives up this thread's turn until a wait for others is over. */
  void waiting(Runnable wait) {
    turns.release();
    try {
      wait.run();
    } finally {
      turns.acquireUninterruptibly();
    }
  }
}
