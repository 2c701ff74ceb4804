package org.spatialsur.internal.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.settings.Settings;

/** The rule on weights for lagged regressors reads the parsed formula, and not its text. */
class OptionRulesTest {

  private static void check(String formula) {
    Weights w = Weights.ofDense("w", new double[][] {{0, 1}, {1, 0}});
    OptionRules.checkFit(
        Settings.of(Model.SLM, formula),
        new DataSettings(
            Table.named("t"),
            List.of(w),
            List.of(),
            List.of(w),
            null,
            null,
            Normalization.ROW,
            false));
  }

  @Test
  void onlyARealLagUsesTheDurbinWeights() {
    check("y ~ x + W\t(x)");
    assertThatThrownBy(() -> check("y ~ `GW(h)`"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("withDurbinWeights() is for W(x) terms");
  }
}
