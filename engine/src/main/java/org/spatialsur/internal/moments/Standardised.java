package org.spatialsur.internal.moments;

/** A variable's mean and scale. Cross-products are taken of {@code (x − mean) / scale}. */
record Standardised(double mean, double scale) {
  static Standardised of(double[] values) {
    // Differences from one value keep a large common offset out of the sums.
    double origin = values[0];
    double sum = 0;
    double spread = 0;
    for (double value : values) {
      sum += value - origin;
      spread += Math.abs(value - origin);
    }
    return new Standardised(origin + sum / values.length, spread == 0 ? 1 : spread / values.length);
  }
}
