package org.spatialsur.internal.cpu;

import java.util.Arrays;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.compute.ImpactDistribution.MultiplierTable;

/** One equation's four multipliers at each of a batch of drawn lags. */
final class DrawnMultipliers {
  /** Up to here, the series of artanh to the power 15 is exact to rounding. */
  private static final double LARGEST_IN_SERIES = 0.1;

  private final MultiplierTable table;
  private final double[] mean;
  private final boolean hasLaggedTerms;
  private final double[][] functions;
  private final double[] ratios;
  private final double[] places;

  DrawnMultipliers(ImpactDistribution distribution, int equation, int batch) {
    table = distribution.equations().get(equation);
    mean = distribution.mean();
    hasLaggedTerms =
        distribution.terms().stream()
            .anyMatch(t -> t.equation() == equation && t.lagged() != ImpactDistribution.ABSENT);
    functions = new double[4][batch];
    ratios = new double[batch];
    places = new double[batch];
    for (int f = 0; table.lag() == ImpactDistribution.ABSENT && f < 4; f++) {
      Arrays.fill(functions[f], table.cubics()[f * 4]);
    }
  }

  /** Returns a multiplier's values in the latest batch. Those that no term needs are zero. */
  double[] function(int f) {
    return functions[f];
  }

  /** Evaluates a batch, and writes NaN to {@code outside} for draws beyond the parameter space. */
  void evaluate(double[][] parameters, int length, double[] outside) {
    if (table.lag() != ImpactDistribution.ABSENT) {
      locate(parameters[table.lag()], length, outside);
      evaluatePair(0, length);
      if (hasLaggedTerms) {
        evaluatePair(1, length);
      }
    }
  }

  /**
   * Finds each draw's place in the table. The logarithm of the odds r differs from that of the
   * mean's r₀ by 2·artanh u, with u = (r − r₀)/(r + r₀). Most draws have a small u, and its series
   * is vectorised.
   */
  private void locate(double[] lags, int length, double[] outside) {
    double lower = table.lower();
    double upper = table.upper();
    double centre = mean[table.lag()];
    double odds = (centre - lower) / (upper - centre);
    relate(lags, centre > lower && centre < upper ? centre : Double.NaN, length);
    sumSeries((Math.log(odds) - table.start()) / table.width(), 2 / table.width(), length);
    double end = table.cells();
    for (int i = 0; i < length; i++) {
      if (!(Math.abs(ratios[i]) <= LARGEST_IN_SERIES && places[i] >= 0 && places[i] < end)) {
        boolean inside = lags[i] > lower && lags[i] < upper;
        double logOdds = inside ? Math.log((lags[i] - lower) / (upper - lags[i])) : 0;
        places[i] =
            Math.max(0, Math.min(Math.nextDown(end), (logOdds - table.start()) / table.width()));
        outside[i] += inside ? 0 : Double.NaN;
      }
    }
  }

  private void relate(double[] lags, double centre, int length) {
    double below = centre - table.lower();
    double above = table.upper() - centre;
    double base = 2 * below * above / (below + above);
    double slope = (above - below) / (below + above);
    double[] u = ratios;
    for (int i = 0; i < length; i++) {
      double distance = lags[i] - centre;
      u[i] = distance / (base + slope * distance);
    }
  }

  private void sumSeries(double origin, double scale, int length) {
    double[] u = ratios;
    double[] sum = places;
    for (int i = 0; i < length; i++) {
      double v = u[i] * u[i];
      sum[i] = 1.0 / 7 + v * (1.0 / 9 + v * (1.0 / 11 + v * (1.0 / 13 + v * (1.0 / 15))));
    }
    for (int i = 0; i < length; i++) {
      double v = u[i] * u[i];
      sum[i] = origin + scale * u[i] * (1 + v * (1.0 / 3 + v * (1.0 / 5 + v * sum[i])));
    }
  }

  /** Evaluates a direct multiplier, and the total one that goes with it. */
  private void evaluatePair(int f, int length) {
    double[] cubics = table.cubics();
    double[] direct = functions[f];
    double[] total = functions[f + 2];
    double[] x = places;
    for (int i = 0; i < length; i++) {
      int cell = (int) x[i];
      double t = x[i] - Halves.of(2L * cell);
      int at = cell * 16 + 4 * f;
      double first = cubics[at];
      double last = cubics[at + 11];
      direct[i] = first + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
      total[i] = cubics[at + 8] + t * (cubics[at + 9] + t * (cubics[at + 10] + t * last));
    }
  }
}
