package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The score of the likelihood with the effects' dummies, less its true mean:
 *
 * <pre>
 * ψ_a  = z_a'Ω⁻¹ê − tr M·K_a
 * V_ab = z_a'Ω⁻¹·M·z_b + tr M·K_a·M·K_b        J = −∂ψ/∂θ</pre>
 *
 * <p>Its root is consistent however many effects there are, and has the covariance J⁻¹·V·J⁻ᵀ. The
 * idea is Neyman and Scott's (1948).
 *
 * @param likelihood the uncorrected one, for the moments and the parameters' ranges
 * @param systems gives the operators for {@link Trial#values()}
 */
record RecentredScore(
    ConcentratedLikelihood likelihood,
    FixedEffects effects,
    Kernels kernels,
    QuadraticForm form,
    ScoreMeans means,
    Function<double[], StackedSystem> systems) {
  /** Returns the score of the likelihood with the dummies. */
  RecentredScore uncorrected() {
    return new RecentredScore(
        likelihood,
        effects,
        kernels,
        form,
        new UncorrectedMeans(kernels, likelihood, effects.cells().size()),
        systems);
  }

  /** Returns J and V roughly, from the uncorrected likelihood's moments, at no cost in N. */
  ScoreCurvature firstCurvature(Trial trial) {
    int[] parameters = kernels.layout().present(kernels.hasLags(), kernels.errors() > 0);
    return new RecentredScore(
            likelihood,
            effects,
            kernels,
            new MomentForm(likelihood, kernels, parameters),
            means,
            systems)
        .uncorrected()
        .curvature(trial, false);
  }

  /** Returns the model at some unknowns, with Σ at its own root if that has a closed form. */
  Optional<Trial> settled(double[] unknowns) {
    double[] theta = Arrays.copyOf(unknowns, kernels.layout().size());
    return trial(form.sigma(theta).map(sigma -> Trial.unknowns(theta, sigma)).orElse(unknowns));
  }

  /** Returns the model at some unknowns; nothing unless Σ is positive definite. */
  Optional<Trial> trial(double[] unknowns) {
    double[] theta = Arrays.copyOf(unknowns, kernels.layout().size());
    double[] values = kernels.values(theta);
    DMatrixRMaj sigma = Trial.sigma(unknowns, kernels.layout());
    return Symmetric.cholesky(sigma, Collinearity.SINGULAR_SIGMA)
        .map(factor -> Trial.of(unknowns, theta, values, sigma, systems.apply(values), effects));
  }

  /** Returns ψ. */
  double[] at(Trial trial) {
    return at(trial, means.at(trial));
  }

  /** Returns ψ for given means. */
  double[] at(Trial trial, double[] given) {
    return Vectors.plus(form.slopes(trial), -1, Symmetric.times(kernels.chain(), given));
  }

  /**
   * Returns J and V.
   *
   * @param accurate false if they only steer the search for the root
   */
  ScoreCurvature curvature(Trial trial, boolean accurate) {
    QuadraticForm.Second second = form.second(trial);
    KernelProducts products = means.products(trial, accurate);
    DMatrixRMaj between =
        Symmetric.of(
            kernels.size(),
            (a, b) -> (products.between().get(a, b) + products.between().get(b, a)) / 2);
    return new ScoreCurvature(
        CommonOps_DDRM.add(
            second.curvature(), inUnknowns(products.slopes(kernels, likelihood.process())), null),
        CommonOps_DDRM.add(second.variance(), inUnknowns(between), null),
        second.variance());
  }

  /** Makes the means accurate near a point, and returns the covariance of the errors left in ψ. */
  DMatrixRMaj anchor(Trial trial, ScoreCurvature curvature, ParameterSpace space) {
    return inUnknowns(means.anchor(trial, noise -> curvature.share(inUnknowns(noise), space)));
  }

  private DMatrixRMaj inUnknowns(DMatrixRMaj overKernels) {
    return Symmetric.sandwich(kernels.chain(), overKernels);
  }
}
