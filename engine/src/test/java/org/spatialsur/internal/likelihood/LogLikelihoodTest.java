package org.spatialsur.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The likelihood against the normal density, and its derivatives against differences. */
class LogLikelihoodTest {
  private final TextbookData data = new TextbookData(3);

  @Test
  void isTheNormalDensityOfTheInnovationsTimesTheJacobian() {
    Workspace work = data.workspace(Settings.of(Model.SARAR, "y | y2 ~ x | z"));
    ConcentratedLikelihood likelihood =
        work.likelihoods()
            .likelihood(Specification.of(work.problem(), Model.SARAR, Effects.POOLED));
    double[] original = {0.5, 1.2, -0.1, 0.8, 0.3, -0.2, 0.25, 0.1};
    SimpleMatrix first =
        data.filter(0.3)
            .mult(data.column("y"))
            .minus(data.regressors("x").mult(new SimpleMatrix(new double[] {0.5, 1.2})));
    SimpleMatrix second =
        data.filter(-0.2)
            .mult(data.column("y2"))
            .minus(data.regressors("z").mult(new SimpleMatrix(new double[] {-0.1, 0.8})));
    SimpleMatrix e = data.filter(0.25).mult(first).concatColumns(data.filter(0.1).mult(second));
    int n = data.rows();
    double density =
        -n / 2.0 * Math.log(e.transpose().mult(e).divide(n).determinant())
            - n * (Math.log(2 * Math.PI) + 1);
    double jacobian =
        DoubleStream.of(0.3, -0.2, 0.25, 0.1)
            .map(c -> Math.log(data.filter(c).determinant()))
            .sum();

    assertThat(likelihood.at(likelihood.layout().working(original)).orElseThrow().logLikelihood())
        .isCloseTo(density + jacobian, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(Effects.class)
  void theScoreAndHessianAreItsDerivatives(Effects effects) {
    for (ErrorProcess process : ErrorProcess.values()) {
      Workspace work =
          data.workspace(
              Settings.of(Model.SARAR, "y | y2 ~ x | z")
                  .with(draft -> draft.errorProcess = process));
      ConcentratedLikelihood likelihood =
          work.likelihoods().likelihood(Specification.of(work.problem(), Model.SARAR, effects));
      int[] all = likelihood.layout().present(true, true);
      double[] theta = Arrays.stream(all).mapToDouble(a -> 0.3 * Math.cos(a)).toArray();
      LikelihoodPoint point = likelihood.at(theta).orElseThrow();
      double[] score = Score.at(point, all);
      DMatrixRMaj hessian = Hessian.concentrated(point, all);
      double h = 1e-4;
      for (int a : all) {
        LikelihoodPoint up =
            likelihood.at(Vectors.plus(theta, h, Vectors.unit(all.length, a))).orElseThrow();
        LikelihoodPoint down =
            likelihood.at(Vectors.plus(theta, -h, Vectors.unit(all.length, a))).orElseThrow();
        assertThat(score[a])
            .isCloseTo((up.logLikelihood() - down.logLikelihood()) / (2 * h), within(1e-4));
        for (int b : all) {
          assertThat(hessian.get(a, b))
              .isCloseTo((Score.at(down, all)[b] - Score.at(up, all)[b]) / (2 * h), within(1e-3));
        }
      }
    }
  }
}
