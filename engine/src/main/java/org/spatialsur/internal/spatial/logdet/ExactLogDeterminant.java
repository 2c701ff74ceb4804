package org.spatialsur.internal.spatial.logdet;

import java.util.Optional;
import org.spatialsur.internal.spatial.operator.BandForm;
import org.spatialsur.internal.spatial.operator.Eigenvalues;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** The log-determinant from eigenvalues or factorisations, and whether it repays its cost. */
public final class ExactLogDeterminant {
  private static final int ALWAYS_EXACT = 5_000;

  /** Beyond this, finding the ordering alone takes longer than the stochastic method. */
  private static final int MOST_ENTRIES_TO_ORDER = 400_000;

  /** The factorisations behind a typical fit: two panels of nodes. */
  private static final double FACTORISATIONS = 30;

  /** The work of a typical stochastic fit, in multiply-adds of a factorisation. */
  private static final double STOCHASTIC_BASE = 3e8;

  private static final double STOCHASTIC_PER_ENTRY = 300;

  private static final SpatialOperator.Derivation<LogDeterminant> DERIVATION =
      new SpatialOperator.Derivation<>(ExactLogDeterminant::derive);

  private ExactLogDeterminant() {}

  /** Returns the function, which all users of the operator share. */
  public static LogDeterminant of(SpatialOperator w) {
    return w.remembered(DERIVATION);
  }

  private static LogDeterminant derive(SpatialOperator w) {
    Optional<Eigenvalues> all = w.cheapEigenvalues();
    return new LogDeterminant(
        w.range(),
        all.isPresent()
            ? all.get()::logDeterminant
            : new InterpolatedCurve(
                w.range(),
                w.matrix().isDense()
                    ? new BandForm(w)::logDeterminants
                    : w.factorizer()::logDeterminants));
  }

  /** Whether it is predicted to cost less than a stochastic one. */
  public static boolean isCheaper(SpatialOperator operator) {
    int entries = operator.matrix().entries();
    return operator.size() <= ALWAYS_EXACT
        || operator.matrix().isDense()
        || (entries <= MOST_ENTRIES_TO_ORDER
            && FACTORISATIONS * operator.factorizer().work()
                <= STOCHASTIC_BASE + STOCHASTIC_PER_ENTRY * entries);
  }
}
