package org.spatialsur.io.internal.weights;

/** A block of lines that hold only plain whole numbers. Blank lines do not count. */
final class NumberLines {
  /** A double holds so many digits exactly. */
  private static final int MOST_DIGITS = 15;

  private double[] numbers = new double[0];
  private int[] starts = new int[1];
  private int lines;

  /** Parses lines, of which the last ends with a line feed; false if they hold anything else. */
  boolean parse(byte[] bytes, int length) {
    if (numbers.length <= length / 2) {
      // Blocks differ a little in length.
      numbers = new double[length / 2 + length / 16 + 1];
      starts = new int[numbers.length + 1];
    }
    lines = 0;
    int at = 0;
    while (at >= 0 && at < length) {
      at = line(bytes, at);
    }
    return at >= 0;
  }

  /** Returns where the next line starts, or −1. */
  private int line(byte[] bytes, int from) {
    int count = starts[lines];
    int at = from;
    byte next;
    do {
      int first = at;
      long value = 0;
      for (int digit; (digit = (char) (bytes[at] - '0')) <= 9; at++) {
        value = 10 * value + digit;
      }
      if (at - first > MOST_DIGITS || (bytes[first] == '0' && at - first > 1)) {
        return -1;
      }
      numbers[count] = (double) value;
      count += at > first ? 1 : 0;
      next = bytes[at++];
    } while (next == ' ' || next == '\t');
    if (count > starts[lines]) {
      starts[++lines] = count;
    }
    return next == '\n' || next == '\r' ? at : -1;
  }

  int lines() {
    return lines;
  }

  /** Returns how many numbers a line has. */
  int width(int line) {
    return starts[line + 1] - starts[line];
  }

  long number(int line, int place) {
    return (long) numbers[starts[line] + place];
  }

  /** Copies a line's numbers to a place in an array. */
  void copy(int line, double[] target, int at) {
    System.arraycopy(numbers, starts[line], target, at, width(line));
  }
}
