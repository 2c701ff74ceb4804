package org.spatialsur.internal.sandwich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Warns where unequal variances bias a spatial parameter. Its score has the mean {@code Σ_i (K_ii −
 * their mean)·E r_i·ê_i}, which is zero unless a unit's variance goes with its diagonal element of
 * K. J⁻¹ turns that into the bias.
 */
final class VarianceBias {
  /** A bias of this many standard errors takes a point off the coverage of a 95% interval. */
  private static final double MATERIAL = 0.3;

  /** The bias is an estimate, and must be this many of its own standard errors from zero. */
  private static final double SIGNIFICANT = 3;

  private static final SpatialOperator.Derivation<double[]> OF_SQUARE =
      new SpatialOperator.Derivation<>(w -> diagonalOfSquare(w.matrix()));

  private final FittedCells fit;
  private final TraceShares shares;

  /** Each unit's observations of one equation, less those that the effects take. */
  private final double[] observations;

  private VarianceBias(FittedCells fit, TraceShares shares) {
    this.fit = fit;
    this.shares = shares;
    observations = byUnit(SigmaScores.kept(fit));
  }

  /**
   * Names the spatial parameters whose bias is both material and significant.
   *
   * @param response how the kernels' parameters answer their scores: their block of J⁻¹
   * @param variances those parameters' robust variances
   */
  static void warn(
      FittedCells fit,
      TraceShares shares,
      DMatrixRMaj response,
      double[] variances,
      Remarks remarks) {
    VarianceBias bias = new VarianceBias(fit, shares);
    List<double[]> terms = IntStream.range(0, variances.length).mapToObj(bias::terms).toList();
    double[] sizes = Symmetric.times(response, terms.stream().mapToDouble(Vectors::sum).toArray());
    DMatrixRMaj noise =
        Symmetric.sandwich(
            response,
            Symmetric.of(terms.size(), (a, b) -> Vectors.dot(terms.get(a), terms.get(b))));
    List<String> biased = new ArrayList<>();
    for (int k = 0; k < sizes.length; k++) {
      int a = fit.kernels().unknown(k);
      double share = Math.abs(sizes[k]) / Math.sqrt(variances[k]);
      if (fit.layout().isSpatial(a)
          && share > MATERIAL
          && Math.abs(sizes[k]) > SIGNIFICANT * Math.sqrt(noise.get(k, k))) {
        biased.add(
            String.format(
                Locale.ROOT,
                "%s is too %s by about %s, or %.1f standard errors",
                fit.layout().name(a),
                sizes[k] > 0 ? "high" : "low",
                Numbers.brief(Math.abs(sizes[k])),
                share));
      }
    }
    if (!biased.isEmpty()) {
      remarks.warn(
          "Unequal variances bias the likelihood's estimate here, because they go with the units' places in the weights, such as their"
              + " number of neighbours: "
              + String.join("; ", biased)
              + ". Robust standard errors do not correct that. "
              + remedy(fit));
    }
  }

  /** Points to GMM, and says what it needs if it would refuse this model. */
  private static String remedy(FittedCells fit) {
    String gmm = Option.METHOD.with(Method.GMM);
    if (fit.work().problem().design().isDynamic() && !fit.effects().arePeriodsAtMost()) {
      return gmm
          + " has no such bias, but cannot fit an outcome's time lag under these effects. If you know what the variances follow, such as"
          + " population, pass it to "
          + Option.OBSERVATION_WEIGHTS
          + ".";
    }
    return gmm
        + " has no such bias"
        + (fit.spec().effects() == Effects.RANDOM
            ? "; use it with " + Option.EFFECTS.with(Effects.FIXED)
            : "")
        + (fit.spec().process() == ErrorProcess.SMA ? "; it needs autoregressive errors" : "")
        + ".";
  }

  /** Returns each unit's part of the mean of a kernel's score. */
  private double[] terms(int k) {
    int g = fit.layout().equation(fit.kernels().unknown(k));
    double[] squares = fit.byUnit(fit.residuals().only(g), fit.weighted());
    return Vectors.product(diagonal(k), Vectors.plus(squares, -1, observations));
  }

  /**
   * Returns each unit's K_ii, less their mean. Probes that serve the covariance may be too noisy
   * for this, so their estimates are shrunk towards a line in the diagonal of W², the first term of
   * K's.
   */
  private double[] diagonal(int k) {
    double[] diagonal = perObservation(shares.values()[k]);
    double[] noise = perObservation(shares.noise()[k]);
    int a = fit.kernels().unknown(k);
    if (Vectors.norm(noise) == 0 || !fit.layout().isSpatial(a)) {
      return diagonal;
    }
    double[] guide =
        perObservation(byUnit(Vectors.product(ofSquare(fit.weights(a)), SigmaScores.kept(fit))));
    double spread = Vectors.dot(guide, guide);
    double[] line = Vectors.times(spread > 0 ? Vectors.dot(guide, diagonal) / spread : 0, guide);
    double[] rest = Vectors.plus(diagonal, -1, line);
    return Vectors.plus(
        line, Math.max(0, 1 - Vectors.dot(noise, noise) / Vectors.dot(rest, rest)), rest);
  }

  /**
   * Divides the units' totals by their observations, and takes off the mean of all observations.
   */
  private double[] perObservation(double[] totals) {
    double mean = Vectors.sum(totals) / fit.observations();
    double[] values = new double[totals.length];
    Arrays.setAll(
        values, unit -> observations[unit] > 0 ? totals[unit] / observations[unit] - mean : 0);
    return values;
  }

  /** Returns each cell's diagonal element of W². */
  private double[] ofSquare(SpatialOperator w) {
    double[] byRow = w.remembered(OF_SQUARE);
    int periods = fit.effects().cells().perRow();
    double[] byCell = new double[fit.size()];
    Arrays.setAll(byCell, cell -> byRow[cell / periods]);
    return byCell;
  }

  private static double[] diagonalOfSquare(SparseMatrix w) {
    double[] diagonal = new double[w.size()];
    for (int i = 0; i < diagonal.length; i++) {
      for (int entry = w.rowStarts()[i]; entry < w.rowStarts()[i + 1]; entry++) {
        int j = w.columns()[entry];
        int back = Arrays.binarySearch(w.columns(), w.rowStarts()[j], w.rowStarts()[j + 1], i);
        diagonal[i] += back < 0 ? 0 : w.values()[entry] * w.values()[back];
      }
    }
    return diagonal;
  }

  private double[] byUnit(double[] byCell) {
    double[] sums = new double[fit.units().groups()];
    for (int cell = 0; cell < byCell.length; cell++) {
      sums[fit.units().codes()[cell]] += byCell[cell];
    }
    return sums;
  }
}
