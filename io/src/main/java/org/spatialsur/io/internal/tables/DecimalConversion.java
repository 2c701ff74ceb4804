package org.spatialsur.io.internal.tables;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** Turns decimal digits into the nearest double. */
final class DecimalConversion {
  /** So many digits always fit a long. */
  static final int MOST_DIGITS = 18;

  /** Up to here a double holds a power of ten exactly. */
  static final int MOST_PLACES = 22;

  private static final long EXACT = 1L << 53;
  private static final double SPLITTER = 0x1p27 + 1;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private DecimalConversion() {}

  /** Returns digits / 10^places, correctly rounded; or NaN if it is too near a tie to tell. */
  static double of(long digits, int places) {
    double power = POWERS_OF_TEN[places];
    // With exact operands, the one rounding of the division is the right one.
    return digits < EXACT ? (double) digits / power : corrected(digits, power);
  }

  /** Parses any plain number; {@code comma} is the place of a decimal comma, or −1. */
  static double parse(byte[] bytes, int from, int to, int comma) {
    if (comma < 0) {
      return JavaDoubleParser.parseDouble(bytes, from, to - from);
    }
    byte[] pointed = Arrays.copyOfRange(bytes, from, to);
    pointed[comma - from] = '.';
    return JavaDoubleParser.parseDouble(pointed);
  }

  /** Adds remainder / power to a first quotient, which leaves an error far below 2⁻⁹⁰ of it. */
  private static double corrected(long digits, double power) {
    double rounded = (double) digits;
    double quotient = rounded / power;
    double product = quotient * power;
    double remainder =
        (rounded - product)
            - productError(quotient, power, product)
            + (double) (digits - (long) rounded);
    double correction = remainder / power;
    double margin = quotient * 0x1p-90;
    double above = quotient + (correction + margin);
    return above == quotient + (correction - margin) ? above : Double.NaN;
  }

  /** Dekker's exact a·b − product. Math.fma is very slow on a processor without the instruction. */
  private static double productError(double a, double b, double product) {
    double highA = upperHalf(a);
    double highB = upperHalf(b);
    double lowA = a - highA;
    double lowB = b - highB;
    return ((highA * highB - product) + highA * lowB + lowA * highB) + lowA * lowB;
  }

  private static double upperHalf(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }
}
