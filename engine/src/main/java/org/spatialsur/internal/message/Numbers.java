package org.spatialsur.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints numbers in messages. */
public final class Numbers {
  private Numbers() {}

  /** Returns four significant digits. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
