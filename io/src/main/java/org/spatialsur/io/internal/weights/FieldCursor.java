package org.spatialsur.io.internal.weights;

import java.nio.charset.StandardCharsets;
import org.spatialsur.InputException;

/**
 * A cursor over the lines and fields of UTF-8 text. It makes no object for a plain number, which is
 * what lets a file of millions of links load in a fraction of a second.
 */
final class FieldCursor extends CellCursor {
  /** The delimiter that stands for any run of blanks and tabs. */
  static final byte BLANKS = ' ';

  private static final int MOST_DIGITS = 18;
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final int SHOWN = 40;
  private static final int PREVIEWED = 400;

  private final String source;
  private final byte[] bytes;
  private final byte delimiter;
  private int at;
  private boolean inLine;
  private int start;
  private int end;
  private long plain;

  /** Where content was last seen, so that a run of empty cells is looked through only once. */
  private int filled;

  FieldCursor(String source, byte[] bytes, byte delimiter) {
    this.source = source;
    this.bytes = bytes;
    this.delimiter = delimiter;
  }

  @Override
  FieldCursor copy() {
    return copy(delimiter);
  }

  FieldCursor copy(byte otherDelimiter) {
    FieldCursor copy = new FieldCursor(source, bytes, otherDelimiter);
    copy.at = at;
    copy.inLine = inLine;
    copy.start = start;
    copy.end = end;
    copy.plain = plain;
    return copy;
  }

  @Override
  byte delimiter() {
    return delimiter;
  }

  int position() {
    return at;
  }

  /** Moves to a position that {@link #position} gave inside a line. */
  void moveTo(int position) {
    at = position;
    filled = 0;
    inLine = true;
  }

  int remainingBytes() {
    return bytes.length - at;
  }

  @Override
  boolean nextLine() {
    byte[] text = bytes;
    int i = inLine ? lineEnd() : at;
    int lineStart = i;
    for (; i < text.length && isPadding(text[i]); i++) {
      if (isLineEnd(text[i])) {
        lineStart = i + 1;
      }
    }
    inLine = i < text.length;
    at = inLine ? lineStart : i;
    return inLine;
  }

  @Override
  boolean next() {
    return delimiter == BLANKS ? nextWord() : nextCell();
  }

  /**
   * Reads the rest of the line into {@code values[from, to)} if it is exactly that many plain
   * numbers between spaces, and otherwise stays put. One small loop, which compiles early.
   */
  boolean takePlain(long[] values, int from, int to) {
    byte[] text = bytes;
    int i = at;
    for (int k = from; k < to; k++) {
      int first = i;
      long value = 0;
      for (int digit; i < text.length && (digit = text[i] - '0') >= 0 && digit <= 9; i++) {
        value = 10 * value + digit;
      }
      if (i == first || i == text.length || !isPlain(first, i)) {
        return false;
      }
      values[k] = value;
      i += text[i] == ' ' ? 1 : 0;
    }
    boolean ended = !isInLine(i);
    at = ended ? i : at;
    return ended;
  }

  @Override
  int skipZeros(int most) {
    int i = skipBlanks(at);
    int count = 0;
    for (;
        count < most && i + 1 < bytes.length && bytes[i] == '0' && bytes[i + 1] == delimiter;
        i += 2) {
      count++;
    }
    at = i;
    return count;
  }

  @Override
  long plain() {
    return plain;
  }

  /** Up to 15 digits are exact, as is their power of ten, so one division rounds rightly. */
  @Override
  double number() {
    if (plain >= 0) {
      return (double) plain;
    }
    int point = -1;
    long digits = 0;
    for (int i = start; i < end && end - start <= EXACT_DIGITS + 1; i++) {
      if (bytes[i] >= '0' && bytes[i] <= '9') {
        digits = 10 * digits + (bytes[i] - '0');
      } else if (bytes[i] == '.' && point < 0) {
        point = i;
      } else {
        return Double.NaN;
      }
    }
    return point < 0 || end - start == 1 ? Double.NaN : digits / POWERS_OF_TEN[end - point - 1];
  }

  @Override
  boolean isEmpty() {
    return start == end;
  }

  boolean is(String word) {
    return end - start == word.length() && text().equals(word);
  }

  @Override
  String text() {
    if (end - start > WeightsLimits.FIELD_BYTES) {
      throw error(
          "a field is longer than the limit of %s bytes. Check that this is a weights file."
              .formatted(WeightsLimits.FIELD_BYTES));
    }
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    return text.indexOf('"') < 0 ? text : text.replace("\"\"", "\"");
  }

  @Override
  String shown() {
    String text = new String(bytes, start, Math.min(end - start, SHOWN), StandardCharsets.UTF_8);
    return "'" + text.replaceAll("\\p{Cc}", "?") + (end - start > SHOWN ? "...'" : "'");
  }

  @Override
  boolean isComment() {
    // A spreadsheet's error, such as #DIV/0!, may begin a matrix's diagonal.
    return startsWith('#') && !preview().matches("#(DIV/0!|N/A|NUM!|VALUE!).*");
  }

  @Override
  int width() {
    int last = lineEnd();
    int empty = 0;
    while (delimiter != BLANKS && last > at && isPadding(bytes[--last])) {
      empty += bytes[last] == delimiter ? 1 : 0;
    }
    return countFields() + empty;
  }

  @Override
  int blankLinesAbove() {
    int lines = 0;
    boolean delimited = false;
    int i = at - 1;
    for (; delimiter != BLANKS && i >= 0 && isPadding(bytes[i]); i--) {
      lines += delimited && isLineEnd(bytes[i]) ? 1 : 0;
      delimited = bytes[i] == delimiter || (delimited && !isLineEnd(bytes[i]));
    }
    return lines + (delimited && i < 0 ? 1 : 0);
  }

  /** Returns the start of the line without its quoted parts, for guessing the delimiter. */
  String preview() {
    int length = Math.min(lineEnd() - at, PREVIEWED);
    return new String(bytes, at, length, StandardCharsets.UTF_8)
        .replaceAll("\"[^\"]*\"", "q")
        .trim();
  }

  /** Tells whether the rest of the line starts with a character. */
  boolean startsWith(char mark) {
    int i = skipBlanks(at);
    return i < bytes.length && bytes[i] == mark;
  }

  @Override
  InputException error(String message) {
    int line = 1;
    for (int i = 0; i < at; i++) {
      boolean joined = bytes[i] == '\n' && i > 0 && bytes[i - 1] == '\r';
      if (isLineEnd(bytes[i]) && !joined) {
        line++;
      }
    }
    return new InputException(source + ", line " + line + ": " + message);
  }

  private boolean nextWord() {
    at = skipBlanks(at);
    if (!isInLine(at)) {
      return false;
    }
    start = at;

    if (bytes[at] == '"') {
      quoted();
    } else {
      while (at < bytes.length && !isBlank(bytes[at])) {
        at++;
      }
      end = at;
    }
    plain = parsePlain();
    return true;
  }

  private boolean nextCell() {
    int content = Math.max(at, filled);
    while (isInLine(content) && isPadding(bytes[content])) {
      content++;
    }
    if (!isInLine(content)) {
      return false;
    }
    filled = content;
    at = skipBlanks(at);
    start = at;
    boolean isQuoted = bytes[at] == '"';
    if (isQuoted) {
      quoted();
      at = skipBlanks(at);
      if (isInLine(at) && bytes[at] != delimiter) {
        throw error("text follows the closing quote of " + shown() + ". Quote the whole field.");
      }
    } else {
      while (isInLine(at) && bytes[at] != delimiter) {
        at++;
      }
      end = at;
    }
    if (isInLine(at)) {
      at++;
    }
    trim();
    plain = parsePlain();
    return true;
  }

  private void trim() {
    while (start < end && isBlank(bytes[start])) {
      start++;
    }
    while (end > start && isBlank(bytes[end - 1])) {
      end--;
    }
  }

  private void quoted() {
    start = ++at;
    for (; isInLine(at); at++) {
      if (bytes[at] == '"') {
        if (at + 1 == bytes.length || bytes[at + 1] != '"') {
          end = at++;
          return;
        }
        at++;
      }
    }
    throw error("a quote is not closed on its line. Close it, or remove it.");
  }

  private long parsePlain() {
    long value = 0;
    for (int i = start; i < end; i++) {
      int digit = bytes[i] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return end > start && isPlain(start, end) ? value : -1;
  }

  private boolean isPlain(int from, int to) {
    return to - from == 1 || (to - from <= MOST_DIGITS && bytes[from] != '0');
  }

  private int skipBlanks(int from) {
    int i = from;
    while (isInLine(i) && isBlank(bytes[i]) && (bytes[i] != delimiter || delimiter == BLANKS)) {
      i++;
    }
    return i;
  }

  private int lineEnd() {
    byte[] text = bytes;
    for (int i = at; i < text.length; i++) {
      if (text[i] <= '\r' && isLineEnd(text[i])) {
        return i;
      }
    }
    return text.length;
  }

  private boolean isInLine(int i) {
    return i < bytes.length && !isLineEnd(bytes[i]);
  }

  private boolean isPadding(byte b) {
    return isBlank(b) || b == delimiter;
  }

  private static boolean isBlank(byte b) {
    return (b & 0xFF) <= ' ';
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
