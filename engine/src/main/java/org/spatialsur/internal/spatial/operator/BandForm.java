package org.spatialsur.internal.spatial.operator;

import static org.spatialsur.internal.spatial.operator.BandReduction.BAND;

import java.util.Arrays;
import org.spatialsur.LogDetMethod;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.message.Option;

/**
 * A matrix with the eigenvalues of a dense W and zeros below a narrow band; above it too, if W has
 * a symmetric twin. It takes about N³ multiply-adds to find, and then a determinant takes N or N²
 * times the band.
 */
public final class BandForm {
  /** W as read, normalised, transposed and symmetrised. */
  private static final double BYTES_PER_ENTRY = 36;

  /** Each row's values from its {@link #first} column. */
  private final double[][] rows;

  private final int threads;

  /** Reduces W. */
  public BandForm(SpatialOperator w) {
    threads = w.threads();
    boolean symmetric = w.hasRealSpectrum();
    int size = w.size();
    Memory.require(
        BYTES_PER_ENTRY * w.matrix().entries() + (symmetric ? 0.5 : 1) * Double.BYTES * size * size,
        "The exact log-determinant",
        "use " + Option.LOGDET.with(LogDetMethod.STOCHASTIC));
    rows = BandReduction.of(w.similar(), symmetric, threads);
    for (int i = 0; i < size; i++) {
      int end = symmetric ? Math.min(size, i + BAND + 1) : size;
      double[] row = Arrays.copyOfRange(rows[i], first(i), end);
      for (int j = i + 1; symmetric && j < end; j++) {
        row[j - first(i)] = rows[j][i];
      }
      rows[i] = row;
    }
  }

  private static int first(int row) {
    return Math.max(0, row - BAND);
  }

  /** Returns {@code ln|I − cW|} at each point. */
  public double[] logDeterminants(double[] points) {
    double[] values = new double[points.length];
    Parallel.forEach(threads, points.length, i -> values[i] = logDeterminant(points[i]));
    return values;
  }

  /** Eliminates with partial pivoting, and holds only the rows that reach the current column. */
  private double logDeterminant(double c) {
    int size = rows.length;
    double[][] window = new double[BAND + 1][size];
    int end = 0;
    for (int i = 0; i < BAND; i++) {
      end = load(i, c, window[i]);
    }
    double sum = 0;
    for (int k = 0; k < size; k++) {
      int last = Math.min(BAND, size - 1 - k);
      if (last == BAND) {
        end = load(k + BAND, c, window[last]);
      }
      int best = 0;
      for (int i = 1; i <= last; i++) {
        best = Math.abs(window[i][k]) > Math.abs(window[best][k]) ? i : best;
      }
      double[] pivot = window[best];
      window[best] = window[last];
      window[last] = pivot;
      for (int i = 0; i < last; i++) {
        DenseLu.subtract(window[i], window[i][k] / pivot[k], pivot, k + 1, end);
      }
      sum += Math.log(Math.abs(pivot[k]));
    }
    return sum;
  }

  /** Writes a row of {@code I − c·this} over an earlier row, and returns the column of its end. */
  private int load(int i, double c, double[] target) {
    double[] row = rows[i];
    int first = first(i);
    for (int j = 0; j < row.length; j++) {
      target[first + j] = -c * row[j];
    }
    target[i] += 1;
    return first + row.length;
  }
}
