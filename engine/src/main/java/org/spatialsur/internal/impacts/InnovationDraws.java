package org.spatialsur.internal.impacts;

import org.spatialsur.internal.compute.Resampler;
import org.spatialsur.internal.stats.Field;

/**
 * The innovations of a bootstrap's samples.
 *
 * @param residuals the table that is drawn from. The cells of a row lie side by side, and are drawn
 *     together
 */
record InnovationDraws(Resampler resampler, Field residuals) {
  /** Returns the number of cells that are drawn together. */
  int together() {
    return residuals.part(0).length / resampler.choices();
  }

  /** Returns some draws side by side, from draw {@code first} on. */
  Field draws(int first, int width) {
    int rows = resampler.rows();
    int together = together();
    int[] picks = resampler.picks(first, width);
    return Field.of(
        residuals.parts().size(),
        width,
        g -> {
          double[] part = residuals.part(g);
          double[] drawn = new double[rows * together * width];
          for (int row = 0, at = 0; row < rows; row++) {
            for (int t = 0; t < together; t++) {
              for (int r = 0; r < width; r++) {
                drawn[at++] = part[picks[row * width + r] * together + t];
              }
            }
          }
          return drawn;
        });
  }
}
