package org.spatialsur.internal.cpu;

/** Multiply-adds that are fused where the processor can, and plain where Java would emulate it. */
final class Fused {
  private static final long MARKED_NAN = 0x7FF8_0000_0000_0001L;

  /**
   * The instruction passes a NaN's payload on. The emulation, which is hundreds of times slower,
   * returns the canonical NaN. So the choice depends on the machine, and never on a timing.
   */
  static final boolean IN_HARDWARE =
      Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(MARKED_NAN), 1, 1)) == MARKED_NAN;

  private Fused() {}

  /** Returns {@code a·b + c}. */
  static double multiplyAdd(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }
}
