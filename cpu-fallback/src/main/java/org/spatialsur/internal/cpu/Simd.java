package org.spatialsur.internal.cpu;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/**
 * Moves long jobs from scalar loops to the Vector API's, which give the same bits. Until the JIT
 * compiler has done its work, that API is many times slower, and on some JVMs it stays so. A
 * background thread therefore rehearses the vector loops, and they take over only once they win.
 *
 * @param <T> the kind of loops; each kind is rehearsed only if a job needs it
 */
final class Simd<T> {
  private static final String MODULE = "jdk.incubator.vector";

  /** The JIT compiler goes by the number of calls, so a rehearsal starts with many short ones. */
  private static final int SHORT_CALLS = 1_500;

  private static final int BUSY_RACES = 8;

  /**
   * Vector loops that take longer are not compiled, though they may beat uncompiled scalar ones.
   */
  private static final long MOST_NANOS = 80L * Exercise.LONG;

  private static final int MOST_RACES = 2_000;
  private static final int WINS = 3;
  private static final long PAUSE_NANOS = 4_000_000;

  /** Made-up work in pieces, each of 10 to 20 nanoseconds on vectors. */
  interface Exercise {
    int LONG = 128;

    /** Does pieces {@code from} to {@code to − 1}, of {@link #LONG} in all. */
    void run(int from, int to);
  }

  private final T scalar;
  private final String vectorClass;
  private final Function<T, Exercise> exercise;
  private final long patience;
  private final AtomicLong work = new AtomicLong();
  private volatile T fastest;

  /**
   * Starts with the scalar loops.
   *
   * @param vectorClass the simple name of their twin, which is compiled apart
   * @param exercise sets loops to work on inputs of their own
   * @param patience the work on which the vector loops save about what their rehearsal costs
   */
  Simd(T scalar, String vectorClass, Function<T, Exercise> exercise, long patience) {
    this.exercise = exercise;
    this.scalar = scalar;
    this.vectorClass = vectorClass;
    this.patience = patience;
    fastest = scalar;
  }

  /** Returns the loops to use now. */
  T current() {
    return fastest;
  }

  /** Hears that about this much work is coming to the loops. */
  void expect(long coming) {
    if (work.get() < patience) {
      long before = work.getAndAdd(coming);
      if (before < patience && before + coming >= patience) {
        Thread thread = new Thread(() -> load().ifPresent(this::rehearse), "spatialsur-simd");
        thread.setDaemon(true);
        thread.start();
      }
    }
  }

  /** Returns the vector loops, if this JVM offers their module. */
  @SuppressWarnings("unchecked") // The twin is known only by its name.
  Optional<T> load() {
    try {
      loadModule();
      return Optional.of(
          (T)
              Class.forName(Simd.class.getPackageName() + "." + vectorClass)
                  .getDeclaredConstructor()
                  .newInstance());
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  private static synchronized void loadModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      // The command's manifest permits this call. The flag --add-modules would print a
      // warning and slow every start.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    }
  }

  private void rehearse(T vector) {
    Exercise challenger = exercise.apply(vector);
    Exercise holder = exercise.apply(scalar);
    int wins = 0;
    for (int race = 0; race < MOST_RACES && wins < WINS; race++) {
      long nanos = nanos(challenger);
      wins = nanos < MOST_NANOS && nanos < nanos(holder) ? wins + 1 : 0;
      if (wins == 0) {
        callOften(challenger, race < BUSY_RACES ? SHORT_CALLS : Exercise.LONG);
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    if (wins == WINS) {
      fastest = vector;
    }
  }

  private static void callOften(Exercise exercise, int calls) {
    for (int call = 0; call < calls; call++) {
      int from = call % (Exercise.LONG - 1);
      exercise.run(from, from + (call % 8 == 0 ? 2 : 1));
    }
  }

  private static long nanos(Exercise exercise) {
    long start = System.nanoTime();
    exercise.run(0, Exercise.LONG);
    return System.nanoTime() - start;
  }
}
