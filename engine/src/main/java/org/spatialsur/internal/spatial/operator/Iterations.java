package org.spatialsur.internal.spatial.operator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.spatialsur.internal.compute.Recurrence;

/**
 * The recurrences that may solve with {@code I − cW}. A real spectrum has one that is sure to. For
 * a complex one there are several attempts, from the shortest to the surest, and each needs a
 * check.
 *
 * <p>Near a bound, Chebyshev iteration on an ellipse slows down in proportion to its height. But
 * the complex eigenvalues of neighbours lie well inside the unit disc, where plain steps {@code v ←
 * cWv + b} shrink the error quickly. So the first attempts use a nearly flat ellipse, and plain
 * steps make up for what it leaves out.
 */
final class Iterations {
  private static final double[] FLAT_ASPECTS = {0.04, 0.15};

  /** The flat ellipses, a large map's guess, and {@link Ellipse#candidates}. */
  static final int ATTEMPTS = FLAT_ASPECTS.length + 4;

  /** Plain steps for each step on a flat ellipse. */
  private static final double DAMPING = 0.3;

  /** In more steps than these, the error outside a flat ellipse could swamp the digits inside. */
  private static final int CYCLE = 100;

  /** A flat attempt is worth its risk if it takes less than this share of the steps. */
  private static final double SAVING = 0.7;

  private static final int FEWEST_STEPS_TO_SAVE = 30;

  /** An asymmetric W's error may grow for a while before it falls. */
  private static final double ASYMMETRY_MARGIN = 0.03;

  /** Up to this many products, sharper bounds would cost a large map more than they save. */
  private static final int FEW_PRODUCTS = 100;

  private Iterations() {}

  /**
   * A recurrence to try.
   *
   * @param residual the relative residual that confirms its solution
   */
  record Attempt(Recurrence recurrence, double residual) {}

  /** Returns the recurrence for a real spectrum and this many vectors, unless it is too long. */
  static Optional<Recurrence> sure(
      SpatialOperator w, double c, double tolerance, long vectors, int mostSteps) {
    Ellipse wide = Ellipse.widestLine(w);
    boolean brief = PatchEllipse.suits(w) && wide.stepsFor(c, tolerance) * vectors <= FEW_PRODUCTS;
    return plain(brief ? wide : Ellipse.candidates(w).get(0), c, tolerance, mostSteps);
  }

  /** Returns an attempt for a complex spectrum, unless it is too long or has nothing to offer. */
  static Optional<Attempt> attempt(
      SpatialOperator w, int number, double c, double tolerance, int mostSteps) {
    if (number < FLAT_ASPECTS.length) {
      Ellipse usual = PatchEllipse.of(w).orElseGet(() -> Ellipse.candidates(w).get(0));
      long steps = usual.stepsFor(c, ASYMMETRY_MARGIN * tolerance);
      return steps < FEWEST_STEPS_TO_SAVE
          ? Optional.empty()
          : damped(
              usual.withAspect(FLAT_ASPECTS[number]),
              c,
              tolerance,
              Math.min(mostSteps, SAVING * steps));
    }
    int candidate = number - FLAT_ASPECTS.length - 1;
    return (candidate < 0 ? PatchEllipse.of(w) : Optional.of(Ellipse.candidates(w).get(candidate)))
        .flatMap(ellipse -> plain(ellipse, c, ASYMMETRY_MARGIN * tolerance, mostSteps))
        .map(recurrence -> new Attempt(recurrence, 10 * tolerance));
  }

  private static Optional<Recurrence> plain(
      Ellipse ellipse, double c, double tolerance, int mostSteps) {
    long steps = ellipse.stepsFor(c, tolerance);
    return steps > mostSteps ? Optional.empty() : Optional.of(ellipse.iteration(c, (int) steps));
  }

  private static Optional<Attempt> damped(
      Ellipse flat, double c, double tolerance, double mostSteps) {
    long cycles = (flat.stepsFor(c, tolerance / 2) + CYCLE - 1) / CYCLE;
    long length = flat.stepsFor(c, Math.pow(tolerance / 2, 1.0 / cycles));
    if ((1 + DAMPING) * cycles * length > mostSteps) {
      return Optional.empty();
    }
    List<Recurrence.Step> damping =
        Collections.nCopies((int) Math.ceil(DAMPING * length / 2), new Recurrence.Step(c, 0, 0, 1));
    List<Recurrence.Step> steps = new ArrayList<>();
    for (long cycle = 0; cycle < cycles; cycle++) {
      steps.addAll(damping);
      steps.addAll(flat.iteration(c, (int) length).steps());
      steps.addAll(damping);
    }
    return Optional.of(new Attempt(new Recurrence(steps), tolerance));
  }
}
