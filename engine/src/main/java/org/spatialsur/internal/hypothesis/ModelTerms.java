package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.internal.model.Specification;

/** Which of a spatial lag, spatial errors and random effects a model has, or a test would add. */
public record ModelTerms(boolean lag, boolean error, boolean effects) {
  public static final ModelTerms LAG = new ModelTerms(true, false, false);
  public static final ModelTerms ERROR = new ModelTerms(false, true, false);
  public static final ModelTerms LAG_AND_ERROR = new ModelTerms(true, true, false);

  static ModelTerms of(Specification spec) {
    return new ModelTerms(spec.lag(), spec.error(), spec.effects() == Effects.RANDOM);
  }

  /** Tells whether it has none of the three. */
  public boolean isEmpty() {
    return !lag && !error && !effects;
  }

  /** Tells whether the two have a term in common. */
  public boolean overlaps(ModelTerms other) {
    return (lag && other.lag) || (error && other.error) || (effects && other.effects);
  }

  boolean isSpatial() {
    return lag || error;
  }

  /** Returns the terms' part of a test's name. */
  String name() {
    return String.join("-", pick("lag", "error", "effects"));
  }

  /** Returns their part of a hypothesis, each after the prefix. */
  String words(String prefix) {
    return String.join(
        " and ",
        pick(prefix + "spatial lag", prefix + "spatial errors", prefix + "random effects"));
  }

  private List<String> pick(String ofLag, String ofError, String ofEffects) {
    return Stream.of(lag ? ofLag : "", error ? ofError : "", effects ? ofEffects : "")
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
