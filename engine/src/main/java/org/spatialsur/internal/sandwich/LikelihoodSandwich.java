package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The covariance of a likelihood's maximum, or of the recentred score's root, for errors that are
 * independent between units and otherwise free:
 *
 * <pre>
 * Cov θ = J⁻¹·V·J⁻ᵀ        V_ab = Σ_i s_ia·s_ib + Σ_{i≠j} q_ij^a·q_ji^b</pre>
 *
 * <p>The first sum is the usual one, of the {@link UnitScores}. The second is the {@link
 * CrossUnitSum}, which arises because a spatial score multiplies the errors of different units.
 */
public final class LikelihoodSandwich {
  /** The most Monte Carlo error that goes without a warning, as a share of a standard error. */
  private static final double PROMISED = 0.01;

  /** A variance this small beside the largest is rounding, as that of a parameter that is held. */
  private static final double ROUNDING = 1e-13;

  private final FittedCells fit;
  private final DMatrixRMaj bread;

  /** How each unknown answers the scores of θ's kernels, a column for each. */
  private final DMatrixRMaj answers;

  /** The derivatives of those kernels' parameters in the unknowns, a row for each. */
  private final DMatrixRMaj gradients;

  private LikelihoodSandwich(FittedCells fit, DMatrixRMaj bread) {
    this.fit = fit;
    this.bread = bread;
    DMatrixRMaj chain = fit.kernels().chain();
    gradients = new DMatrixRMaj(fit.kernels().firstOfSigma(), bread.numRows);
    for (int k = 0; k < gradients.numRows; k++) {
      for (int a = 0; a < fit.layout().size(); a++) {
        gradients.set(k, a, chain.get(a, k));
      }
    }
    answers = CommonOps_DDRM.multTransB(bread, gradients, null);
  }

  /**
   * Returns the covariance, and warns where unequal variances bias a spatial parameter.
   *
   * @param bread J⁻¹ over θ and the covariances' elements, zero in the directions that are held
   */
  public static DMatrixRMaj of(FittedCells fit, DMatrixRMaj bread, Remarks remarks) {
    return new LikelihoodSandwich(fit, bread).withKernels(remarks);
  }

  /** Returns it for scores that are linear in the errors, which need only the first sum. */
  public static DMatrixRMaj ofLinear(FittedCells fit, DMatrixRMaj bread) {
    return new LikelihoodSandwich(fit, bread).ofUnits(new double[0][]);
  }

  private DMatrixRMaj ofUnits(double[][] shares) {
    return Symmetric.sandwich(bread, new UnitScores(fit, shares).outerProducts(bread.numRows));
  }

  private DMatrixRMaj withKernels(Remarks remarks) {
    Probing probing = new Probing(fit);
    DMatrixRMaj response = CommonOps_DDRM.mult(gradients, answers, null);
    TraceShares shares = TraceShares.of(fit, probing, response);
    DMatrixRMaj ofUnits = ofUnits(shares.values());
    CrossUnitSum between = CrossUnitSum.of(fit, probing, response, variances(ofUnits));
    describe(Math.hypot(shares.error(), between.error()), remarks);
    // The shares' noise has added its own squares to the first sum.
    DMatrixRMaj correction =
        CommonOps_DDRM.subtract(between.values(), shares.noiseProducts(), null);
    DMatrixRMaj covariance = corrected(ofUnits, correction);
    if (!isSemidefinite(correction) && !isSemidefinite(covariance)) {
      remarks.warn(
          "The robust covariance would give some combination of the estimates a negative variance, as happens when the units are few for the"
              + " parameters, or one unit dominates. The part of the covariance between the units' scores that lowers variances is left out,"
              + " which can only raise a standard error.");
      covariance = corrected(ofUnits, positivePart(correction));
    }
    VarianceBias.of(fit, shares, response).warn(variances(covariance), remarks);
    return covariance;
  }

  private DMatrixRMaj corrected(DMatrixRMaj ofUnits, DMatrixRMaj correction) {
    DMatrixRMaj added = Symmetric.sandwich(answers, correction);
    return Symmetric.of(ofUnits.numRows, (a, b) -> ofUnits.get(a, b) + added.get(a, b));
  }

  /** Returns the variances of the kernels' parameters; those that are held get a tiny one. */
  private double[] variances(DMatrixRMaj covariance) {
    double least = least(covariance);
    return Arrays.stream(Symmetric.diagonal(Symmetric.sandwich(gradients, covariance)))
        .map(variance -> Math.max(least, variance))
        .toArray();
  }

  private static double least(DMatrixRMaj covariance) {
    return ROUNDING * CommonOps_DDRM.elementMaxAbs(covariance);
  }

  private static boolean isSemidefinite(DMatrixRMaj covariance) {
    DMatrixRMaj ridged = covariance.copy();
    double ridge = least(covariance);
    IntStream.range(0, ridged.numRows).forEach(a -> ridged.add(a, a, ridge));
    return Symmetric.cholesky(ridged, 0).isPresent();
  }

  private static DMatrixRMaj positivePart(DMatrixRMaj matrix) {
    Symmetric.Eigen eigen = Symmetric.eigen(matrix);
    return Symmetric.sandwich(
        eigen.vectors(),
        CommonOps_DDRM.diag(
            Arrays.stream(eigen.values()).map(value -> Math.max(0, value)).toArray()));
  }

  private static void describe(double error, Remarks remarks) {
    String percent = String.format(Locale.ROOT, "%.1f%%", Math.ceil(1000 * error) / 10);
    if (error > PROMISED) {
      remarks.warn(
          "The robust standard errors rest on probed traces, whose Monte Carlo error is about "
              + percent
              + " of them, and reaching 1% would take too long. Compare two values of "
              + Option.SEED
              + ".");
    } else if (error > 0) {
      remarks.note(
          "The robust standard errors rest on probed traces, whose Monte Carlo error is about "
              + percent
              + " of them.");
    }
  }
}
