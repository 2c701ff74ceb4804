package org.spatialsur.internal.fitted;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;

/**
 * The groups of observations whose scores make a sandwich covariance. The scores sum to zero, so
 * its rank is below their number.
 *
 * @param name what messages call them, in the plural
 */
public record IndependentGroups(int count, String name) {
  /** For the classical covariance, which has full rank. */
  public static final IndependentGroups NONE = new IndependentGroups(Integer.MAX_VALUE, "units");

  /** With fewer, normal intervals cover too seldom. */
  public static final int FEW = 30;

  /** A joint test needs about this many groups for each statement before its statistic is χ². */
  private static final int GROUPS_PER_STATEMENT = 10;

  /** A combination of standardised estimates with a smaller variance has only rounding error. */
  private static final double SINGULAR = 1e-9;

  /** Returns those of the chosen covariance; for HAC the units, which are the most it can have. */
  public static IndependentGroups of(Problem problem) {
    return problem.settings().covariance().type() == CovarianceType.CLASSICAL
        ? NONE
        : of(problem.design());
  }

  /** Returns a design's clusters, or its units if it has none. */
  public static IndependentGroups of(Design design) {
    Factor clusters = design.side().clusters();
    return clusters == null
        ? new IndependentGroups(design.observations().units().size(), "units")
        : new IndependentGroups(clusters.levels().size(), "clusters");
  }

  /** Returns why so many statements are too many to test together; nothing if they are not. */
  public Optional<String> excess(int statements) {
    return statements < count
        ? Optional.empty()
        : Optional.of(
            "the covariance from %s can test at most %s together, and these are %s"
                .formatted(
                    this, Listing.counted(count - 1, "statement", "statements"), statements));
  }

  /** Returns why a covariance cannot test some rows' statements together; nothing if it can. */
  public Optional<String> obstacle(DMatrixRMaj rows, DMatrixRMaj covariance) {
    if (rows.numRows >= count) {
      return excess(rows.numRows);
    }
    return equals(NONE) || haveVariance(rows, covariance)
        ? Optional.empty()
        : Optional.of(
            "the covariance from %s gives some combination of these statements no variance, as when they name dummies of single %s"
                .formatted(this, name));
  }

  /** Refuses a user's Wald test that has an {@link #obstacle}. */
  public void requireTestable(DMatrixRMaj rows, DMatrixRMaj covariance) {
    Optional<String> obstacle = obstacle(rows, covariance);
    Refusals.refuseIf(
        obstacle.isPresent(),
        "The " + Option.WALD + " hypotheses cannot be tested: " + obstacle.orElse("") + ".",
        "Test fewer at a time, or use a covariance that rests on more " + name + ".");
  }

  /** Orthonormal rows keep statements that are merely alike from looking singular. */
  private static boolean haveVariance(DMatrixRMaj rows, DMatrixRMaj covariance) {
    double[] errors =
        Arrays.stream(Symmetric.diagonal(covariance)).map(v -> Math.sqrt(Math.max(0, v))).toArray();
    Span span = new Span();
    for (double[] row : rows.get2DData()) {
      if (!span.add(Vectors.product(row, errors), 0)) {
        return false;
      }
    }
    DMatrixRMaj correlations =
        Symmetric.of(
            errors.length,
            (a, b) -> errors[a] * errors[b] > 0 ? covariance.get(a, b) / errors[a] / errors[b] : 0);
    DMatrixRMaj basis = new DMatrixRMaj(span.basis().toArray(double[][]::new));
    // The least eigenvalue is above a bound if the matrix less that bound is positive definite.
    return CholeskyFactor.of(Matrices.rows(Symmetric.sandwich(basis, correlations)), -SINGULAR, 0)
        .isPresent();
  }

  /**
   * Returns words to follow a Wald test's hypothesis, or none if the groups are enough for its χ².
   * For C groups that are alike, a statistic of q statements is Hotelling's T², and {@code (C −
   * q)/(q(C − 1))} times it is F on q and C − q degrees of freedom.
   */
  public String caution(double statistic, int statements) {
    if (count >= FEW && count / statements >= GROUPS_PER_STATEMENT) {
      return "";
    }
    int left = count - statements;
    double logP = Tails.logF(statistic * left / statements / (count - 1), statements, left);
    return " (with only %s this p-value is too small: Hotelling's F gives %s)"
        .formatted(
            this,
            logP < Math.log(1e-4)
                ? "less than 0.0001"
                : String.format(Locale.ROOT, "%.4f", Math.exp(logP)));
  }

  @Override
  public String toString() {
    return count + " " + name;
  }
}
