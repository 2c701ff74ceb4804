package org.spatialsur.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Wording;

/** Runs numbered tasks on several threads. Results must not depend on which thread runs a task. */
public final class Parallel {
  private Parallel() {}

  /** Runs tasks 0 to {@code count − 1}, and returns when all have ended. */
  public static void forEach(int threads, int count, IntConsumer task) {
    forEachWithWorkspace(threads, count, () -> task);
  }

  /** As {@link #forEach}; each thread asks once for a worker, which may own scratch memory. */
  public static void forEachWithWorkspace(int threads, int count, Supplier<IntConsumer> workers) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              worker.accept(i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    List<AwakeTask> others = new ArrayList<>();
    Wording wording = Wording.current();
    for (int i = 1; i < Math.min(threads, count); i++) {
      AwakeTask other = new AwakeTask(() -> wording.during(drain));
      others.add(other);
      other.start();
    }
    if (others.isEmpty()) {
      drain.run();
    } else {
      SpareThreads.alone(drain);
    }
    for (int i = others.size() - 1; i >= 0; i--) {
      others.get(i).awaitIfBegun();
    }
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }
}
