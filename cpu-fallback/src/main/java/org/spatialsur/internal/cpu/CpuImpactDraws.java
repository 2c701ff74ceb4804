package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.PhiloxBatch;

/**
 * Makes impact draws a batch at a time. Each quantity has an array of its own over the batch, which
 * is the form of loop that the JIT compiler turns into vector instructions.
 */
final class CpuImpactDraws implements IntConsumer {
  static final int BATCH = 1024;

  private final ImpactDistribution distribution;
  private final long seed;
  private final long first;
  private final int count;
  private final double[] impacts;

  private final int[][] words = new int[4][BATCH];
  private final double[][] parameters;
  private final DrawnMultipliers[] multipliers;
  private final double[] zeros = new double[BATCH];
  private final int[] terms = new int[4];
  private final double[] factors = new double[4];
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
    multipliers = new DrawnMultipliers[distribution.equations().size()];
    Arrays.setAll(multipliers, g -> new DrawnMultipliers(distribution, g, BATCH));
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
    for (DrawnMultipliers equation : multipliers) {
      equation.evaluate(parameters, length, outside);
    }
    for (int j = 0; j < distribution.terms().size(); j++) {
      ImpactDistribution.Term term = distribution.terms().get(j);
      DrawnMultipliers m = multipliers[term.equation()];
      writeImpact(term, m.function(0), m.function(1), length, 2 * j * count + from);
      writeImpact(term, m.function(2), m.function(3), length, (2 * j + 1) * count + from);
    }
  }

  private void drawNormals(long index, int group, int length) {
    PhiloxBatch.generate(seed, Philox.IMPACT_STREAM, index, group, length, words);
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
      for (int q = 0; q < p; q += 4) {
        addFour(factor, p, q, length);
      }
    }
  }

  private static void scale(double factor, double shift, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      x[i] = factor * x[i] + shift;
    }
  }

  /** Adds the terms of z[q] to z[q + 3]. Those from the diagonal on are zero times z[0]. */
  private void addFour(double[] factor, int p, int q, int length) {
    for (int k = 0; k < terms.length; k++) {
      terms[k] = q + k < p ? q + k : 0;
      factors[k] = q + k < p ? factor[p * parameters.length + q + k] : 0;
    }
    Streams.addFour(factors, terms, 0, parameters, parameters[p], length);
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
