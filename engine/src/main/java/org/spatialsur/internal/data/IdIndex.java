package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.spatialsur.internal.message.TextForms;

/**
 * Finds a unit by its id. The same spelling always matches; 01001, 1001 and 1001.0 match each other
 * where only one unit has that value, and so do the Unicode forms of one name.
 */
interface IdIndex {
  /** What the searches return for an id that no unit has. */
  int ABSENT = -1;

  static IdIndex of(UnitIds ids) {
    long[] numbers = ids.numbers();
    return numbers == null ? new OfTexts(ids) : new OfNumbers(numbers);
  }

  int find(String id);

  default int find(Column column, int row) {
    return find(column.text(row));
  }

  default int find(UnitIds ids, int unit) {
    return find(ids.get(unit));
  }

  /** Returns each row's unit. */
  default int[] findAll(Column column) {
    int[] units = new int[column.size()];
    Arrays.setAll(units, row -> find(column, row));
    return units;
  }

  /** Any ids. */
  final class OfTexts implements IdIndex {
    private static final Pattern NUMBER =
        Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]\\d{1,2})?");

    private final List<String> ids;
    private final Map<String, Integer> bySpelling = new HashMap<>();
    private final Map<String, Integer> byValue = new HashMap<>();

    OfTexts(List<String> ids) {
      this.ids = ids;
      for (int unit = 0; unit < ids.size(); unit++) {
        bySpelling.put(ids.get(unit), unit);
      }
    }

    @Override
    public int find(String id) {
      Integer unit = bySpelling.get(id);
      if (unit == null) {
        unit = bySpelling.get(TextForms.canonical(id));
      }
      if (unit != null) {
        return unit;
      }
      if (byValue.isEmpty()) {
        for (int other = 0; other < ids.size(); other++) {
          byValue.merge(value(ids.get(other)), other, (first, second) -> ABSENT);
        }
      }
      return byValue.getOrDefault(value(id), ABSENT);
    }

    /** An exponent needs its sign, as in R's 1e+05: 1E5 is more likely a code. */
    static String value(String id) {
      String text = TextForms.canonical(id).strip();
      return NUMBER.matcher(text).matches() ? NumberParser.canonical(text) : text;
    }
  }

  /** Whole numbers, in a table with open addressing that makes no object for an id. */
  final class OfNumbers implements IdIndex {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final long[] ids;
    private final boolean consecutive;
    private final int[] unitsFromOne;
    private final int shift;

    OfNumbers(long[] ids) {
      this.ids = ids;
      consecutive = isConsecutive(ids);
      int bits = consecutive ? 0 : 33 - Integer.numberOfLeadingZeros(ids.length);
      unitsFromOne = new int[1 << bits];
      shift = 64 - bits;
      for (int unit = 0; !consecutive && unit < ids.length; unit++) {
        unitsFromOne[slot(ids[unit])] = unit + 1;
      }
    }

    static boolean isConsecutive(long[] ids) {
      for (int unit = 1; unit < ids.length; unit++) {
        if (ids[unit] != ids[0] + unit) {
          return false;
        }
      }
      return ids.length > 0;
    }

    @Override
    public int find(String id) {
      try {
        return find(Long.parseLong(OfTexts.value(id)));
      } catch (NumberFormatException notWhole) {
        return ABSENT;
      }
    }

    @Override
    public int find(Column column, int row) {
      double value = column.numbers()[row];
      return Cells.isWhole(value) ? find((long) value) : find(column.text(row));
    }

    @Override
    public int[] findAll(Column column) {
      double[] numbers = column.numbers();
      int[] units = new int[numbers.length];
      for (int row = 0; row < units.length; row++) {
        // Most tables list the units in the weights' order, which needs no search.
        double id = row < ids.length ? (double) ids[row] : Double.NaN;
        boolean same = numbers[row] == id && Math.abs(id) < Cells.EXACT_WHOLE;
        units[row] = same ? row : find(column, row);
      }
      return units;
    }

    @Override
    public int find(UnitIds others, int unit) {
      long[] numbers = others.numbers();
      return numbers == null ? find(others.get(unit)) : find(numbers[unit]);
    }

    private int find(long id) {
      if (consecutive) {
        return id >= ids[0] && id <= ids[ids.length - 1] ? (int) (id - ids[0]) : ABSENT;
      }
      return unitsFromOne[slot(id)] - 1;
    }

    private int slot(long id) {
      int slot = (int) ((id * GOLDEN_RATIO) >>> shift);
      while (unitsFromOne[slot] != 0 && ids[unitsFromOne[slot] - 1] != id) {
        slot = (slot + 1) & (unitsFromOne.length - 1);
      }
      return slot;
    }
  }
}
