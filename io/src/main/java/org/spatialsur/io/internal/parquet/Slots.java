package org.spatialsur.io.internal.parquet;

import org.jspecify.annotations.Nullable;

/** The values of a column or of a dictionary. Each is a number, or else text or a shape's bytes. */
final class Slots {
  private final double[] numbers;
  private @Nullable Object @Nullable [] others;

  Slots(int size) {
    numbers = new double[size];
  }

  /** Makes a column, if the file may unpack to so many more cells. */
  static Slots counted(ParquetBytes file, long size) {
    file.countCells(Math.min(size, Integer.MAX_VALUE) * Double.BYTES);
    return new Slots((int) size);
  }

  /** Returns the numbers, with NaN for a missing value or any other. */
  double[] numbers() {
    return numbers;
  }

  /** Returns the values that are no numbers, each in its place; or null if there are none. */
  @Nullable Object @Nullable [] others() {
    return others;
  }

  /** Returns the length of all text, in which a dictionary's word counts each time. */
  long textLength() {
    long length = 0;
    for (int slot = 0; others != null && slot < others.length; slot++) {
      length += others[slot] instanceof String text ? text.length() : 0;
      length += others[slot] instanceof byte[] bytes ? bytes.length : 0;
    }
    return length;
  }

  void set(int slot, Object value) {
    if (others == null) {
      others = new Object[numbers.length];
    }
    others[slot] = value;
    numbers[slot] = Double.NaN;
  }

  /** Fills slots from the first on with a dictionary's values. */
  void lookUp(Slots dictionary, long[] keys, int first, int count) {
    double[] known = dictionary.numbers;
    for (int i = 0; i < count; i++) {
      numbers[first + i] = known[(int) keys[i]];
    }
    @Nullable Object[] words = dictionary.others;
    for (int i = 0; words != null && i < count; i++) {
      Object word = words[(int) keys[i]];
      if (word != null) {
        set(first + i, word);
      }
    }
  }

  /** Moves a page's values, which lie together from the first slot, to where its levels say. */
  void spread(int first, int present, long[] levels, int count, int definition) {
    int next = first + present;
    for (int slot = first + count - 1; slot >= next; slot--) {
      boolean defined = levels[slot - first] == definition;
      numbers[slot] = defined ? numbers[--next] : Double.NaN;
      if (others != null) {
        others[slot] = defined ? others[next] : null;
      }
    }
  }
}
