package org.spatialsur.internal.spatial.logdet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.TraceMoments;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The values {@code z'F_k(W)z} of some probes z, for orders 1 to the degree.
 *
 * @param totals by probe, then order
 * @param noise the covariances of the low orders' noise with all orders', summed over bands of rows
 * @param noiseDf the degrees of freedom behind {@code noise}; 0 if it is not used
 * @param escaped whether the vectors grew, as they do when an eigenvalue is outside the ellipse
 */
public record ProbeSample(List<double[]> totals, DMatrixRMaj noise, int noiseDf, boolean escaped) {
  /** The highest order that may be known exactly. */
  static final int MOST_EXACT_ORDER = 32;

  private static final int BANDS = 32;
  private static final int DF_PER_CONTROL = 10;

  /** Inside the ellipse no polynomial exceeds 2, so this much growth in a square is no accident. */
  private static final double MOST_GROWTH = 16;

  /** Runs probes {@code first} onward to an even degree. */
  public static ProbeSample run(
      ResidentOperator resident, Ellipse ellipse, int degree, long seed, int first, int count) {
    int size = resident.operator().size();
    boolean paired = resident.operator().hasRealSpectrum();
    int steps = paired ? degree / 2 : degree;
    int bandUnits = (size - 1) / (Probes.BAND_UNIT * BANDS) + 1;
    Probes probes = new Probes(seed, first, count, bandUnits * Probes.BAND_UNIT);
    int bands = probes.bands(size);
    TraceMoments sums = resident.traceMoments(ellipse.basis(steps), probes);
    List<double[]> totals = new ArrayList<>();
    boolean escaped = false;
    for (int p = 0; p < count; p++) {
      double[] total = new double[degree];
      double lastSquare = 0;
      for (int b = 0; b < bands; b++) {
        for (int k = 0; k < steps; k++) {
          int at = (k * bands + b) * count + p;
          total[paired ? 2 * k : k] += sums.cross()[at];
          if (paired) {
            total[2 * k + 1] += sums.squares()[at];
          }
        }
        lastSquare += sums.squares()[((steps - 1) * bands + b) * count + p];
      }
      if (paired) {
        LocalTraces.unpair(total, ellipse, size);
      }
      escaped |= !paired && !(lastSquare <= MOST_GROWTH * size);
      totals.add(total);
    }
    // Chebyshev orders are nearly uncorrelated, so a real spectrum gains little from regression.
    return paired
        ? new ProbeSample(totals, new DMatrixRMaj(0, 0), 0, false)
        : new ProbeSample(
            totals, bandNoise(sums.cross(), degree, bands, count), bands * (count - 1), escaped);
  }

  private static DMatrixRMaj bandNoise(double[] sums, int degree, int bands, int count) {
    double[] centred = sums.clone();
    for (int start = 0; start < centred.length; start += count) {
      double mean = Vectors.mean(Arrays.copyOfRange(sums, start, start + count));
      for (int p = 0; p < count; p++) {
        centred[start + p] -= mean;
      }
    }
    DMatrixRMaj all = DMatrixRMaj.wrap(degree, bands * count, centred);
    DMatrixRMaj low =
        CommonOps_DDRM.extract(all, 0, Math.min(degree, MOST_EXACT_ORDER), 0, all.numCols);
    return CommonOps_DDRM.multTransB(low, all, null);
  }

  int count() {
    return totals.size();
  }

  int degree() {
    return totals.get(0).length;
  }

  ProbeSample plus(ProbeSample more) {
    List<double[]> all = new ArrayList<>(totals);
    all.addAll(more.totals);
    return new ProbeSample(
        all,
        CommonOps_DDRM.add(noise, more.noise, null),
        noiseDf + more.noiseDf,
        escaped || more.escaped);
  }

  /**
   * Returns each probe's moments with the low orders replaced by their exact values. The higher
   * orders lose the part of their noise that the low orders' noise predicts.
   */
  public List<double[]> corrected(double[] exact) {
    int known = Math.min(exact.length, degree());
    DMatrixRMaj slopes = regression(Math.min(known, noiseDf / DF_PER_CONTROL));
    List<double[]> corrected = new ArrayList<>();
    for (double[] total : totals) {
      double[] moments = Arrays.copyOf(exact, Math.max(exact.length, degree()));
      for (int k = known; k < degree(); k++) {
        moments[k] = total[k];
        for (int j = 0; j < slopes.numRows; j++) {
          moments[k] -= slopes.get(j, k) * (total[j] - exact[j]);
        }
      }
      corrected.add(moments);
    }
    return corrected;
  }

  private DMatrixRMaj regression(int controls) {
    if (controls == 0) {
      return new DMatrixRMaj(0, 0);
    }
    DMatrixRMaj among = CommonOps_DDRM.extract(noise, 0, controls, 0, controls);
    return CommonOps_DDRM.mult(
        Symmetric.pseudoInverse(among, 1e-10).inverse(),
        CommonOps_DDRM.extract(noise, 0, controls, 0, degree()),
        null);
  }
}
