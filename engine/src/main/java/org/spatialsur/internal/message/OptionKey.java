package org.spatialsur.internal.message;

/**
 * Stands for an option in a message. Its {@code toString} is what the user would write, by the
 * {@linkplain Wording#current() current wording}, so a message must not be kept in a constant.
 */
public interface OptionKey {
  /** Returns the name under which results record the option, such as {@code drop-missing}. */
  String key();

  /**
   * Returns the method of the Java API that takes it; if that takes others, as {@code
   * select(level)}.
   */
  String method();

  /** Returns what the user would write to give the option this value. */
  default String with(Object value) {
    return Wording.current().setting(this, value);
  }
}
