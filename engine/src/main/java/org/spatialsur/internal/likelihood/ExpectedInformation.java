package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The score and expected information at a point, over θ and then the covariance elements.
 *
 * <p>With {@code −∂e_g/∂a = c_a + K_a·e_g}, each stratum of m cross-sections adds
 *
 * <pre>
 * I(a, b)  = σ^gh·c_a'c_b + m·[1{g = h}·tr K_aK_b + σ^gh·σ_gh·tr K_a'K_b]
 * I(a, D)  = m·tr K_a·(Σ⁻¹D)_gg
 * I(D, D') = (N·m/2)·tr Σ⁻¹DΣ⁻¹D'</pre>
 *
 * @param elements those of Σ and then, if there are two strata, those of Ω_μ
 * @param byStratum each stratum's information
 */
public record ExpectedInformation(
    LikelihoodPoint point,
    List<SigmaElement> elements,
    double[] score,
    List<DMatrixRMaj> byStratum) {
  /** The share of a parameter's information that the others must leave to it alone. */
  public static final double SINGULAR = 1e-10;

  /**
   * Computes them.
   *
   * @param spatial whether to include the lags and error parameters, whose rows are otherwise zero
   */
  public static ExpectedInformation at(
      LikelihoodPoint point, OpenEngine device, boolean spatial, long seed) {
    ConcentratedLikelihood likelihood = point.likelihood();
    ParameterLayout layout = likelihood.layout();
    List<SigmaElement> elements = new ArrayList<>(SigmaElement.all(false, layout.equations()));
    if (likelihood.strata().size() > 1) {
      elements.addAll(SigmaElement.all(true, layout.equations()));
    }
    int size = layout.size();
    int[] included = layout.present(spatial, spatial);
    double[] score = Arrays.copyOf(Score.at(point, included), size + elements.size());
    SpatialInformation spatialPart = spatial ? new SpatialInformation(point, device, seed) : null;
    List<DMatrixRMaj> byStratum = new ArrayList<>();
    for (int s = 0; s < likelihood.strata().size(); s++) {
      DMatrixRMaj matrix = new DMatrixRMaj(score.length, score.length);

      int[] means = layout.present(spatial, false);
      double[][] upper = new double[means.length][means.length];
      Hessian.addFirstDerivatives(point, s, means, upper);
      CommonOps_DDRM.insert(Symmetric.ofUpper(upper), matrix, 0, 0);
      addCovariances(point, s, elements, matrix, score);
      if (spatialPart != null) {
        spatialPart.addTo(matrix, s, elements);
      }
      byStratum.add(matrix);
    }
    return new ExpectedInformation(point, elements, score, byStratum);
  }

  private static void addCovariances(
      LikelihoodPoint point,
      int s,
      List<SigmaElement> elements,
      DMatrixRMaj matrix,
      double[] score) {
    Stratum stratum = point.likelihood().strata().get(s);
    int periods = point.likelihood().sections();
    int first = point.theta().length;
    double count = stratum.observations();
    DMatrixRMaj p = point.covariances().precisions().get(s);
    DMatrixRMaj whitened = Symmetric.sandwich(p, point.products(s));
    for (int i = 0; i < elements.size(); i++) {
      SigmaElement d = elements.get(i);
      double weight = d.weight(stratum, periods);
      score[first + i] +=
          weight * (whitened.get(d.row(), d.column()) - count * p.get(d.row(), d.column()));
      for (int j = 0; j < elements.size(); j++) {
        SigmaElement e = elements.get(j);
        matrix.set(
            first + i,
            first + j,
            count
                * weight
                * e.weight(stratum, periods)
                * (p.get(d.row(), e.row()) * p.get(d.column(), e.column())
                    + p.get(d.row(), e.column()) * p.get(d.column(), e.row())));
      }
    }
  }

  /** Returns the information of all strata together. */
  public DMatrixRMaj total() {
    return byStratum.size() == 1
        ? byStratum.get(0)
        : CommonOps_DDRM.add(byStratum.get(0), byStratum.get(1), null);
  }

  /** Returns the space with the chosen covariance elements free as well. */
  public ParameterSpace widen(ParameterSpace space, Predicate<SigmaElement> free) {
    int first = point.theta().length;
    return space.widened(
        IntStream.range(0, elements.size())
            .filter(i -> free.test(elements.get(i)))
            .map(i -> first + i)
            .toArray(),
        score.length);
  }

  /**
   * Returns the space of the fitted model: θ's, with the covariance elements that were estimated.
   */
  public ParameterSpace fitted(ParameterSpace space) {
    ConcentratedLikelihood likelihood = point.likelihood();
    return widen(
        space,
        element ->
            (!element.ofEffects() || likelihood.effects() == Effects.RANDOM)
                && (!likelihood.diagonal() || element.row() == element.column()));
  }

  /** Returns the information within a widened space's directions. */
  public DMatrixRMaj within(ParameterSpace widened) {
    return widened.reduce(Symmetric.select(total(), widened.free()));
  }

  /** Returns {@code score'·I⁻¹·score} within a widened space; NaN if I is singular there. */
  public double scoreForm(ParameterSpace space) {
    double[] reduced = space.reduce(Vectors.select(score, space.free()));
    return Symmetric.cholesky(within(space), SINGULAR)
        .map(factor -> Vectors.dot(reduced, Symmetric.solve(factor, reduced)))
        .orElse(Double.NaN);
  }
}
