package org.spatialsur.internal.simulation.options;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.spatialsur.OptionText;
import org.spatialsur.internal.message.Wording;

/** The options that were given, each with a checked value of its declared type. Immutable. */
public final class GivenOptions {
  /** Nothing given. */
  public static final GivenOptions EMPTY = new GivenOptions(Map.of(), false);

  private final Map<String, Object> given;
  private final boolean keysInMessages;

  private GivenOptions(Map<String, Object> given, boolean keysInMessages) {
    this.given = given;
    this.keysInMessages = keysInMessages;
  }

  /** Returns a copy with one option set. */
  public <I> GivenOptions with(OptionDeclaration<I, ?> option, I value) {
    Object checked = option.type().check(option, value);
    return plus(new GivenOptions(Map.of(option.key(), checked), false));
  }

  /** Returns a copy with one option set from text, which its type must be able to read. */
  public <I> GivenOptions withText(OptionDeclaration<I, ?> option, OptionText text) {
    return worded(() -> with(option, option.type().read(text)));
  }

  /** Returns a copy whose {@linkplain #worded work} names options as a study file does. */
  public GivenOptions withKeysInMessages() {
    return new GivenOptions(given, true);
  }

  /** Returns these options together with the other's, which win. */
  public GivenOptions plus(GivenOptions other) {
    Map<String, Object> both = new TreeMap<>(given);
    both.putAll(other.given);
    return new GivenOptions(both, keysInMessages || other.keysInMessages);
  }

  /** Whether an option was given. */
  public boolean has(OptionDeclaration<?, ?> option) {
    return given.containsKey(option.key());
  }

  /** Returns an option's value, or its default. */
  public <T> T get(OptionDeclaration<?, T> option) {
    return get(option, option.defaultValue());
  }

  /** Returns an option's value, or {@code otherwise} if it was not given. */
  @SuppressWarnings("unchecked") // with() admits only values of the declared type
  public <T> T get(OptionDeclaration<?, T> option, T otherwise) {
    return (T) given.getOrDefault(option.key(), otherwise);
  }

  /** Returns the given values in the alphabetical order of their keys. */
  public Map<String, Object> byKey() {
    return Collections.unmodifiableMap(given);
  }

  /**
   * Does work whose messages name these options as the user wrote them. A study file is read by one
   * call and run by another, so the caller's wording alone cannot tell.
   */
  public <R> R worded(Supplier<R> work) {
    return keysInMessages ? new KeyWording(Wording.current()).during(work) : work.get();
  }
}
