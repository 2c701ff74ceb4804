package org.spatialsur.internal.hypothesis.residual;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/** One equation's least-squares residual maker M, which removes the effects and the regressors. */
final class Annihilator {
  /** The share of a column's length below which it only repeats the others. */
  static final double NEGLIGIBLE = 1e-10;

  private final WithinProjection within;
  private final Span span = new Span();

  Annihilator(WithinProjection within, Stream<double[]> columns) {
    this.within = within;
    columns.forEachOrdered(x -> span.add(within.apply(x), NEGLIGIBLE * Vectors.norm(x)));
  }

  WithinProjection within() {
    return within;
  }

  /** Returns an orthonormal basis of the regressors less their effects. */
  List<double[]> basis() {
    return span.basis();
  }

  /** Returns M·x. */
  double[] apply(double[] x) {
    return withoutRegressors(within.apply(x));
  }

  private double[] withoutRegressors(double[] x) {
    double[] rest = x.clone();
    basis().forEach(v -> Vectors.add(rest, -Vectors.dot(v, rest), v));
    return rest;
  }

  /** Returns tr M. */
  double degreesOfFreedom() {
    return within.effects().cells().size() - within.effects().rank().value() - span.size();
  }

  /** Returns the diagonal of M. */
  double[] kept() {
    double[] diagonal = within.kept().clone();
    for (double[] v : basis()) {
      for (int cell = 0; cell < diagonal.length; cell++) {
        diagonal[cell] -= v[cell] * v[cell];
      }
    }
    return diagonal;
  }

  FormMoments moments(CellForm form) {
    return within
        .moments(form)
        .without(basis().stream(), form, within::apply, this::withoutRegressors);
  }
}
