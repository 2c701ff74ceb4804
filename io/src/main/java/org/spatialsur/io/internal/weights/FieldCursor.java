package org.spatialsur.io.internal.weights;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.spatialsur.InputException;

/**
 * A cursor over the lines and fields of UTF-8 text. It makes no object for a plain number, which is
 * what lets a file of millions of links load in a fraction of a second.
 */
final class FieldCursor {
  /** The delimiter that stands for any run of blanks and tabs. */
  static final byte BLANKS = ' ';

  private static final int MOST_DIGITS = 18;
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

  FieldCursor(String source, byte[] bytes, byte delimiter) {
    this.source = source;
    this.bytes = bytes;
    this.delimiter = delimiter;
  }

  /** Returns an independent cursor at the same place. */
  FieldCursor copy() {
    return copy(delimiter);
  }

  FieldCursor copy(byte otherDelimiter) {
    FieldCursor copy = new FieldCursor(source, bytes, otherDelimiter);
    copy.at = at;
    copy.inLine = inLine;
    return copy;
  }

  byte delimiter() {
    return delimiter;
  }

  int position() {
    return at;
  }

  /** Moves to a position that {@link #position} gave inside a line. */
  void moveTo(int position) {
    at = position;
    inLine = true;
  }

  int remainingBytes() {
    return bytes.length - at;
  }

  /** Moves to the start of the next line that has content; false at the end of the text. */
  boolean nextLine() {
    byte[] text = bytes;
    int i = inLine ? lineEnd() : at;
    int lineStart = i;
    for (; i < text.length && (isBlank(text[i]) || text[i] == delimiter); i++) {
      if (isLineEnd(text[i])) {
        lineStart = i + 1;
      }
    }
    inLine = i < text.length;
    at = inLine ? lineStart : i;
    return inLine;
  }

  /** Moves to the line's next field; false if only empty fields are left. */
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

  /** Returns the field's value if it is a whole number without sign or leading zero, or else −1. */
  long plain() {
    return plain;
  }

  boolean isEmpty() {
    return start == end;
  }

  boolean is(String word) {
    return end - start == word.length() && text().equals(word);
  }

  String text() {
    if (end - start > WeightsLimits.FIELD_BYTES) {
      throw error(
          "a field is longer than the limit of %s bytes. Check that this is a weights file."
              .formatted(WeightsLimits.FIELD_BYTES));
    }
    String text = new String(bytes, start, end - start, StandardCharsets.UTF_8);
    return text.indexOf('"') < 0 ? text : text.replace("\"\"", "\"");
  }

  /** Returns the field as a message quotes it. */
  String shown() {
    String text = new String(bytes, start, Math.min(end - start, SHOWN), StandardCharsets.UTF_8);
    return "'" + text.replaceAll("\\p{Cc}", "?") + (end - start > SHOWN ? "...'" : "'");
  }

  /** Returns the fields that are left on the line. */
  List<String> rest() {
    List<String> texts = new ArrayList<>();
    while (next()) {
      if (texts.size() == WeightsLimits.HEADER_FIELDS) {
        throw error(
            "the line has more than the limit of %s fields. Use a sparse format such as GAL."
                .formatted(WeightsLimits.HEADER_FIELDS));
      }
      texts.add(text());
    }
    return texts;
  }

  /** Moves on by so many fields, if the line has them. */
  boolean skip(int count) {
    int skipped = 0;
    while (skipped < count && next()) {
      skipped++;
    }
    return skipped == count;
  }

  /** Counts the fields that are left on the line, without moving. */
  int countFields() {
    FieldCursor ahead = copy();
    int count = 0;
    while (ahead.next()) {
      count++;
    }
    return count;
  }

  /** Counts the lines with content after this one, without moving. */
  int countLines() {
    FieldCursor ahead = copy();
    int count = 0;
    while (ahead.nextLine()) {
      count++;
    }
    return count;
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

  /** Returns the error for the current line. */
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
    int content = at;
    while (isInLine(content) && (isBlank(bytes[content]) || bytes[content] == delimiter)) {
      content++;
    }
    if (!isInLine(content)) {
      return false;
    }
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

  private static boolean isBlank(byte b) {
    return (b & 0xFF) <= ' ';
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }
}
