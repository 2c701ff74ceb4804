package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.compute.Philox;

/**
 * Makes impact draws a batch at a time. Each quantity has an array of its own over the batch, which
 * is the form of loop that the JIT compiler turns into vector instructions.
 */
final class CpuImpactDraws implements IntConsumer {
  static final int BATCH = 512;

  private final ImpactDistribution distribution;
  private final long seed;
  private final long first;
  private final int count;
  private final double[] impacts;

  private final long[][] words = new long[4][BATCH];
  private final double[][] parameters;
  private final double[][][] multipliers;
  private final double[] zeros = new double[BATCH];
  private final double[] places = new double[BATCH];
  private final double[] sum = new double[BATCH];

  /** NaN for a draw outside the parameter space, and otherwise zero. */
  private final double[] outside = new double[BATCH];

  CpuImpactDraws(
      ImpactDistribution distribution, long seed, long first, int count, double[] impacts) {
    this.distribution = distribution;
    this.seed = seed;
    this.first = first;
    this.count = count;
    this.impacts = impacts;
    parameters = new double[distribution.mean().length][BATCH];
    multipliers = new double[distribution.equations().size()][4][BATCH];
  }

  @Override
  public void accept(int batch) {
    int from = batch * BATCH;
    int length = Math.min(BATCH, count - from);
    for (int group = 0; 4 * group < parameters.length; group++) {
      drawNormals(first + from, group, length);
    }
    correlate(length);
    Arrays.fill(outside, 0);
    for (int g = 0; g < multipliers.length; g++) {
      evaluate(distribution.equations().get(g), length, multipliers[g]);
    }
    for (int j = 0; j < distribution.terms().size(); j++) {
      ImpactDistribution.Term term = distribution.terms().get(j);
      double[][] m = multipliers[term.equation()];
      writeImpact(term, m[0], m[1], length, 2 * j * count + from);
      writeImpact(term, m[2], m[3], length, (2 * j + 1) * count + from);
    }
  }

  private void drawNormals(long index, int group, int length) {
    Philox.generate(seed, Philox.IMPACT_STREAM, index, group, length, words);
    for (int p = 4 * group; p < Math.min(4 * group + 4, parameters.length); p++) {
      NormalQuantile.fill(words[p % 4], length, parameters[p]);
    }
  }

  /** Turns z into mean + factor·z in place, from the last parameter, which no other one needs. */
  private void correlate(int length) {
    int size = parameters.length;
    for (int p = size - 1; p >= 0; p--) {
      double[] factor = distribution.factor();
      double[] target = parameters[p];
      scale(factor[p * size + p], distribution.mean()[p], target, length);
      int q = 0;
      for (; q + 1 < p; q += 2) {
        addTwo(
            factor[p * size + q],
            parameters[q],
            factor[p * size + q + 1],
            parameters[q + 1],
            target,
            length);
      }
      if (q < p) {
        Streams.addMultiple(factor[p * size + q], parameters[q], target, 0, length);
      }
    }
  }

  private static void scale(double factor, double shift, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      x[i] = factor * x[i] + shift;
    }
  }

  private static void addTwo(double a, double[] x, double b, double[] y, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }

  private void evaluate(
      ImpactDistribution.MultiplierTable equation, int length, double[][] functions) {
    double[] cubics = equation.cubics();
    if (equation.lag() == ImpactDistribution.ABSENT) {
      for (int f = 0; f < 4; f++) {
        Arrays.fill(functions[f], cubics[f * 4]);
      }
      return;
    }
    locate(equation, parameters[equation.lag()], length);
    int last = equation.cells() - 1;
    for (int i = 0; i < length; i++) {
      int cell = Math.min((int) places[i], last);
      double t = places[i] - cell;
      functions[0][i] = cubic(cubics, cell * 16, t);
      functions[1][i] = cubic(cubics, cell * 16 + 4, t);
      functions[2][i] = cubic(cubics, cell * 16 + 8, t);
      functions[3][i] = cubic(cubics, cell * 16 + 12, t);
    }
  }

  /** Finds each draw's place in the table. The call to the logarithm has a loop to itself. */
  private void locate(ImpactDistribution.MultiplierTable equation, double[] lags, int length) {
    double lower = equation.lower();
    double upper = equation.upper();
    for (int i = 0; i < length; i++) {
      if (lags[i] > lower && lags[i] < upper) {
        places[i] = Math.log((lags[i] - lower) / (upper - lags[i]));
      } else {
        outside[i] = Double.NaN;
      }
    }
    double start = equation.start();
    double width = equation.width();
    double cells = equation.cells();
    for (int i = 0; i < length; i++) {
      places[i] = Math.max(0, Math.min(cells, (places[i] - start) / width));
    }
  }

  private static double cubic(double[] cubics, int at, double t) {
    return cubics[at] + t * (cubics[at + 1] + t * (cubics[at + 2] + t * cubics[at + 3]));
  }

  private void writeImpact(
      ImpactDistribution.Term term, double[] ofOwn, double[] ofLagged, int length, int to) {
    double[] own = term.own() == ImpactDistribution.ABSENT ? zeros : parameters[term.own()];
    double[] lagged =
        term.lagged() == ImpactDistribution.ABSENT ? zeros : parameters[term.lagged()];
    for (int i = 0; i < length; i++) {
      sum[i] = own[i] * ofOwn[i] + lagged[i] * ofLagged[i] + outside[i];
    }
    System.arraycopy(sum, 0, impacts, to, length);
  }
}
