package org.spatialsur.internal.cli;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.message.Progress;

/**
 * Tells on standard error how far long work has come: on a terminal in one line that changes, and
 * for a log in whole lines, ever more rarely. A timer keeps it alive through long steps.
 */
final class ProgressDisplay implements ProgressListener, AutoCloseable {
  private static final long MILLISECOND = 1_000_000;
  private static final long TICK_MILLISECONDS = 200;
  private static final long TERMINAL_WAIT = 500 * MILLISECOND;
  private static final long FIRST_LOG_WAIT = 5_000 * MILLISECOND;
  private static final long LONGEST_LOG_WAIT = 120_000 * MILLISECOND;
  private static final int WIDTH = 78;

  private final PrintWriter err;
  private final LongSupplier clock;
  private final long start;
  private boolean logs;
  private long due = TERMINAL_WAIT;
  private boolean shown;
  private @Nullable StageClock stage;
  private @Nullable Timer timer;

  ProgressDisplay(PrintWriter err, LongSupplier nanoseconds) {
    this.err = err;
    clock = nanoseconds;
    start = clock.getAsLong();
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  static ProgressDisplay on(PrintWriter err) {
    ProgressDisplay display = new ProgressDisplay(err, System::nanoTime);
    if (Boolean.getBoolean("spatialsur.terminal")) {
      display.startTimer();
    }
    return display;
  }

  /** Returns the display of the command that this thread runs. */
  static ProgressDisplay current() {
    return (ProgressDisplay) Progress.listener();
  }

  /** Writes whole lines from now on, terminal or not. */
  synchronized void log() {
    logs = true;
    due = FIRST_LOG_WAIT;
    startTimer();
  }

  @Override
  public synchronized void progress(String name, long done, long total) {
    long now = clock.getAsLong();
    stage =
        stage == null
            ? StageClock.begin(name, done, total, now)
            : stage.hear(name, done, total, now);
  }

  /** Shows the latest news, if it is time to. */
  synchronized void tick() {
    long now = clock.getAsLong();
    long elapsed = now - start;
    if (stage == null || elapsed < due) {
      return;
    }
    if (logs) {
      due = elapsed + Math.min(elapsed, LONGEST_LOG_WAIT);
      err.println(stage.describe(now));
    } else {
      shown = true;
      err.print("\r" + (stage.describe(now) + " ".repeat(WIDTH)).substring(0, WIDTH));
    }
    err.flush();
  }

  /** Clears the line, and keeps it clear until there is news. */
  synchronized void erase() {
    stage = null;
    if (shown) {
      shown = false;
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      err.flush();
    }
  }

  private synchronized void startTimer() {
    if (timer == null) {
      timer = new Timer("progress", true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              tick();
            }
          },
          TICK_MILLISECONDS,
          TICK_MILLISECONDS);
    }
  }

  @Override
  public synchronized void close() {
    erase();
    if (timer != null) {
      timer.cancel();
    }
  }
}
