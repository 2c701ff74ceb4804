package org.spatialsur.internal.recentred;

import java.util.Optional;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.Eigenvalues;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;

/** A quadrature over one W's spectrum, which a job's models share and improve. */
final class SpectrumSample {
  /** Up to this size, an exact fit takes all the eigenvalues. */
  private static final int EXACT_UNITS = 1_500;

  private static final int MOST_DEGREE = 1_200;

  /**
   * Probes times degree times W's entries beyond which the error is reported instead of lowered.
   */
  private static final double MOST_WORK = 1e11;

  private static final int MOST_PROBES = 4_096;

  private final ResidentOperator w;
  private final long seed;
  private int degree = 20;
  private int probes = 16;
  private Eigenmeasure measure;

  SpectrumSample(ResidentOperator w, Settings settings) {
    this.w = w;
    seed = settings.seed();
    measure =
        exact(w.operator(), settings)
            .orElseGet(() -> Eigenmeasure.fromMoments(w, degree, probes, seed));
  }

  private static Optional<Eigenmeasure> exact(SpatialOperator operator, Settings settings) {
    if (operator.matrix().entries() == 0) {
      // A fit that reads no weights has a W of zeros, whose spectrum is too narrow for a series.
      return Optional.of(Eigenmeasure.ofAtoms(new double[] {0}, new double[] {operator.size()}));
    }
    Optional<Eigenvalues> all =
        switch (settings.logDet()) {
          case EXACT -> operator.size() <= EXACT_UNITS ? operator.eigenvalues() : Optional.empty();
          case AUTO -> operator.cheapEigenvalues();
          case STOCHASTIC -> Optional.empty();
        };
    return all.map(Eigenmeasure::of);
  }

  SpatialOperator operator() {
    return w.operator();
  }

  Eigenmeasure measure() {
    return measure;
  }

  /**
   * Improves it, given by what factors the errors of its degree and of its probes are too large.
   *
   * @return false if it is good enough, or as good as it can be
   */
  boolean improve(double truncation, double noise) {
    int higher =
        truncation <= 1
            ? degree
            : Math.min(MOST_DEGREE, truncation > 100 ? 2 * degree : degree + degree / 2);
    double affordable = Math.min(MOST_PROBES, MOST_WORK / higher / w.operator().matrix().entries());
    // More probes also buy more exact orders, so the error falls faster than their root.
    int more =
        noise <= 1
            ? probes
            : (int)
                Math.max(probes, Math.min(affordable, probes * Math.max(2, Math.min(8, noise))));
    if (higher == degree && more == probes) {
      return false;
    }
    degree = higher;
    probes = more;
    measure = Eigenmeasure.fromMoments(w, degree, probes, seed);
    return true;
  }
}
