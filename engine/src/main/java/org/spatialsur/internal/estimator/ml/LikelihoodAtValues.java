package org.spatialsur.internal.estimator.ml;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.JointInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The likelihood at given parameters, in the data's units. The parameters are those of {@link
 * Fit#parameters()}, then the lower triangle of Σ by rows, then that of Ω_μ under random effects.
 *
 * @param names those of the coefficients and spatial parameters
 * @param information the expected information
 */
public record LikelihoodAtValues(
    List<String> names, double logLikelihood, double[] score, DMatrixRMaj information) {
  /**
   * Evaluates a specification.
   *
   * @param sigmaEffects read only under random effects
   */
  public static LikelihoodAtValues of(
      Workspace work,
      Specification spec,
      Map<String, Double> values,
      double[][] sigma,
      double[][] sigmaEffects) {
    ConcentratedLikelihood likelihood = work.likelihoods().likelihood(spec);
    ParameterLayout layout = likelihood.layout();
    int[] present = layout.present(spec.lag(), spec.error());
    double[] original = new double[layout.size()];
    for (int a : present) {
      original[a] = Objects.requireNonNull(values.get(layout.name(a)), layout.name(a));
    }
    double[] scales = layout.bases().stream().mapToDouble(EquationBasis::scale).toArray();
    List<DMatrixRMaj> sigmas =
        likelihood.strata().stream()
            .map(
                stratum ->
                    Symmetric.of(
                        scales.length,
                        (g, h) ->
                            (sigma[g][h]
                                    + (stratum.between() && spec.effects() == Effects.RANDOM
                                        ? likelihood.sections() * sigmaEffects[g][h]
                                        : 0))
                                / (scales[g] * scales[h])))
            .toList();
    LikelihoodPoint point = likelihood.at(layout.working(original), sigmas);
    JointInformation information =
        JointInformation.of(work.information(point, spec.lag() || spec.error()));
    int[] free =
        IntStream.concat(
                Arrays.stream(present),
                IntStream.range(original.length, information.score().length))
            .toArray();

    // Row i holds the derivatives of the working parameters in the i-th original one.
    DMatrixRMaj chain = new DMatrixRMaj(free.length, information.score().length);
    double[] origin = layout.working(new double[original.length]);
    for (int i = 0; i < free.length; i++) {
      if (free[i] < original.length) {
        double[] change =
            Vectors.plus(layout.working(Vectors.unit(original.length, free[i])), -1, origin);
        System.arraycopy(change, 0, chain.data, i * chain.numCols, change.length);
      } else {
        SigmaElement element = information.elements().get(free[i] - original.length);
        chain.set(i, free[i], 1 / (scales[element.row()] * scales[element.column()]));
      }
    }
    return new LikelihoodAtValues(
        Arrays.stream(present).mapToObj(layout::name).toList(),
        point.logLikelihood(),
        Symmetric.times(chain, information.score()),
        Symmetric.sandwich(chain, information.matrix()));
  }

  /** Returns the standard errors that the information implies, if it is regular. */
  public Optional<double[]> standardErrors() {
    return Symmetric.inverse(information, 1e-13)
        .map(inverse -> Arrays.stream(Symmetric.diagonal(inverse)).map(Math::sqrt).toArray());
  }
}
