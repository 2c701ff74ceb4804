package org.spatialsur.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** Linear statements, and the space of parameters that they leave. */
class RestrictionsTest {
  private final TextbookData data = new TextbookData(1);

  private final Workspace work = data.workspace(Settings.of(Model.SLM, "y ~ x + v"));
  private final ParameterLayout layout =
      work.likelihoods()
          .likelihood(Specification.of(work.problem(), Model.SLM, Effects.POOLED))
          .layout();

  private Restrictions restrict(String... statements) {
    return new Restrictions(
        Option.RESTRICT, List.of(statements), layout, layout.present(true, false));
  }

  @Test
  void everyDirectionOfTheSpaceKeepsTheStatement() {
    ParameterSpace space = restrict("y:x + 2 * y:v = 1").space(layout, layout.present(true, false));
    assertThat(space.dimension()).isEqualTo(3);
    double[] start = space.nearest(new double[layout.size()], layout);
    for (int d = 0; d < 3; d++) {
      double[] theta = Vectors.plus(start, 1, space.expand(Vectors.unit(3, d), layout.size()));
      assertThat(layout.original(1, theta) + 2 * layout.original(2, theta))
          .isCloseTo(1, within(1e-12));
      assertThat(theta[layout.error(0)]).isZero();
    }
  }

  @Test
  void aParameterIsFixedOnlyIfTheStatementsDetermineIt() {
    Restrictions both = restrict("y:x + y:v = 3", "y:x - y:v = 1");
    assertThat(both.fixedValue(1).orElseThrow()).isCloseTo(2, within(1e-12));
    assertThat(both.fixedValue(0)).isEmpty();
    assertThat(restrict("y:x + y:v = 3").fixedValue(1)).isEmpty();
  }

  @Test
  void aDependentStatementIsNamedWithItsCause() {
    assertThatThrownBy(() -> restrict("y:x = 1", "2 * y:x = 2"))
        .hasMessageContaining("is redundant: it follows from 'y:x = 1'");
    assertThatThrownBy(() -> restrict("y:x = 1", "2 * y:x = 3"))
        .hasMessageContaining("contradicts 'y:x = 1'");
  }
}
