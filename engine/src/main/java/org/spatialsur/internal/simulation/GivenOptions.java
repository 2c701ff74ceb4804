package org.spatialsur.internal.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spatialsur.InputException;

/** The options that were given, each with a value of its key's type. Immutable. */
public final class GivenOptions {
  /** Nothing given. */
  public static final GivenOptions EMPTY = new GivenOptions(Map.of());

  private final Map<String, Object> given;

  private GivenOptions(Map<String, Object> given) {
    this.given = given;
  }

  /** Returns a copy with one option set. */
  public <T> GivenOptions with(Key<T> key, T value) {
    return plus(new GivenOptions(Map.of(key.name(), value)));
  }

  /** Returns a copy with a count set, which must be at least {@code least}. */
  public GivenOptions withCount(Key<Integer> key, int count, int least) {
    if (count < least) {
      throw new InputException(
          key.name() + " must be at least " + least + ", but is " + count + ".");
    }
    return with(key, count);
  }

  /** Returns a copy with one or more finite numbers set. */
  public GivenOptions withNumbers(Key<List<Double>> key, double[] numbers) {
    if (numbers.length == 0 || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw new InputException(
          key.name() + " must be finite numbers, but is " + Arrays.toString(numbers) + ".");
    }
    return with(key, Arrays.stream(numbers).boxed().toList());
  }

  /** Returns these options together with the other's, which win. */
  public GivenOptions plus(GivenOptions other) {
    Map<String, Object> both = new TreeMap<>(given);
    both.putAll(other.given);
    return new GivenOptions(both);
  }

  /** Whether an option was given. */
  public boolean has(Key<?> key) {
    return given.containsKey(key.name());
  }

  /** Returns an option's value, or its default. */
  public <T> T get(Key<T> key) {
    return get(key, key.fallback());
  }

  /** Returns an option's value, or {@code otherwise} if it was not given. */
  @SuppressWarnings("unchecked") // with() admits only values of the key's type
  public <T> T get(Key<T> key, T otherwise) {
    return (T) given.getOrDefault(key.name(), otherwise);
  }

  /** Returns the given options in alphabetical order. */
  Map<String, Object> given() {
    return Collections.unmodifiableMap(given);
  }
}
