package org.spatialsur.internal.likelihood;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.traces.SpatialKernel;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * What the kernels' traces lose when the periods' means are removed. With P the projection on those
 * means, every K maps P's range to itself, and multiplies it by one eigenvalue.
 *
 * @param transposed {@code tr K_a'·P·K_b}
 */
record RemovedMeans(int count, double[] eigenvalues, DMatrixRMaj transposed) {
  private static final double TOLERANCE = 1e-9;

  /** On a large map these terms are a vanishing share of the traces. */
  private static final double LARGE_TOLERANCE = 1e-2;

  private static final int LARGE_MAP = 20_000;

  static RemovedMeans of(OpenEngine device, Stratum stratum, List<SpatialKernel> kernels) {
    Dummies groups = stratum.centredBy();
    if (groups == null) {
      return new RemovedMeans(
          0, new double[kernels.size()], new DMatrixRMaj(kernels.size(), kernels.size()));
    }
    // No link joins two groups, so one vector holds the unit vectors of all their means.
    double[] units =
        groups
            .times(
                new Field(
                    1,
                    List.of(
                        IntStream.range(0, groups.levels())
                            .mapToDouble(level -> 1 / Math.sqrt(groups.size(level)))
                            .toArray())))
            .part(0);
    double tolerance = units.length > LARGE_MAP ? LARGE_TOLERANCE : TOLERANCE;
    List<double[]> images =
        kernels.stream()
            .map(
                kernel ->
                    device.apply(
                        units.length, units, block -> kernel.transposed().apply(block, tolerance)))
            .toList();
    return new RemovedMeans(
        stratum.means(),
        kernels.stream().mapToDouble(RemovedMeans::eigenvalue).toArray(),
        Symmetric.of(
            kernels.size(),
            (a, b) -> stratum.sections() * Vectors.dot(images.get(a), images.get(b))));
  }

  private static double eigenvalue(SpatialKernel kernel) {
    double sum = kernel.w().operator().rowSums()[0];
    return sum / (1 - kernel.c() * sum);
  }

  double trace(int a) {
    return count * eigenvalues[a];
  }

  double product(int a, int b) {
    return count * eigenvalues[a] * eigenvalues[b];
  }

  double transposedProduct(int a, int b) {
    return transposed.get(a, b);
  }
}
