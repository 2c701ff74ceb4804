package org.spatialsur.io.internal.tables;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;

/**
 * A column while it is read. Plain numbers, with either decimal mark, are stored as numbers, and
 * all else as text; {@link DecimalMarkResolver} settles what they mean once the whole file is
 * known.
 */
final class RawColumn {
  private static final int EXACT_DIGITS = 15;
  private static final int RECENT = 64;

  private double[] numbers;
  private byte[] decimals;
  private @Nullable String @Nullable [] texts;
  private @Nullable String @Nullable [] recent;
  private boolean unsettled;
  private int size;
  private String objection = "";

  RawColumn(int capacity) {
    numbers = new double[capacity];
    decimals = new byte[capacity];
  }

  /** Takes numbers that a binary format stores as such, without a copy. */
  static RawColumn ofNumbers(double[] numbers) {
    RawColumn column = new RawColumn(0);
    column.numbers = numbers;
    column.decimals = new byte[numbers.length];
    column.size = numbers.length;
    return column;
  }

  /** Moves another column's cells to the end of this one. */
  void takeAll(RawColumn part) {
    int end = size + part.size;
    if (end > numbers.length) {
      resize(Math.max(end, size + size / 2));
    }
    System.arraycopy(part.numbers, 0, numbers, size, part.size);
    System.arraycopy(part.decimals, 0, decimals, size, part.size);
    if (part.texts != null) {
      System.arraycopy(part.texts, 0, texts(), size, part.size);
      part.texts = null;
    }
    unsettled |= part.unsettled;
    size = end;
    part.size = 0;
  }

  /** Returns the numbers, which a caller may settle in place once all cells are added. */
  double[] numbers() {
    shrink();
    return numbers;
  }

  /** Returns each number's decimals, likewise; until then, those after a comma count negative. */
  byte[] decimals() {
    shrink();
    return decimals;
  }

  /** Returns a cell's text, or null if it is stored as a number. */
  @Nullable String text(int row) {
    return texts == null ? null : texts[row];
  }

  /** Keeps the text of a cell that its number will no longer spell. */
  void setText(int row, String text) {
    texts()[row] = text;
  }

  /** Tells whether every cell is missing. */
  boolean isBlank() {
    for (int row = 0; row < size; row++) {
      String text = text(row);
      if (!Double.isNaN(numbers[row]) || (text != null && !CellText.isMissing(text))) {
        return false;
      }
    }
    return true;
  }

  /** Hands over the settled cells, with the error to give if they are used as numbers, if any. */
  void addTo(TableBuilder table, String name, String doubt) {
    shrink();
    table.add(name, numbers, decimals, texts, objection.isEmpty() ? doubt : objection);
  }

  /** Makes it an error to use the finished column as numbers. */
  void refuse(ColumnReview.Objection why) {
    objection = why.error();
    if (why.uncalculated()) {
      Arrays.fill(numbers, Double.NaN);
      Arrays.fill(texts(), CellText.UNCALCULATED);
    }
  }

  /** Tells whether every cell is a plain number without a comma, or plainly no number. */
  boolean isPlain() {
    return !unsettled;
  }

  /** Adds a number that a binary format stores as such. */
  void addNumber(double value) {
    add(value, 0);
  }

  /** Adds a trimmed cell. */
  void add(String text) {
    char first = text.isEmpty() ? ' ' : text.charAt(0);
    boolean oneLine = text.indexOf('\n') < 0 && text.indexOf('\r') < 0 && text.indexOf(0) < 0;
    if (oneLine && (first == '-' || (first >= '0' && first <= '9'))) {
      byte[] bytes = Arrays.copyOf(text.getBytes(StandardCharsets.ISO_8859_1), text.length() + 1);
      if (addPlain(bytes, 0, (byte) 0, true) >= 0) {
        return;
      }
    }
    addText(text);
  }

  /**
   * Adds the plain number at {@code from} if the terminator or a line end follows it.
   *
   * @param bytes must hold a byte that is no part of a number after this cell
   * @return where the number ends, or −1 if nothing was added
   */
  int addPlain(byte[] bytes, int from, byte terminator, boolean commaMayMark) {
    // Signs are as good as random, so they are handled without a branch.
    int minus = (((bytes[from] & 0xFF) ^ '-') - 1) >>> 31;
    int start = from + minus;
    int at = start;
    long mantissa = 0;
    for (int digit; (digit = (char) (bytes[at] - '0')) <= 9; at++) {
      mantissa = 10 * mantissa + digit;
    }
    int whole = at - start;
    if (whole == 0 || whole > EXACT_DIGITS || (whole > 1 && bytes[start] == '0')) {
      return -1;
    }
    int mark = at;
    boolean comma = commaMayMark && bytes[at] == ',';
    int fraction = 0;
    if (comma || bytes[at] == '.') {
      at++;
      for (int digit; (digit = (char) (bytes[at] - '0')) <= 9; at++) {
        mantissa = 10 * mantissa + digit;
      }
      fraction = at - mark - 1;
      if (fraction == 0) {
        return -1;
      }
    }
    int end = (bytes[at] | ' ') == 'e' ? endOfExponent(bytes, at) : at;
    if (bytes[end] != terminator && bytes[end] != '\n' && bytes[end] != '\r') {
      return -1;
    }
    int digits = whole + fraction;
    boolean fits =
        digits <= DecimalConversion.MOST_DIGITS
            || (fraction <= DecimalConversion.MOST_PLACES
                && digits - leadingZeros(bytes, start) <= DecimalConversion.MOST_DIGITS);
    double size = end == at && fits ? DecimalConversion.of(mantissa, fraction) : Double.NaN;
    if (Double.isNaN(size)) {
      size = DecimalConversion.parse(bytes, start, end, comma ? mark : -1);
    }
    int shown =
        fraction > 0 && (end != at || digits > EXACT_DIGITS)
            ? TableBuilder.MANY_DECIMALS
            : fraction;
    unsettled |= comma;
    add((1 - 2 * minus) * size, comma ? -shown : shown);
    return end;
  }

  /** An exponent needs its sign here: 12E4 may be a code, whose text must be kept. */
  private static int endOfExponent(byte[] bytes, int letter) {
    if (bytes[letter + 1] != '-' && bytes[letter + 1] != '+') {
      return letter;
    }
    int at = letter + 2;
    while (bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at > letter + 2 ? at : letter;
  }

  private static int leadingZeros(byte[] bytes, int from) {
    int zeros = 0;
    for (int at = from; bytes[at] == '0' || at == from + 1; at++) {
      zeros += bytes[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  private void add(double value, int shown) {
    if (size == numbers.length) {
      resize(size + size / 2 + 8);
    }
    numbers[size] = value;
    decimals[size++] = (byte) shown;
  }

  /** A factor's few words are stored once each, and not once a row. */
  private void addText(String text) {
    if (recent == null) {
      recent = new String[RECENT];
    }
    int slot = text.hashCode() & (RECENT - 1);
    String shared = text.equals(recent[slot]) ? recent[slot] : text;
    recent[slot] = shared;
    unsettled |= LocalizedNumber.mayBeNumber(text);
    add(Double.NaN, 0);
    texts()[size - 1] = shared;
  }

  private @Nullable String[] texts() {
    if (texts == null) {
      texts = new String[numbers.length];
    }
    return Objects.requireNonNull(texts);
  }

  private void shrink() {
    if (size != numbers.length) {
      resize(size);
    }
  }

  private void resize(int capacity) {
    numbers = Arrays.copyOf(numbers, capacity);
    decimals = Arrays.copyOf(decimals, capacity);
    texts = texts == null ? null : Arrays.copyOf(texts, capacity);
  }
}
