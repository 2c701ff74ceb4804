package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spatialsur.internal.exchange.CellText;

/** What a table's rows of data look like, so that the text around them can be told from them. */
final class TableShape {
  private static final int FIRST_YEAR = 1700;
  private static final int LAST_YEAR = 2200;
  private static final int WORDS_OF_PROSE = 4;

  private final int typical;
  private final int width;
  private final List<RawRow> body = new ArrayList<>();
  private final BitSet used = new BitSet();
  private final BitSet numeric = new BitSet();

  /** Judges by the first rows that are not empty, of which most are data. */
  TableShape(List<RawRow> head) {
    int[] filled = head.stream().mapToInt(RawRow::filled).sorted().toArray();
    typical = filled[filled.length * 3 / 4];
    head.stream().filter(this::isMostlyFilled).skip(1).forEach(body::add);
    width = body.stream().mapToInt(RawRow::span).max().orElse(0);
    for (int c = 0; c < width; c++) {
      int numbers = 0;
      int words = 0;
      for (RawRow row : body) {
        numbers += row.isNumber(c) ? 1 : 0;
        words += row.isWord(c) ? 1 : 0;
      }
      used.set(c, 2 * (numbers + words) > body.size());
      numeric.set(c, numbers > 0 && numbers >= words);
    }
  }

  /** Returns how many cells a full row fills. */
  int typical() {
    return typical;
  }

  /** Returns how far to the right the data reach. */
  int width() {
    return width;
  }

  /** Tells whether a row fills all columns of data, but perhaps the first, of row names. */
  boolean isFull(RawRow row) {
    return gaps(row.cells()).nextSetBit(1) < 0;
  }

  /** Tells whether a row is full past an empty start, as pandas writes above an index's levels. */
  boolean isBesideIndex(RawRow row) {
    return row.first() > 0 && gaps(row.cells()).nextSetBit(row.first()) < 0;
  }

  boolean isMostlyFilled(RawRow row) {
    return 2 * row.filled() > typical;
  }

  /** Returns the columns that hold data, but are empty among these cells. */
  BitSet gaps(List<String> cells) {
    BitSet gaps = (BitSet) used.clone();
    for (int c = 0; c < cells.size(); c++) {
      gaps.set(c, gaps.get(c) && cells.get(c).isEmpty());
    }
    return gaps;
  }

  /** Tells whether a row has numbers in most of the columns that hold numbers. */
  boolean isData(RawRow row) {
    return numeric.isEmpty() || 2 * numbers(row) > numeric.cardinality();
  }

  /** Returns in how many columns of numbers a row has a word. */
  int misplacedWords(RawRow row) {
    return (int) numeric.stream().filter(row::isWord).count();
  }

  /** Tells whether a row has a word of its own over each column of numbers but an empty corner. */
  boolean namesAllNumbers(RawRow row) {
    Set<String> names = new HashSet<>();
    return numeric.stream()
        .filter(c -> c > 0 || !row.cell(0).isEmpty())
        .allMatch(c -> row.isWord(c) && names.add(row.cell(c)));
  }

  /** Tells whether a row's numbers are several, and all years, as over a wide table. */
  static boolean namesYears(RawRow row) {
    int years = 0;
    for (int c = 0; c < row.cells().size(); c++) {
      if (row.isNumber(c)) {
        if (!isYear(row.cell(c))) {
          return false;
        }
        years++;
      }
    }
    return years > 1;
  }

  /** Tells whether a row is a source line or a footnote, and no row of data that was cut short. */
  boolean isRemark(RawRow row) {
    int first = row.first();
    if (isPlainlyData(row, first) || !row.isWord(first) || hasValues(row)) {
      return false;
    }
    String text = row.cell(first);
    int numbers = numbers(row);
    int wanted = numeric.cardinality();
    boolean unlike = wanted == 0 && row.filled() != used.cardinality();
    if (isLabelled(row)) {
      boolean misplaced = numeric.get(first) && Character.isLetter(text.charAt(0));
      return unlike || misplaced || (wanted > 0 && 2 * numbers <= wanted);
    }
    if (numeric.get(first)) {
      // One word may be an id such as 2A, or a mark such as n.a.
      boolean word = numbers == 0 && text.chars().allMatch(Character::isLetter);
      return word || (words(text) > 1 && 2 * numbers < wanted);
    }
    return (unlike || 2 * numbers < wanted) && !fillsKeys(row) && isProse(row);
  }

  /**
   * Tells whether, past its first cell, a row has amounts or marks such as NA under the numbers,
   * and no words. That makes it data, whatever its name. A source line may hold a year.
   */
  boolean hasValues(RawRow row) {
    int first = row.first();
    int[] filled = numeric.stream().filter(c -> c > first && !row.cell(c).isEmpty()).toArray();
    return IntStream.of(filled).noneMatch(row::isWord)
        && IntStream.of(filled).anyMatch(c -> !isYear(row.cell(c)));
  }

  /** A long name beside its code, its region or its year is a unit whose values are missing. */
  private boolean fillsKeys(RawRow row) {
    int[] worded = used.stream().filter(c -> !numeric.get(c)).toArray();
    boolean dated =
        numeric.stream()
            .anyMatch(c -> isYear(row.cell(c)) && isYear(body.get(body.size() / 2).cell(c)));
    return misplacedWords(row) == 0
        && (dated || (worded.length > 1 && IntStream.of(worded).allMatch(row::isWord)));
  }

  private static boolean isYear(String cell) {
    long year = CellText.whole(cell);
    return year >= FIRST_YEAR && year <= LAST_YEAR;
  }

  /** Tells whether a row starts as "Source:", "Table 1" or "(a)" do, and the data do not. */
  boolean isLabelled(RawRow row) {
    int first = row.first();
    return Labels.starts(row.cell(first))
        && body.stream().filter(other -> Labels.starts(other.cell(first)) && isData(other)).count()
            < 2;
  }

  /** Tells whether a row starts with a sentence: more words than the data have in that column. */
  boolean isProse(RawRow row) {
    int first = row.first();
    int words = words(row.cell(first));
    return words >= WORDS_OF_PROSE
        && body.stream()
            .filter(other -> other.number() != row.number() && words(other.cell(first)) + 2 > words)
            .noneMatch(this::isData);
  }

  /** Every row is asked, so most are let go at a glance. */
  private boolean isPlainlyData(RawRow row, int first) {
    if (numeric.get(first)) {
      return !Double.isNaN(CellText.decimal(row.cell(first)));
    }
    int numbers = 0;
    for (int c = numeric.nextSetBit(0); c >= 0; c = numeric.nextSetBit(c + 1)) {
      String cell = row.cell(c);
      numbers += !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1)) ? 1 : 0;
    }
    return 2 * numbers > numeric.cardinality() + 1;
  }

  private int numbers(RawRow row) {
    return (int) numeric.stream().filter(row::isNumber).count();
  }

  private static int words(String text) {
    return 1 + (int) text.chars().filter(Character::isWhitespace).count();
  }

  /** The pattern, which most files never need to compile. */
  private static final class Labels {
    private static final Pattern START =
        Pattern.compile(
            "(?iu)[*#†‡©§※¹²³]|[-=_`]{3}|[(\\[]?\\w[)\\]/]\\h|\\p{L}[\\p{L}.()\\h]{1,30}(:(\\h|$)|：)"
                + "|(sources?|notes?|quellen?|fuentes?|font[ei]s?)\\b"
                + "|https?://|[注註][:：\\d]|(数据|资料)?来源|出典"
                + "|(table|tabelle|tableau|tabel?la|cuadro)\\h\\w?\\d");

    private Labels() {}

    static boolean starts(String text) {
      return START.matcher(text).lookingAt();
    }
  }
}
