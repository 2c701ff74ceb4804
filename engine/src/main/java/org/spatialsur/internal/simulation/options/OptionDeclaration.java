package org.spatialsur.internal.simulation.options;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/**
 * All that is known about one option: its names, type, default, range and help. The study file's
 * reader and the command's flags are derived from it. Immutable.
 *
 * @param <I> what a Java caller gives
 * @param <T> what is kept
 */
public final class OptionDeclaration<I, T> extends SimulationKey {
  private final ValueType<I, T> type;
  private final T defaultValue;
  private final @Nullable FlagHelp flag;
  private final @Nullable Domain<T> domain;

  /**
   * What the command's help says of a flag.
   *
   * @param label stands for the value, such as {@code N}
   */
  public record FlagHelp(String label, String text) {}

  private record Domain<T>(Predicate<T> contains, String rule) {}

  private OptionDeclaration(
      String key,
      String method,
      ValueType<I, T> type,
      T defaultValue,
      @Nullable FlagHelp flag,
      @Nullable Domain<T> domain) {
    super(key, method);
    this.type = type;
    this.defaultValue = defaultValue;
    this.flag = flag;
    this.domain = domain;
  }

  /** Declares an option by its name in a study file and its method in the Java API. */
  public static <I, T> OptionDeclaration<I, T> option(
      String key, String method, ValueType<I, T> type, T defaultValue) {
    return new OptionDeclaration<>(key, method, type, defaultValue, null, null);
  }

  /**
   * Makes it a flag of the command too.
   *
   * @param help has {@code %s} for the default, or for a list of choices that marks the default
   */
  public OptionDeclaration<I, T> flag(String label, String help) {
    return new OptionDeclaration<>(
        key(), method(), type, defaultValue, new FlagHelp(label, help), domain);
  }

  /**
   * Adds a rule that is checked only where the model uses the option, so that an option which does
   * not apply is reported as that.
   *
   * @param rule what follows "must"
   */
  public OptionDeclaration<I, T> whenUsed(Predicate<T> valid, String rule) {
    return new OptionDeclaration<>(
        key(), method(), type, defaultValue, flag, new Domain<>(valid, rule));
  }

  /** Refuses a value that breaks the rule of {@link #whenUsed}. */
  public void requireUsable(T value) {
    if (domain != null && !domain.contains().test(value)) {
      throw new InputException(this + " must " + domain.rule() + ", but is " + value + ".");
    }
  }

  /** Returns its type. */
  public ValueType<I, T> type() {
    return type;
  }

  /** Returns its value unless it is given. */
  public T defaultValue() {
    return defaultValue;
  }

  /** Returns its help, with the default filled in; nothing unless it is a flag. */
  public Optional<FlagHelp> help() {
    if (flag == null) {
      return Optional.empty();
    }
    String text = flag.text().replace("%s", type.describe(defaultValue));
    return Optional.of(new FlagHelp(flag.label(), text));
  }
}
