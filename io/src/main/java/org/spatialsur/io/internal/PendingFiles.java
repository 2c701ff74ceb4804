package org.spatialsur.io.internal;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps a signal from ending the process in the middle of a short step on files, such as renaming
 * several that belong together.
 */
public final class PendingFiles {
  private static final ReentrantLock STEP = new ReentrantLock(true);
  private static final int PATIENCE_MILLISECONDS = 500;

  private PendingFiles() {}

  /** A step that is done whole or not at all. */
  @FunctionalInterface
  public interface Step {
    /** Does it. */
    void run() throws IOException;
  }

  /** Runs a step, unless the process is ending: then this never returns. */
  public static void uninterrupted(Step step) throws IOException {
    STEP.lock();
    try {
      step.run();
    } finally {
      STEP.unlock();
    }
  }

  /** Lets the current step end, and no other begin. Only a shutdown hook may call it. */
  public static void stop() {
    try {
      STEP.tryLock(PATIENCE_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
