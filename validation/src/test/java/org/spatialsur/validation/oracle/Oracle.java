package org.spatialsur.validation.oracle;

import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Effects;

/**
 * The Gaussian distribution of all outcomes stacked, written from the model's definition with
 * explicit Kronecker products, and differentiated numerically. It knows nothing of strata,
 * log-determinants of W or trace formulae, so it shares no algebra with the engine.
 */
final class Oracle extends Gaussian {
  private final Sample sample;
  private final int equations;
  private final SimpleMatrix overUnits;
  private final SimpleMatrix overPeriods;

  /** Keeps every period, or under fixed effects the contrasts that are free of the effects. */
  private final SimpleMatrix kept;

  private final SimpleMatrix outcomes;

  Oracle(Sample sample) {
    this(sample, sample.scenario().effects == Effects.FIXED);
  }

  Oracle(Sample sample, boolean contrastsOnly) {
    this.sample = sample;
    Scenario scenario = sample.scenario();
    equations = scenario.equations;
    overUnits = SimpleMatrix.identity(scenario.units);
    overPeriods = SimpleMatrix.identity(scenario.periods);
    kept = contrastsOnly ? Dense.deviations(scenario.periods) : overPeriods;
    outcomes =
        Dense.stacked(equations, g -> kept.kron(overUnits).mult(Dense.vec(sample.outcome(g))));
  }

  @Override
  SimpleMatrix outcomes() {
    return outcomes;
  }

  @Override
  SimpleMatrix mean(Values values) {
    return Dense.stacked(
        equations,
        g -> kept.kron(multiplier(g, values)).mult(Dense.vec(sample.systematic(g, values))));
  }

  @Override
  SimpleMatrix covariance(Values values) {
    int periods = overPeriods.getNumRows();
    SimpleMatrix ofInnovations =
        values
            .matrix(Values.SIGMA, equations)
            .kron(overPeriods)
            .plus(
                values.matrix(Values.EFFECTS, equations).kron(SimpleMatrix.ones(periods, periods)))
            .kron(overUnits);
    SimpleMatrix toOutcomes =
        Dense.blockDiagonal(
            equations, g -> kept.kron(multiplier(g, values).mult(sample.colouring(g, values))));
    return toOutcomes.mult(ofInnovations).mult(toOutcomes.transpose());
  }

  private SimpleMatrix multiplier(int g, Values values) {
    return sample.lagMap(g).filter(values.lag(g)).invert();
  }
}
