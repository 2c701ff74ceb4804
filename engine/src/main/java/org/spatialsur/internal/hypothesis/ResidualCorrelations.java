package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.covariance.ScoreCovariance;
import org.spatialsur.internal.estimator.iv.FirstStage;
import org.spatialsur.internal.estimator.iv.InstrumentedSolution;
import org.spatialsur.internal.estimator.iv.ProductScores;
import org.spatialsur.internal.estimator.iv.ProjectedSystem;
import org.spatialsur.internal.estimator.iv.TwoStageFit;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Breusch and Pagan's statistic after instrumental variables: {@code p'V⁻¹p}, where p holds the
 * products {@code e_g'e_h} of the 2SLS residuals, for h below g.
 *
 * <p>V is diagonal for independent equations: {@code n·σ_g²σ_h²}, which gives the usual statistic,
 * or a sandwich of the products (Halunga, Orme and Yamagata, 2017). An endogenous regressor may go
 * with another equation's errors even so. Then its coefficient's error moves p, and adds to V.
 */
final class ResidualCorrelations {
  /** A smaller share of a variance is rounding, as a restriction leaves. */
  private static final double ROUNDING = 1e-13;

  private final TwoStageFit twoStage;
  private final ProjectedSystem system;
  private final Workspace work;
  private final boolean classical;
  private final int equations;

  ResidualCorrelations(InstrumentedSolution solution, Workspace work) {
    this.work = work;
    twoStage = solution.twoStage();
    system = solution.system();
    classical = solution.isClassical(work.settings());
    equations = solution.layout().equations();
  }

  double statistic() {
    double[] products =
        byPair(
            g ->
                IntStream.range(0, g)
                    .mapToDouble(h -> system.observations() * twoStage.sigma().get(g, h)));
    double[] variances = byPair(this::variances);
    if (!hasEndogenousRegressors()) {
      return IntStream.range(0, products.length)
          .filter(pair -> variances[pair] > 0)
          .mapToDouble(pair -> products[pair] * products[pair] / variances[pair])
          .sum();
    }
    DMatrixRMaj slopes = slopes(products.length);
    if (products.length > slopes.numCols
        && Arrays.stream(variances).allMatch(variance -> variance > 0)) {
      return ofManyPairs(products, variances, slopes, coefficientsCovariance());
    }
    DMatrixRMaj covariance = Symmetric.sandwich(slopes, coefficientsCovariance());
    CommonOps_DDRM.addEquals(covariance, CommonOps_DDRM.diag(variances));
    return Symmetric.quadratic(Symmetric.pseudoInverse(covariance, 0).inverse(), products);
  }

  /**
   * With more pairs than parameters, {@code V = D + S·R'R·S'} is a diagonal plus a matrix of lower
   * rank, and Woodbury's identity inverts it by a matrix of that rank.
   */
  static double ofManyPairs(
      double[] products, double[] variances, DMatrixRMaj slopes, DMatrixRMaj covariance) {
    double[][] scaled = Matrices.rows(slopes);
    Arrays.setAll(scaled, pair -> Vectors.times(1 / Math.sqrt(variances[pair]), scaled[pair]));
    double[] standard = new double[products.length];
    Arrays.setAll(standard, pair -> products[pair] / Math.sqrt(variances[pair]));

    DMatrixRMaj root =
        Matrices.ofRows(
            PivotedCholesky.of(covariance, Symmetric.diagonal(covariance), ROUNDING)
                .rows()
                .toArray(double[][]::new),
            slopes.numCols);
    DMatrixRMaj inner =
        Symmetric.sandwich(root, Matrices.symmetricProduct(scaled, scaled, slopes.numCols));
    double[] moved =
        Symmetric.times(
            root, RowProducts.PLAIN.of(new double[][] {standard}, scaled, 1, slopes.numCols)[0]);
    CholeskyFactor factor = CholeskyFactor.of(Matrices.rows(inner), 1, 0).orElseThrow();
    return Vectors.dot(standard, standard) - Vectors.dot(moved, factor.solve(moved));
  }

  private double[] byPair(IntFunction<DoubleStream> withEarlier) {
    return IntStream.range(1, equations).boxed().flatMapToDouble(withEarlier::apply).toArray();
  }

  /** Returns the variances of an equation's products with the earlier ones. */
  private DoubleStream variances(int g) {
    double[] sigma = Symmetric.diagonal(twoStage.sigma());
    if (classical) {
      return Arrays.stream(sigma, 0, g).map(other -> system.observations() * sigma[g] * other);
    }
    double[][] residuals = twoStage.residualRecipes().get2DData();
    List<ProductScores.Group> groups =
        List.of(
            new ProductScores.Group(new DMatrixRMaj(Arrays.copyOf(residuals, g)), residuals[g]));
    return Arrays.stream(
        Symmetric.diagonal(
            ScoreCovariance.ofChosenType(ProductScores.of(work.device(), system, groups), work)));
  }

  private boolean hasEndogenousRegressors() {
    int lags = system.spec().lag() ? 1 : 0;
    return system.stages().stream().anyMatch(stage -> stage.regressions().size() > lags);
  }

  /** Returns the products' derivatives in θ, but for their sign. */
  private DMatrixRMaj slopes(int pairs) {
    ParameterLayout layout = system.layout();
    DMatrixRMaj withResiduals =
        Matrices.productWithTransposed(
            system.stack(FirstStage::columns),
            system.residuals(FirstStage::columns, twoStage.minimum().theta()));
    DMatrixRMaj slopes = new DMatrixRMaj(pairs, layout.size());
    for (int a : system.space().free()) {
      int g = layout.equation(a);
      for (int h = 0; h < equations; h++) {
        int later = Math.max(g, h);
        if (h != g) {
          slopes.set(
              later * (later - 1) / 2 + Math.min(g, h), a, withResiduals.get(layout.column(a), h));
        }
      }
    }
    return slopes;
  }

  /** Returns the covariance of 2SLS, which under the hypothesis has a block for each equation. */
  private DMatrixRMaj coefficientsCovariance() {
    ParameterLayout layout = system.layout();
    DMatrixRMaj all =
        classical
            ? twoStage.minimum().covariance()
            : ScoreCovariance.ofChosenType(twoStage.scores(work.device()), work);
    return Symmetric.of(
        all.numRows,
        (a, b) -> {
          int g = layout.equation(a);
          return g != layout.equation(b)
              ? 0
              : all.get(a, b) * (classical ? twoStage.sigma().get(g, g) : 1);
        });
  }
}
