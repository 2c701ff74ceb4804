package org.spatialsur.internal.data;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;

/** The ids of a weights matrix's units. Plain whole numbers are kept as numbers, for speed. */
public final class UnitIds extends java.util.AbstractList<String> {
  private final long @Nullable [] numbers;
  private final List<String> texts;

  private UnitIds(long @Nullable [] numbers, List<String> texts) {
    this.numbers = numbers;
    this.texts = texts;
  }

  /** Takes ids that are written exactly as these numbers print. The array is not copied. */
  public static UnitIds ofNumbers(long[] numbers) {
    return new UnitIds(numbers, List.of());
  }

  /** Takes any ids; those that are of this class already stay as they are. */
  public static UnitIds ofTexts(List<String> texts) {
    return texts instanceof UnitIds ids ? ids : new UnitIds(null, List.copyOf(texts));
  }

  /** Returns the ids {@code first}, {@code first + 1} and so on. */
  public static UnitIds numbered(int first, int units) {
    long[] numbers = new long[units];
    for (int unit = 0; unit < units; unit++) {
      numbers[unit] = (long) first + unit;
    }
    return ofNumbers(numbers);
  }

  /** Takes any ids, after checking that none is blank or repeated. */
  public static UnitIds distinct(String source, List<String> ids) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (String id : ids) {
      if (id.isBlank()) {
        throw new InputException(source + ": a unit has an empty id. Give each unit an id.");
      }
      if (!seen.add(id)) {
        repeated.add(id);
      }
    }
    if (!repeated.isEmpty()) {
      throw new InputException(
          "%s: these ids are repeated: %s. Give each unit an id of its own."
              .formatted(source, Names.list(List.copyOf(repeated))));
    }
    return ofTexts(ids);
  }

  /** Returns the shared array of numbers, or null if the ids are text. */
  public long @Nullable [] numbers() {
    return numbers;
  }

  @Override
  public String get(int unit) {
    return numbers == null ? texts.get(unit) : Long.toString(numbers[unit]);
  }

  @Override
  public int size() {
    return numbers == null ? texts.size() : numbers.length;
  }
}
