package org.spatialsur.internal;

import java.util.function.Supplier;

/**
 * How many threads the current one may keep busy, for algebra that lies too deep to be given the
 * settings. It is 1 unless a job has said otherwise, and while work is already shared out.
 */
public final class SpareThreads {
  /** Less work than this, in multiply-adds, does not repay waking a thread. */
  private static final double LEAST_WORK = 3e5;

  private static final ThreadLocal<Integer> COUNT = ThreadLocal.withInitial(() -> 1);

  private SpareThreads() {}

  /** Returns the threads to use for so many multiply-adds. */
  public static int forWork(double work) {
    return work < LEAST_WORK ? 1 : (int) Math.min(COUNT.get(), 1 + work / LEAST_WORK);
  }

  /** Does some work with so many threads to spare, this one among them. */
  public static <T> T during(int threads, Supplier<T> work) {
    int before = COUNT.get();
    COUNT.set(threads);
    try {
      return work.get();
    } finally {
      COUNT.set(before);
    }
  }

  /** Does some work with none to spare. */
  public static void alone(Runnable work) {
    during(
        1,
        () -> {
          work.run();
          return true;
        });
  }
}
