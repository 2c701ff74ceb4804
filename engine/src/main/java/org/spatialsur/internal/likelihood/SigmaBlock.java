package org.spatialsur.internal.likelihood;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The part of an information matrix that involves one covariance Σ, which some strata share. For
 * changes D and D' of Σ, and a parameter a of equation g,
 *
 * <pre>
 * I(D, D') = (n/2)·tr Σ⁻¹DΣ⁻¹D'        I(a, D) = (Σ⁻¹DΣ⁻¹·u_a)_g</pre>
 *
 * <p>The first has the inverse {@code (σ_gk·σ_hl + σ_gl·σ_hk)/n}, so it is never stored.
 *
 * @param observations n
 * @param products the strata's E'E
 * @param loadings u_a for each parameter of θ: {@code E'D_a}, or its expectation
 */
public record SigmaBlock(
    double observations,
    DMatrixRMaj sigma,
    DMatrixRMaj precision,
    DMatrixRMaj products,
    double[][] loadings) {
  /** Gives a parameter's loadings in one stratum. */
  @FunctionalInterface
  interface Loadings {
    double[] of(int stratum, int parameter);
  }

  /** Returns a block for each covariance that is free in a space. */
  static List<SigmaBlock> all(LikelihoodPoint point, SigmaSpace space, Loadings loadings) {
    return point.likelihood().sharingCovariance(space.effects()).stream()
        .map(strata -> of(point, strata, space, loadings))
        .toList();
  }

  /** Returns the block of some strata. */
  static SigmaBlock of(LikelihoodPoint point, int[] strata, SigmaSpace space, Loadings loadings) {
    ParameterLayout layout = point.likelihood().layout();
    double[][] sums = new double[layout.size()][layout.equations()];
    for (int s : strata) {
      for (int a = 0; a < sums.length; a++) {
        double[] own = loadings.of(s, a);
        for (int h = 0; h < own.length; h++) {
          sums[a][h] += space.has(layout.equation(a), h) ? own[h] : 0;
        }
      }
    }
    DMatrixRMaj products = point.products(strata);
    return new SigmaBlock(
        Vectors.sum(Vectors.select(point.likelihood().counts(), strata)),
        point.covariances().sigmas().get(strata[0]),
        point.covariances().precisions().get(strata[0]),
        Symmetric.of(products.numRows, (g, h) -> space.has(g, h) ? products.get(g, h) : 0),
        sums);
  }

  /** Takes Σ's response off the upper triangle of an information over all of θ. */
  void profile(ParameterLayout layout, double[][] upper) {
    double[][] own =
        Matrices.rows(Symmetric.invertLower(Symmetric.cholesky(sigma, 0).orElseThrow()));
    double[][] byEquation = Matrices.columns(Matrices.ofRows(loadings, own.length));
    new SigmaResponse(layout, layout.present(true, true), upper)
        .subtract(
            own, RowProducts.PLAIN.of(own, byEquation, own.length, upper.length), observations);
  }

  /** Returns the scoring step of Σ at fixed θ. */
  DMatrixRMaj step() {
    return CommonOps_DDRM.add(1 / observations, products, -1, sigma, null);
  }

  /** Takes off a score of θ what a step of Σ explains, given {@code Σ⁻¹·step·Σ⁻¹} as rows. */
  public void discount(ParameterLayout layout, double[][] weightedStep, double[] score) {
    for (int a = 0; a < score.length; a++) {
      score[a] -= Vectors.dot(weightedStep[layout.equation(a)], loadings[a]);
    }
  }

  /** Returns the derivative of an element of Σ̂ in a parameter of equation g. */
  double response(SigmaElement element, int a, int g) {
    return -((element.row() == g ? loadings[a][element.column()] : 0)
            + (element.column() == g ? loadings[a][element.row()] : 0))
        / observations;
  }

  /** Returns the covariance of two elements' estimates at fixed θ. */
  double covariance(SigmaElement d, SigmaElement e) {
    return (sigma.get(d.row(), e.row()) * sigma.get(d.column(), e.column())
            + sigma.get(d.row(), e.column()) * sigma.get(d.column(), e.row()))
        / observations;
  }
}
