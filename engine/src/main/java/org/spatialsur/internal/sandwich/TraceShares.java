package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.recentred.Kernels;
import org.spatialsur.internal.recentred.Trial;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Each unit's share of {@code tr M·K_a}, which is the trace of its own block of {@code M·K_a·M}.
 * Two independent sets of signs estimate it twice.
 *
 * @param values for each kernel and unit, the mean of the two estimates
 * @param noise half their difference, which is distributed as the error of that mean
 */
record TraceShares(double[][] values, double[][] noise, double error) implements Probing.Probed {
  /**
   * Computes them.
   *
   * @param response how the kernels' parameters answer their scores: their block of J⁻¹
   */
  static TraceShares of(FittedCells fit, Probing probing, DMatrixRMaj response) {
    ProbedRows rows = ProbedRows.of(fit);
    return probing.settle(
        rows.size(),
        rows.size(),
        fit.effects().cells().periods(),
        count -> rows.probes(probing, count, fit.work().settings().seed()),
        (probes, trial) -> combined(bySet(fit.kernels(), rows, probes, trial), response));
  }

  /** Returns the sum over the units of the products of their errors. */
  DMatrixRMaj noiseProducts() {
    return products(noise);
  }

  private static DMatrixRMaj products(double[][] byKernel) {
    return Symmetric.of(byKernel.length, (a, b) -> Vectors.dot(byKernel[a], byKernel[b]));
  }

  /**
   * Probes each equation in turn. Unless M mixes the equations, a kernel has its trace in its own.
   */
  private static Estimates bySet(Kernels kernels, ProbedRows rows, SignProbes probes, Trial trial) {
    int equations = kernels.layout().equations();
    double[][][] shares = new double[probes.sets()][kernels.firstOfSigma()][rows.units()];
    Progress.forEach(
        "Robust covariance, within units",
        probes.batches(rows.size()),
        batch -> {
          double[] values = batch.values();
          for (int g = 0; g < equations; g++) {
            IntFunction<Field> images =
                kernels.times(
                    trial, rows.projected(trial, Field.only(equations, g, batch.width(), values)));
            for (int k = 0; k < kernels.firstOfSigma(); k++) {
              if (!trial.projection().isOrdinary()
                  || kernels.layout().equation(kernels.unknown(k)) == g) {
                read(rows, batch, rows.projected(trial, images.apply(k)).part(g), shares, k);
              }
            }
          }
        });
    return new Estimates(shares[0], shares[shares.length - 1]);
  }

  private record Estimates(double[][] first, double[][] second) {}

  private static void read(
      ProbedRows rows, SignProbes.Batch batch, double[] image, double[][][] shares, int k) {
    for (int set = 0; set < shares.length && image.length > 0; set++) {
      double[] signs = batch.probes().signs().get(set);
      for (int row = 0; row < signs.length; row++) {
        int column = batch.column(row);
        if (column >= 0) {
          shares[set][k][rows.unit(row)] +=
              rows.copies() * signs[row] * image[row * batch.width() + column + set];
        }
      }
    }
  }

  private static TraceShares combined(Estimates estimates, DMatrixRMaj response) {
    int size = estimates.first.length;
    double[][] noise = new double[size][];
    double[][] values = new double[size][];
    Arrays.setAll(
        noise, k -> Vectors.times(0.5, Vectors.plus(estimates.first[k], -1, estimates.second[k])));
    Arrays.setAll(values, k -> Vectors.plus(estimates.second[k], 1, noise[k]));
    return new TraceShares(values, noise, error(noise, response));
  }

  /**
   * An error δ_i moves a variance {@code Σ s_i²} by {@code 2·Σ s_i·δ_i}, and does not depend on the
   * data. So it moves a standard error by the root mean square of δ over the score's own deviation.
   */
  private static double error(double[][] noise, DMatrixRMaj response) {
    DMatrixRMaj moved = Symmetric.sandwich(response, products(noise));
    return IntStream.range(0, noise.length)
        .filter(k -> response.get(k, k) > 0)
        .mapToDouble(
            k -> Math.sqrt(2 * Math.abs(moved.get(k, k)) / noise[k].length / response.get(k, k)))
        .max()
        .orElse(0);
  }
}
