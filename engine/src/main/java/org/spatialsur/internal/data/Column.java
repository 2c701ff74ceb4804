package org.spatialsur.internal.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's column. Each cell is a number, a word (any other text) or missing. The arrays are
 * shared, and never changed.
 *
 * @param numbers NaN for a word or a missing value
 * @param decimals how many digits each number had after its point, so that {@code 1.10} need not be
 *     kept as text; 0 where that does not matter
 * @param texts the cells that their number does not spell, such as words and {@code 01001}
 * @param doubt why the cells cannot be taken as numbers without a choice by the user, or empty
 * @param labels what the numbers stand for, if the source says
 */
public record Column(
    double[] numbers,
    byte @Nullable [] decimals,
    @Nullable String @Nullable [] texts,
    String doubt,
    @Nullable CodeLabels labels) {

  /** In {@code decimals}, a number with an exponent or with too many digits to spell again. */
  public static final byte MANY_DECIMALS = Byte.MAX_VALUE;

  /** Fills a column whose values the source does not hold; the doubt then holds for any use. */
  public static final String UNCALCULATED = "formula not calculated";

  /** Makes a column whose numbers have no labels. */
  public Column(
      double[] numbers,
      byte @Nullable [] decimals,
      @Nullable String @Nullable [] texts,
      String doubt) {
    this(numbers, decimals, texts, doubt, null);
  }

  /** Wraps numbers, without a copy. */
  public static Column ofNumbers(double[] numbers) {
    return new Column(numbers, null, null, "");
  }

  /** Takes every cell as a word or a missing value, even if it looks like a number. */
  public static Column ofWords(List<String> words) {
    double[] numbers = new double[words.size()];
    Arrays.fill(numbers, Double.NaN);
    return new Column(numbers, null, words.toArray(new String[0]), "");
  }

  /** Returns the same cells, with these labels for their numbers, or with none. */
  public Column withLabels(@Nullable CodeLabels meanings) {
    return new Column(numbers, decimals, texts, doubt, meanings);
  }

  /** Returns the labels if they name the periods that the numbers count, or null. */
  @Nullable CodeLabels calendar() {
    return labels != null && labels.dates() ? labels : null;
  }

  /** Returns the cells as words: each number's label, or else the cell as it was written. */
  public Column asLabels() {
    return ofWords(IntStream.range(0, size()).mapToObj(this::label).toList());
  }

  /** Returns a cell for a message, with its value label if it has one. */
  String described(int row) {
    String label = label(row);
    return label.equals(text(row))
        ? label
        : text(row) + " with the value label " + Cells.quote(label);
  }

  private String label(int row) {
    return labels == null || Double.isNaN(numbers[row]) ? text(row) : labels.of(numbers[row]);
  }

  /** Returns the number of cells. */
  public int size() {
    return numbers.length;
  }

  /** Returns a cell as it was written. */
  public String text(int row) {
    String text = texts == null ? null : texts[row];
    if (text != null) {
      return text;
    }
    return print(numbers[row], decimals == null ? 0 : decimals[row]);
  }

  /** Spells a number that had so many digits after its point, as {@code decimals} counts them. */
  public static String print(double value, int decimals) {
    return decimals == 0 || decimals == MANY_DECIMALS
        ? Cells.print(value)
        : BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Tells whether a cell's number, or NaN for an empty one, says all about how it was written. */
  boolean isPlainNumber(int row) {
    boolean hasText = texts != null && texts[row] != null;
    // Among words, 1.10 and 1.1 are different levels.
    return !hasText && (texts == null || decimals == null || decimals[row] == 0);
  }

  /** Tells whether a cell is empty, or marked as missing. */
  public boolean isMissing(int row) {
    return Double.isNaN(numbers[row]) && Cells.isMissing(text(row));
  }

  /** Tells whether a cell is neither a number nor missing. */
  public boolean isWord(int row) {
    return Double.isNaN(numbers[row]) && !Cells.isMissing(text(row));
  }

  /** Returns the first row that holds a word, or −1. */
  public int firstWord() {
    for (int row = 0; texts != null && row < numbers.length; row++) {
      if (isWord(row)) {
        return row;
      }
    }
    return -1;
  }

  /** Returns the first row that holds a number, or −1. */
  public int firstNumber() {
    for (int row = 0; row < numbers.length; row++) {
      if (!Double.isNaN(numbers[row])) {
        return row;
      }
    }
    return -1;
  }
}
