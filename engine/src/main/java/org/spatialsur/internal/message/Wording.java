package org.spatialsur.internal.message;

import java.util.function.Supplier;

/**
 * How a front end spells options in errors, notes and warnings. Like a locale, it holds for all
 * that a call says, so the code that finds a fault need not know who asked.
 */
public abstract class Wording {
  private static final ThreadLocal<Wording> CURRENT = new ThreadLocal<>();

  /** Returns what the user would write to name an option. */
  public abstract String name(OptionKey option);

  /** Returns what the user would write to give it a value: a choice, a number or their own text. */
  public abstract String setting(OptionKey option, Object value);

  /** Returns the wording of this thread's work: Java's, unless another front end started it. */
  public static Wording current() {
    Wording chosen = CURRENT.get();
    return chosen == null ? new JavaWording() : chosen;
  }

  /** Does some work with this wording. Work that is handed to another thread must do so again. */
  public final <T> T during(Supplier<T> work) {
    Wording before = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(before);
    }
  }

  /** The same, for work without a result. */
  public final void during(Runnable work) {
    during(
        () -> {
          work.run();
          return true;
        });
  }
}
