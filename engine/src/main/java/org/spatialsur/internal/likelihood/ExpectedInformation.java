package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The score and expected information at a point.
 *
 * <p>With {@code −∂e_g/∂a = c_a + K_a·e_g}, each stratum of m cross-sections adds, for a change D
 * of its covariance,
 *
 * <pre>
 * I(a, b)  = σ^gh·c_a'c_b + m·[1{g = h}·tr K_aK_b + σ^gh·σ_gh·tr K_a'K_b]
 * I(a, D)  = m·tr K_a·(Σ⁻¹D)_gg
 * I(D, D') = (N·m/2)·tr Σ⁻¹DΣ⁻¹D'</pre>
 *
 * @param score that of θ
 * @param byStratum each stratum's I(a, b)
 * @param traces each stratum's {@code m·tr K_a}
 */
public record ExpectedInformation(
    LikelihoodPoint point, double[] score, List<DMatrixRMaj> byStratum, List<double[]> traces) {
  /** The share of a parameter's information that the others must leave to it alone. */
  public static final double SINGULAR = 1e-10;

  /**
   * Computes them.
   *
   * @param spatial whether to include the lags and error parameters, whose rows are otherwise zero
   */
  public static ExpectedInformation at(
      LikelihoodPoint point, OpenEngine device, boolean spatial, long seed) {
    ParameterLayout layout = point.likelihood().layout();
    int size = layout.size();
    double[] score = Arrays.copyOf(Score.at(point, layout.present(spatial, spatial)), size);
    SpatialInformation spatialPart = spatial ? new SpatialInformation(point, device, seed) : null;
    List<DMatrixRMaj> byStratum = new ArrayList<>();
    List<double[]> traces = new ArrayList<>();
    for (int s = 0; s < point.likelihood().strata().size(); s++) {
      double[][] upper = new double[size][size];
      Hessian.addFirstDerivatives(point, s, layout.present(spatial, false), upper);
      DMatrixRMaj matrix = Symmetric.ofUpper(upper);
      traces.add(spatialPart == null ? new double[size] : spatialPart.addTo(matrix, s));
      byStratum.add(matrix);
    }
    return new ExpectedInformation(point, score, byStratum, traces);
  }

  /** Returns the information where the covariances that were estimated are unknown. */
  public PartitionedInformation fitted() {
    return over(SigmaSpace.of(point.likelihood()));
  }

  /** Returns the information where the given elements of the covariances are unknown. */
  public PartitionedInformation over(SigmaSpace sigmas) {
    return PartitionedInformation.of(
        point, sigmas, SigmaBlock.all(point, sigmas, this::loadings), atFixedSigma());
  }

  /** Returns the information of one stratum, whose own covariance is unknown. */
  public PartitionedInformation ofStratum(int s) {
    SigmaSpace sigmas = new SigmaSpace(point.likelihood().diagonal(), false);
    SigmaBlock block = SigmaBlock.of(point, new int[] {s}, sigmas, this::loadings);
    return PartitionedInformation.of(point, sigmas, List.of(block), byStratum.get(s));
  }

  /** Returns I(a, b) of all strata together. */
  DMatrixRMaj atFixedSigma() {
    return byStratum.size() == 1
        ? byStratum.get(0)
        : CommonOps_DDRM.add(byStratum.get(0), byStratum.get(1), null);
  }

  private double[] loadings(int s, int a) {
    DMatrixRMaj sigma = point.covariances().sigmas().get(s);
    int g = point.likelihood().layout().equation(a);
    return Vectors.times(traces.get(s)[a], CommonOps_DDRM.extractRow(sigma, g, null).data);
  }
}
