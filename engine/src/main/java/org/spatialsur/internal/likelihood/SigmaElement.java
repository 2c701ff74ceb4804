package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.internal.moments.Stratum;

/**
 * One free element of a covariance matrix, with {@code row ≥ column}.
 *
 * @param ofEffects whether it belongs to the random effects' Ω_μ, or else to the innovations' Σ
 */
public record SigmaElement(boolean ofEffects, int row, int column) {
  /** Returns the elements of one matrix. */
  public static List<SigmaElement> all(boolean ofEffects, int equations) {
    List<SigmaElement> elements = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      for (int h = 0; h <= g; h++) {
        elements.add(new SigmaElement(ofEffects, g, h));
      }
    }
    return elements;
  }

  /** Returns {@code ∂Σ_s/∂element} as a multiple of {@code e_row·e_column' + e_column·e_row'}. */
  double weight(Stratum stratum, int periods) {
    double share = row == column ? 0.5 : 1;
    return !ofEffects ? share : stratum.between() ? share * periods : 0;
  }
}
