package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;

/**
 * Numbers the distinct ids of a file in the order in which they are added. Small whole numbers
 * index an array, large ones are hashed, and only other ids become strings. Look-ups may run on
 * several threads once the adding is over.
 */
public final class IdNumbering {
  private static final Pattern WHOLE_DECIMAL =
      Pattern.compile("(0|[1-9]\\d*)\\.0*|\\d(\\.\\d+)?[eE]\\+\\d\\d?");
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  // Both tables hold a unit's number plus one, so that zero means absent.
  private final int[] direct;
  private int[] hashed = new int[16];
  private int hashedCount;
  private final Map<String, Integer> texts = new HashMap<>();
  private long[] numbers;
  private int size;

  // Ids that count up need no table, which saves a cache miss for each link.
  private boolean consecutive = true;

  /** Prepares for about this many units, a number that the file's size must vouch for. */
  IdNumbering(int expected) {
    direct = new int[expected + 1024];
    numbers = new long[Math.max(16, expected)];
  }

  /** Returns an id without the decoration of a floating-point writer: 7.000 and 7e+00 are 7. */
  public static String undecorated(String id) {
    if ((id.indexOf('.') < 0 && id.indexOf('+') < 0) || !WHOLE_DECIMAL.matcher(id).matches()) {
      return id;
    }
    String value = CellText.canonical(id);
    return value.indexOf('.') < 0 ? value : id;
  }

  /** Returns the whole number at the cursor, however it is decorated or padded, or else −1. */
  static long whole(FieldCursor fields) {
    return fields.plain() >= 0 ? fields.plain() : whole(fields.text());
  }

  /** Returns the whole number that text spells, or else −1. */
  public static long whole(String text) {
    return CellText.whole(undecorated(text));
  }

  /** Returns the ids, as numbers if they all are, after checking that none is repeated. */
  public static List<String> distinct(List<String> ids, String source) {
    IdNumbering numbering = new IdNumbering(ids.size());
    ids.forEach(numbering::add);
    return numbering.size == ids.size()
        ? numbering.ids()
        : new WeightsBuilder(source).distinct(ids);
  }

  int size() {
    return size;
  }

  /** Returns the unit with the id at the cursor, or −1. */
  int find(FieldCursor fields) {
    return fields.plain() >= 0 ? find(fields.plain()) : find(fields.text());
  }

  int find(String text) {
    String id = undecorated(text);
    long number = plain(id);
    return number >= 0 ? find(number) : texts.getOrDefault(id, -1);
  }

  int find(long id) {
    if (consecutive) {
      return id >= numbers[0] && id < numbers[0] + size ? (int) (id - numbers[0]) : -1;
    }
    return (id < direct.length ? direct[(int) id] : hashed[slot(id)]) - 1;
  }

  /** Stores the units with these ids from an offset on, and tells whether all were found. */
  boolean findAll(long[] ids, int[] units, int offset) {
    int signs = 0;
    for (int k = 0; k < ids.length; k++) {
      units[offset + k] = find(ids[k]);
      signs |= units[offset + k];
    }
    return signs >= 0;
  }

  /** Returns the unit with the id at the cursor, which is a new one if the id is new. */
  int add(CellCursor fields) {
    if (fields.isEmpty()) {
      throw fields.error(
          "an id is empty. Give each unit an id, and an island itself as its neighbour, with weight 0.");
    }
    return fields.plain() >= 0 ? add(fields.plain()) : add(fields.text());
  }

  int add(String text) {
    String id = undecorated(text);
    long number = plain(id);
    if (number >= 0) {
      return add(number);
    }
    Integer known = texts.putIfAbsent(id, size);
    return known == null ? append(-1) : known;
  }

  int add(long id) {
    int known = find(id);
    if (known >= 0) {
      return known;
    }
    int unit = append(id);
    if (id < direct.length) {
      direct[(int) id] = unit + 1;
    } else {
      hashed[slot(id)] = unit + 1;
      if (2 * ++hashedCount > hashed.length) {
        rehash();
      }
    }
    return unit;
  }

  /** Takes back the units from this number on, whose ids must be words. */
  void forgetTextsFrom(int unit) {
    texts.values().removeIf(other -> other >= unit);
    size = unit;
  }

  /** Returns the ids in the order of the units. */
  List<String> ids() {
    if (texts.isEmpty()) {
      return WeightsBuilder.numericIds(
          size == numbers.length ? numbers : Arrays.copyOf(numbers, size));
    }
    String[] ids = new String[size];
    Arrays.setAll(ids, unit -> numbers[unit] < 0 ? "" : Long.toString(numbers[unit]));
    texts.forEach((id, unit) -> ids[unit] = id);
    return List.of(ids);
  }

  /** Returns the ids in another order, in which unit u has the place {@code places[u]}. */
  List<String> idsAt(int[] places) {
    int[] units = new int[size];
    for (int unit = 0; unit < size; unit++) {
      units[places[unit]] = unit;
    }
    return texts.isEmpty()
        ? WeightsBuilder.numericIds(Arrays.stream(units).mapToLong(unit -> numbers[unit]).toArray())
        : Arrays.stream(units).mapToObj(ids()::get).collect(Collectors.toUnmodifiableList());
  }

  /** Returns 1 or 0 if all ids are among the record numbers that count from there, or else −1. */
  int firstRecordNumber(long units) {
    int first = find(0) >= 0 ? 0 : 1;
    for (int unit = 0; unit < size; unit++) {
      if (numbers[unit] < 0 || numbers[unit] - first >= units) {
        return -1;
      }
    }
    return first;
  }

  /** Returns each unit's place among the record numbers that count from {@code first}. */
  int[] recordPlaces(int first) {
    int[] places = new int[size];
    for (int unit = 0; unit < size; unit++) {
      places[unit] = (int) (numbers[unit] - first);
    }
    return places;
  }

  private static long plain(String id) {
    return id.length() > 1 && id.charAt(0) == '0' ? -1 : whole(id);
  }

  private int append(long number) {
    if (size == numbers.length) {
      numbers = Arrays.copyOf(numbers, 2 * size);
    }
    numbers[size] = number;
    consecutive &= number >= 0 && number == numbers[0] + size;
    return size++;
  }

  private int slot(long id) {
    int mask = hashed.length - 1;
    int slot = (int) ((id * MIXER) >>> Long.numberOfLeadingZeros(mask));
    while (hashed[slot] != 0 && numbers[hashed[slot] - 1] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rehash() {
    hashed = new int[4 * hashed.length];
    for (int unit = 0; unit < size; unit++) {
      if (numbers[unit] >= direct.length) {
        hashed[slot(numbers[unit])] = unit + 1;
      }
    }
  }
}
