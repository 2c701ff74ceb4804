package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SERIAL_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.stats.Vectors;

/**
 * The innovations of one data set. Independent draws are made correlated within zones, then over
 * time, and are then given their unequal variances. No step changes the average variance.
 */
final class DrawnInnovations {
  private final DataGeneratingProcess process;
  private final ErrorDistribution distribution;
  private final int periods;
  private final double[] periodVariances;
  private final double[][] values;

  /** For each equation and cell; none for equal variances. */
  private final List<double[]> spreads = new ArrayList<>();

  /** Takes each equation's regressors, without any part that depends on the innovations. */
  DrawnInnovations(
      DataGeneratingProcess process,
      List<List<double[]>> regressors,
      Function<Purpose, Draws> draws) {
    this.process = process;
    distribution = process.options().get(ERROR_DISTRIBUTION);
    periods = process.design().periods().size();
    periodVariances = distribution.periodVariances(periods, draws.apply(Purpose.PERIOD_VARIANCES));
    values = independent(process.design().units(), draws.apply(Purpose.ERRORS));
    correlateWithinZones(draws.apply(Purpose.ZONE_ERRORS));
    correlateOverTime(process.options().get(SERIAL_CORRELATION));
    scale(process.options().get(VARIANCE_BY), regressors);
  }

  /** Returns one equation's. */
  double[] of(int equation) {
    return values[equation];
  }

  /** Returns the factor on Σ in each period. */
  double[] periodVariances() {
    return periodVariances;
  }

  /**
   * Returns the inverse of the factor on the first equation's variance in each cell; none if all
   * are 1.
   */
  double[] precisions() {
    return spreads.isEmpty()
        ? new double[0]
        : Arrays.stream(spreads.get(0)).map(spread -> 1 / (spread * spread)).toArray();
  }

  /** Returns their true covariance, averaged over the cells of the sample. */
  double[][] covariance(DrawnPanel panel) {
    double[] factors =
        panel.isBuiltByPeriod()
            ? new double[] {panel.meanOverSample(cell -> periodVariances[cell % periods])}
            : periodVariances;
    double[][] covariance = distribution.covariance(process.truth().sigma(), factors);
    for (int g = 0; g < spreads.size(); g++) {
      for (int h = 0; h < spreads.size(); h++) {
        covariance[g][h] *= meanProduct(spreads.get(g), spreads.get(h), panel);
      }
    }
    return covariance;
  }

  private double meanProduct(double[] one, double[] other, DrawnPanel panel) {
    return panel.meanOverSample(cell -> periodVariances[cell % periods] * one[cell] * other[cell])
        / panel.meanOverSample(cell -> periodVariances[cell % periods]);
  }

  private double[][] independent(int rows, Draws draws) {
    return distribution.draw(process.truth().sigma(), rows, periodVariances, draws);
  }

  private void correlateWithinZones(Draws draws) {
    Zones zones = process.zones();
    if (zones.correlation() > 0) {
      double[][] shared = independent(zones.count(), draws);
      IntStream.range(0, values.length).forEach(g -> zones.mix(values[g], shared[g]));
    }
  }

  /** A first-order autoregression that keeps each period's variance. */
  private void correlateOverTime(double correlation) {
    double fresh = Math.sqrt(1 - correlation * correlation);
    for (double[] own : values) {
      for (int cell = 0; correlation != 0 && cell < own.length; cell++) {
        int t = cell % periods;
        if (t > 0) {
          double growth = Math.sqrt(periodVariances[t] / periodVariances[t - 1]);
          own[cell] = correlation * growth * own[cell - 1] + fresh * own[cell];
        }
      }
    }
  }

  private void scale(VariancePattern pattern, List<List<double[]>> regressors) {
    for (int g = 0; !pattern.isEqual() && g < values.length; g++) {
      spreads.add(
          pattern.spreads(regressors.get(g), process.design().lagWeights().get(g), periods));
      values[g] = Vectors.product(values[g], spreads.get(g));
    }
  }
}
