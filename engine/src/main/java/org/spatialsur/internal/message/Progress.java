package org.spatialsur.internal.message;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.ProgressListener;

/**
 * Tells the listener of this thread's work how far it has come, and stops work that is cancelled. A
 * long loop counts its steps without knowing who asked. Only the outermost count is heard, as it
 * says most about the time left.
 */
public final class Progress {
  private static final ThreadLocal<Progress> CURRENT = new ThreadLocal<>();

  private final ProgressListener listener;
  private final Thread caller = Thread.currentThread();
  private @Nullable String stage;
  private boolean counting;

  private Progress(ProgressListener listener) {
    this.listener = listener;
  }

  /** Does some work, whose progress on this thread goes to a listener. */
  public static <T> T heardBy(ProgressListener listener, Supplier<T> work) {
    Progress before = CURRENT.get();
    if (before != null && before.listener.equals(listener)) {
      return work.get();
    }
    CURRENT.set(new Progress(listener));
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
    }
  }

  /** Returns the listener of this thread's work. */
  public static ProgressListener listener() {
    return current().listener;
  }

  /** Begins a stage whose length is not known. */
  public static void stage(String name) {
    Progress progress = current();
    if (!progress.counting) {
      progress.stage = name;
      progress.listener.progress(name, 0, 0);
    }
    stopIfCancelled(progress.listener);
  }

  /** Begins a count of about equal steps, which the same thread must close. */
  public static Steps count(String name, long total) {
    Progress progress = current();
    stopIfCancelled(progress.listener);
    Steps steps = progress.new Steps(name, total);
    steps.report(0);
    progress.counting = true;
    return steps;
  }

  /** Runs steps 0 to {@code total − 1} in turn, and counts them. */
  public static void forEach(String name, int total, IntConsumer step) {
    try (Steps steps = count(name, total)) {
      for (int i = 0; i < total; i++) {
        step.accept(i);
        steps.advance(1);
      }
    }
  }

  /** The same for a list's items. */
  public static <T> void forEach(String name, List<T> items, Consumer<T> step) {
    forEach(name, items.size(), i -> step.accept(items.get(i)));
  }

  /** Throws if a listener has cancelled its work. */
  public static void stopIfCancelled(ProgressListener listener) {
    if (listener.isCancelled()) {
      throw new CancellationException("The work was cancelled.");
    }
  }

  private static Progress current() {
    Progress progress = CURRENT.get();
    return progress == null ? new Progress(ProgressListener.NONE) : progress;
  }

  /** The steps of one loop. Any thread may take them; the listener hears on its own thread. */
  public final class Steps implements AutoCloseable {
    private final String name;
    private final long total;
    private final boolean outermost = !counting;
    private final AtomicLong done = new AtomicLong();

    private Steps(String name, long total) {
      this.name = name;
      this.total = total;
    }

    /** Counts finished steps, and throws if the work is cancelled. */
    public void advance(long steps) {
      long now = done.addAndGet(steps);
      if (Thread.currentThread().equals(caller)) {
        report(Math.min(now, total));
        stopIfCancelled(listener);
      }
    }

    private void report(long now) {
      if (outermost) {
        listener.progress(name, now, total);
      }
    }

    /** Goes back to the stage that the count was part of. */
    @Override
    public void close() {
      if (outermost) {
        counting = false;
        if (stage != null) {
          listener.progress(stage, 0, 0);
        }
      }
    }
  }
}
