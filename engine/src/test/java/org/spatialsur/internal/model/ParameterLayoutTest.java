package org.spatialsur.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** The order of θ, and the way between working units and those of the data. */
class ParameterLayoutTest {
  private final TextbookData data = new TextbookData(1);

  private final ParameterLayout layout = layout();

  private ParameterLayout layout() {
    Workspace work = data.workspace(Settings.of(Model.SARAR, "y | y2 ~ x + v | z"));
    return work.likelihoods()
        .likelihood(Specification.of(work.problem(), Model.SARAR, Effects.POOLED))
        .layout();
  }

  @Test
  void coefficientsComeFirstThenLagsThenErrors() {
    assertThat(Arrays.stream(layout.present(true, true)).mapToObj(layout::name))
        .containsExactly(
            "y:(Intercept)",
            "y:x",
            "y:v",
            "y2:(Intercept)",
            "y2:z",
            "y:(lag)",
            "y2:(lag)",
            "y:(error)",
            "y2:(error)");
    assertThat(layout.present(false, true)).containsExactly(0, 1, 2, 3, 4, 7, 8);
  }

  @Test
  void theWorkingOriginIsLeastSquares() {
    SimpleMatrix ols = data.regressors("x", "v").solve(data.column("y"));
    for (int j = 0; j < 3; j++) {
      assertThat(layout.original(j, new double[layout.size()]))
          .isCloseTo(ols.get(j), within(1e-12));
    }
  }

  @Test
  void workingParametersGiveBackTheOriginalOnes() {
    double[] original = {3, -2, 0.5, 7, 1, 0.4, -0.3, 0.2, 0.1};
    double[] theta = layout.working(original);
    assertThat(
            IntStream.range(0, original.length)
                .mapToDouble(a -> layout.original(a, theta))
                .toArray())
        .containsExactly(original, within(1e-12));
  }
}
