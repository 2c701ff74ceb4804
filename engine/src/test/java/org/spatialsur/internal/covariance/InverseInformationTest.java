package org.spatialsur.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/** The classical covariance against the explicit Kronecker product. */
class InverseInformationTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void withoutSpatialTermsItIsThatOfGeneralisedLeastSquares() {
    Fit fit = data.fit(Model.SIM, "y | y2 ~ x | z");
    SimpleMatrix sigma = new SimpleMatrix(Symmetric.of(2, fit.sigma()::estimate));
    SimpleMatrix x = data.regressors("x").combine(data.rows(), 2, data.regressors("z"));
    SimpleMatrix expected =
        x.transpose()
            .mult(sigma.invert().kron(SimpleMatrix.identity(data.rows())))
            .mult(x)
            .invert();
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b < 4; b++) {
        assertThat(fit.covariance(fit.parameters().get(a).name(), fit.parameters().get(b).name()))
            .isCloseTo(expected.get(a, b), within(1e-10));
      }
    }
  }

  @Test
  void aLagAndAnErrorParameterWithoutRegressorsAreNotIdentifiedAtZero() {
    Workspace work = data.workspace(Settings.of(Model.SARAR, "y ~ 1"));
    Specification spec = Specification.of(work.problem(), Model.SARAR, Effects.POOLED);
    ExpectedInformation atZero =
        work.information(work.likelihoods().likelihood(spec).at(new double[3]).orElseThrow(), true);
    assertThat(atZero.fitted().inverse(work.likelihoods().space(spec, false, false))).isEmpty();
  }

  @Test
  void skippingItLeavesTheEstimatesAlone() {
    Parameter skipped =
        SpatialSur.model(Model.SLM, "y ~ x")
            .withoutStandardErrors()
            .fit(data.data())
            .parameter("y:x");
    assertThat(skipped.standardError()).isNaN();
    assertThat(skipped.estimate())
        .isEqualTo(data.fit(Model.SLM, "y ~ x").parameter("y:x").estimate());
  }
}
