package org.spatialsur.internal.spatial.logdet;

import java.util.Optional;
import org.spatialsur.internal.spatial.operator.BandForm;
import org.spatialsur.internal.spatial.operator.Eigenvalues;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** The log-determinant from eigenvalues or factorisations. */
public final class ExactLogDeterminant {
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
}
