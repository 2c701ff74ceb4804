package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.Vectors;

/**
 * Regresses the noise of a probe's high orders on that of its low ones, which the exact traces
 * reveal. Any slopes leave the mean unbiased, so they need only be roughly right.
 *
 * <p>The low orders are orthogonalised in turn, so one set of slopes serves any number of them.
 */
final class ControlVariates {
  /** The highest order that may be known exactly. */
  static final int MOST_ORDERS = 32;

  static final ControlVariates NONE = new ControlVariates(new DMatrixRMaj(0, 0), 0, 0);

  private static final int DF_PER_CONTROL = 10;

  /** An order with less than this share of its variance left adds nothing to those before it. */
  private static final double REDUNDANT = 1e-9;

  private final DMatrixRMaj covariances;
  private final int df;

  /** Row j holds the later orders' slopes on what the earlier orders leave of order j + 1. */
  private final double[][] slopes;

  /** The covariance of two orders is known if their sum is at most {@code reach}. */
  private ControlVariates(DMatrixRMaj covariances, int df, int reach) {
    this.covariances = covariances;
    this.df = df;
    slopes = new double[Math.min(covariances.numRows, df / DF_PER_CONTROL)][covariances.numCols];
    DMatrixRMaj left = covariances.copy();
    for (int j = 0; j < slopes.length; j++) {
      double pivot = left.get(j, j);
      int end =
          pivot > REDUNDANT * covariances.get(j, j) ? Math.min(left.numCols, reach - j - 1) : 0;
      for (int k = j + 1; k < end; k++) {
        slopes[j][k] = left.get(j, k) / pivot;
        for (int i = j + 1; i < Math.min(slopes.length, k + 1); i++) {
          left.add(i, k, -slopes[j][k] * left.get(j, i));
        }
      }
    }
  }

  /**
   * Estimates the covariances from the probes' sums over bands of rows, by order, band and probe.
   */
  static ControlVariates ofBands(double[] sums, int degree, int bands, int count) {
    double[] centred = sums.clone();
    for (int start = 0; start < centred.length; start += count) {
      double mean = Vectors.mean(Arrays.copyOfRange(sums, start, start + count));
      for (int p = 0; p < count; p++) {
        centred[start + p] -= mean;
      }
    }
    DMatrixRMaj all = DMatrixRMaj.wrap(degree, bands * count, centred);
    DMatrixRMaj low = CommonOps_DDRM.extract(all, 0, Math.min(degree, MOST_ORDERS), 0, all.numCols);
    return new ControlVariates(
        CommonOps_DDRM.multTransB(low, all, null), bands * (count - 1), Integer.MAX_VALUE);
  }

  /**
   * Finds the covariances for a symmetric matrix from its moments: they go with {@code tr F_j·F_k},
   * less what the diagonals give.
   */
  static ControlVariates ofMoments(List<double[]> totals, int size) {
    int degree = totals.get(0).length;
    double[] moments = new double[degree + 1];
    moments[0] = 2.0 * size;
    System.arraycopy(ProbeSample.mean(totals), 0, moments, 1, degree);
    DMatrixRMaj covariances = new DMatrixRMaj(Math.min(degree / 2, MOST_ORDERS), degree);
    for (int j = 1; j <= covariances.numRows; j++) {
      for (int k = j; j + k <= degree; k++) {
        covariances.set(
            j - 1, k - 1, moments[j + k] + moments[k - j] - moments[j] * moments[k] / size);
      }
    }
    return new ControlVariates(covariances, size, degree);
  }

  /** Pools the bands of two runs of one degree. */
  ControlVariates plus(ControlVariates more) {
    return new ControlVariates(
        CommonOps_DDRM.add(covariances, more.covariances, null), df + more.df, Integer.MAX_VALUE);
  }

  /** Returns a probe's moments, with exact low orders and less noise in the others. */
  double[] correct(double[] total, double[] exact) {
    double[] moments = Arrays.copyOf(total, Math.max(total.length, exact.length));
    for (int j = 0; j < Math.min(exact.length, slopes.length); j++) {
      double noise = moments[j] - exact[j];
      for (int k = j + 1; k < total.length; k++) {
        moments[k] -= slopes[j][k] * noise;
      }
    }
    System.arraycopy(exact, 0, moments, 0, exact.length);
    return moments;
  }
}
