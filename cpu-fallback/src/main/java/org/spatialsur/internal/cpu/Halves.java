package org.spatialsur.internal.cpu;

/**
 * Turns integers into doubles by their bits. The usual instruction waits for the old value of its
 * register, which chains each pass of a loop to the one before it.
 */
final class Halves {
  /** The last bit of this number is worth a half. */
  private static final double BASE = 0x1.8p51;

  private static final long BASE_BITS = Double.doubleToRawLongBits(BASE);

  private Halves() {}

  /** Returns half of a count that is smaller in size than 2^51. */
  static double of(long count) {
    return Double.longBitsToDouble(BASE_BITS + count) - BASE;
  }
}
