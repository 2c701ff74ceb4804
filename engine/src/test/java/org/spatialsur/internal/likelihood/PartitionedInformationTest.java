package org.spatialsur.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.ManyEquations;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The closed forms over Σ's elements, against the matrices written out. */
class PartitionedInformationTest {
  private final Workspace work = new ManyEquations(6, 40, 3, 1, 1).workspace(Model.SARAR);

  private LikelihoodPoint awayFromTheMaximum(Effects effects) {
    ConcentratedLikelihood likelihood =
        work.likelihoods().likelihood(Specification.of(work.problem(), Model.SARAR, effects));
    return likelihood
        .at(
            IntStream.range(0, likelihood.layout().size())
                .mapToDouble(a -> 0.2 * Math.cos(a))
                .toArray())
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"POOLED", "RANDOM"})
  void theInverseAndTheScoreFormAreThoseOfTheWholeMatrix(Effects effects) {
    LikelihoodPoint near = awayFromTheMaximum(effects);
    // Covariances that are not at their best give their elements a score too.
    List<DMatrixRMaj> sigmas =
        near.covariances().sigmas().stream()
            .map(sigma -> Symmetric.of(6, (g, h) -> sigma.get(g, h) * (g == h ? 1.2 : 0.9)))
            .toList();
    ExpectedInformation expected =
        work.information(near.likelihood().at(near.theta(), sigmas), true);
    ParameterSpace all =
        new ParameterSpace(
            near.likelihood().layout().present(true, true), List.of(), new double[0]);
    JointInformation joint = JointInformation.of(expected);
    DMatrixRMaj whole = SimpleMatrix.wrap(joint.matrix()).invert().getDDRM();
    PartitionedInverse inverse = expected.fitted().inverse(all).orElseThrow();

    assertThat(inverse.joint().data).containsExactly(whole.data, within(1e-11));
    assertThat(inverse.elementVariances())
        .containsExactly(
            Arrays.copyOfRange(Symmetric.diagonal(whole), all.dimension(), whole.numRows),
            within(1e-11));
    assertThat(expected.fitted().scoreForm(expected.score(), all))
        .isCloseTo(Symmetric.quadratic(whole, joint.score()), within(1e-7));
  }

  @Test
  void theHessianIsTheScoresDerivativeWhereOnlySomeDirectionsArePooled() {
    LikelihoodPoint full = awayFromTheMaximum(Effects.RANDOM);
    assertThat(full.covariances().effectsRank()).isBetween(2, 4);
    for (ConcentratedLikelihood likelihood :
        List.of(full.likelihood(), full.likelihood().withDiagonalSigma())) {
      int[] all = likelihood.layout().present(true, true);
      DMatrixRMaj hessian = Hessian.concentrated(likelihood.at(full.theta()).orElseThrow(), all);
      for (int a : all) {
        double[] step = Vectors.times(1e-5, Vectors.unit(all.length, a));
        double[] up =
            Score.at(likelihood.at(Vectors.plus(full.theta(), 1, step)).orElseThrow(), all);
        double[] down =
            Score.at(likelihood.at(Vectors.plus(full.theta(), -1, step)).orElseThrow(), all);
        assertThat(CommonOps_DDRM.extractRow(hessian, a, null).data)
            .containsExactly(Vectors.times(1 / 2e-5, Vectors.plus(down, -1, up)), within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"POOLED", "FIXED", "TWO_WAY"})
  void anEquationGivenTheOthersChangesAsTheSystemDoes(Effects effects) {
    LikelihoodPoint point = awayFromTheMaximum(effects);
    int[] own = point.likelihood().layout().parametersOf(3);
    double[] moved = point.theta().clone();
    Arrays.stream(own).forEach(a -> moved[a] = 0.4 * Math.sin(a));
    ConcentratedLikelihood alone = EquationGivenOthers.at(point).orElseThrow().likelihood(3);

    assertThat(
            alone.at(Vectors.select(moved, own)).orElseThrow().logLikelihood()
                - alone.at(Vectors.select(point.theta(), own)).orElseThrow().logLikelihood())
        .isCloseTo(
            point.likelihood().at(moved).orElseThrow().logLikelihood() - point.logLikelihood(),
            within(1e-8));
  }
}
