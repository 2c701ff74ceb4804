package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.CholeskyFactor;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * An information matrix over θ and the covariances' elements, with those elements eliminated. They
 * grow as the square of the number of equations, but their {@link SigmaBlock}s have a closed-form
 * inverse, so all the work is on matrices of θ's size.
 *
 * @param profiled the Schur complement: the information about θ when the covariances are unknown
 */
public record PartitionedInformation(
    LikelihoodPoint point, SigmaSpace sigmas, List<SigmaBlock> blocks, DMatrixRMaj profiled) {
  /** Takes the block of θ at fixed covariances. */
  static PartitionedInformation of(
      LikelihoodPoint point, SigmaSpace sigmas, List<SigmaBlock> blocks, DMatrixRMaj ofTheta) {
    double[][] upper = Matrices.rows(ofTheta);
    blocks.forEach(block -> block.profile(point.likelihood().layout(), upper));
    return new PartitionedInformation(point, sigmas, blocks, Symmetric.ofUpper(upper));
  }

  /**
   * Returns the negated {@link Hessian} at a maximum; only the rows of the given parameters, which
   * ascend, are meaningful. The elements' own block is the expected one. That is also the observed
   * one, unless random effects are on their boundary, where the observed one need not be positive
   * definite.
   */
  public static PartitionedInformation observed(LikelihoodPoint point, int[] parameters) {
    int size = point.theta().length;
    int count = parameters.length;
    DMatrixRMaj ofTheta = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(
        Hessian.atFixedSigma(point, parameters), ofTheta, parameters, count, parameters, count);
    SigmaSpace sigmas = SigmaSpace.of(point.likelihood());
    SigmaBlock.Loadings loadings =
        (s, a) ->
            Arrays.binarySearch(parameters, a) < 0
                ? new double[0]
                : point.innovations().get(s).derivativeTimesE(a);
    return of(point, sigmas, SigmaBlock.all(point, sigmas, loadings), ofTheta);
  }

  /** Returns the meaning of θ's elements. */
  public ParameterLayout layout() {
    return point.likelihood().layout();
  }

  /** Returns the information about θ within a space's directions. */
  public DMatrixRMaj within(ParameterSpace space) {
    return space.reduce(Symmetric.select(profiled, space.free()));
  }

  /** Returns the inverse within a space; nothing if it is singular there. */
  public Optional<PartitionedInverse> inverse(ParameterSpace space) {
    return Symmetric.inverse(within(space), ExpectedInformation.SINGULAR)
        .map(inverse -> new PartitionedInverse(this, space.expand(inverse, profiled.numRows)));
  }

  /** Returns a score of θ, less its regression on the covariances' scores. */
  public double[] efficient(double[] score) {
    double[] efficient = score.clone();
    for (SigmaBlock block : blocks) {
      block.discount(
          layout(), Matrices.rows(Symmetric.sandwich(block.precision(), block.step())), efficient);
    }
    return efficient;
  }

  /** Returns {@code score'·I⁻¹·score} over a space and the covariances; NaN if I is singular. */
  public double scoreForm(double[] score, ParameterSpace space) {
    double[] reduced = space.reduce(Vectors.select(efficient(score), space.free()));
    double form =
        CholeskyFactor.of(Matrices.rows(within(space)), 0, ExpectedInformation.SINGULAR)
            .map(factor -> Vectors.dot(reduced, factor.solve(reduced)))
            .orElse(Double.NaN);
    for (SigmaBlock block : blocks) {
      DMatrixRMaj step = block.step();
      form +=
          block.observations()
              / 2
              * Vectors.dot(Symmetric.sandwich(block.precision(), step).data, step.data);
    }
    return form;
  }
}
