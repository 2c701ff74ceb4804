package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.Effects;

/**
 * Which elements of the covariances are free.
 *
 * @param diagonal whether only the variances are
 * @param effects whether those of the random effects' Ω_μ are, beside those of Σ
 */
public record SigmaSpace(boolean diagonal, boolean effects) {
  /** Returns those that a likelihood estimates. */
  public static SigmaSpace of(ConcentratedLikelihood likelihood) {
    return new SigmaSpace(likelihood.diagonal(), likelihood.effects() == Effects.RANDOM);
  }

  /** As {@code equals}, whose linking at first use would slow every short command. */
  public boolean isSame(SigmaSpace other) {
    return diagonal == other.diagonal && effects == other.effects;
  }

  /** Returns how many are free. */
  public int dimension(int equations) {
    return (effects ? 2 : 1) * (diagonal ? equations : equations * (equations + 1) / 2);
  }

  /** Returns the elements of Σ, and then any of Ω_μ, whether or not they are off the diagonal. */
  public List<SigmaElement> elements(int equations) {
    List<SigmaElement> elements = new ArrayList<>(SigmaElement.all(false, equations));
    if (effects) {
      elements.addAll(SigmaElement.all(true, equations));
    }
    return elements;
  }

  /** Tells whether an element in a row and column is free. */
  public boolean has(int row, int column) {
    return !diagonal || row == column;
  }
}
