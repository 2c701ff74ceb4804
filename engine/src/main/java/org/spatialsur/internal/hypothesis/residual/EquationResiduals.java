package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/**
 * One equation's residuals, as a field over the working cells. Given the fit's spatial parameters
 * and the coefficients that least squares cannot estimate, the equation is a linear regression, and
 * these are its residuals.
 */
final class EquationResiduals {
  private final ResidualSource source;
  private final int equation;
  private final Annihilator annihilator;
  private final double[] values;

  EquationResiduals(ResidualSource source, int equation) {
    this.source = source;
    this.equation = equation;
    annihilator = new Annihilator(source.within(), source.freeColumns(equation));
    double[] innovations = source.innovations(equation);
    values = annihilator.apply(innovations);
    if (Vectors.norm(values) <= Annihilator.NEGLIGIBLE * Vectors.norm(innovations)) {
      Arrays.fill(values, 0); // Rounding error must not pass for residuals.
    }
  }

  double[] values() {
    return values;
  }

  Annihilator annihilator() {
    return annihilator;
  }

  WithinProjection within() {
    return annihilator.within();
  }

  /** Returns the exogenous regressors as the data have them. */
  Stream<double[]> regressors() {
    return source.regressors(equation);
  }

  /** Returns the cells whose residuals the effects leave free. */
  int[] informativeCells() {
    double[] kept = within().kept();
    return IntStream.range(0, kept.length)
        .filter(i -> kept[i] > WithinProjection.LEAST_KEPT)
        .toArray();
  }

  /**
   * Returns those cells' residuals, scaled back to the variance that the effects took from them.
   */
  double[] standardised(int[] cells) {
    double[] kept = within().kept();
    return Arrays.stream(cells).mapToDouble(i -> values[i] / Math.sqrt(kept[i])).toArray();
  }

  /**
   * Returns the c for which a statistic less {@code c'ê} does not move, to first order, with the
   * estimates of the lag and the endogenous regressors' coefficients (Neyman, 1959). For their
   * columns Z and instruments H it is {@code H(Z'H)⁻¹Z'·gradient}; zero if there are none, and
   * nothing if the instruments do not identify them.
   *
   * @param gradient the statistic's derivatives in the residuals
   */
  Optional<double[]> correction(double[] gradient) {
    double[] correction = new double[values.length];
    List<double[]> columns = source.endogenousColumns(equation).map(annihilator::apply).toList();
    if (columns.isEmpty()) {
      return Optional.of(correction);
    }
    Span instruments = new Span();
    source
        .instruments(equation)
        .forEachOrdered(
            h -> instruments.add(annihilator.apply(h), Annihilator.NEGLIGIBLE * Vectors.norm(h)));
    Span fitted = new Span();
    for (double[] z : columns) {
      double[] projection = Vectors.plus(z, -1, instruments.split(z).residual());
      if (!fitted.add(projection, Annihilator.NEGLIGIBLE * Vectors.norm(z))) {
        return Optional.empty();
      }
    }
    // With H the projections, Z'H = H'H, whose inverse root the span's origins are.
    double[] slopes = columns.stream().mapToDouble(z -> Vectors.dot(z, gradient)).toArray();
    for (int j = 0; j < fitted.size(); j++) {
      Vectors.add(correction, Vectors.dot(fitted.origin(j), slopes), fitted.basis().get(j));
    }
    return Optional.of(correction);
  }
}
