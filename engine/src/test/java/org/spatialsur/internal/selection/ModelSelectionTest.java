package org.spatialsur.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.internal.TextbookData;

/** The path that each strategy takes on data from a lag model. */
class ModelSelectionTest {
  private final TextbookData data = new TextbookData(8);

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void eachDecisionFollowsItsPValueToTheTrueModel(Strategy strategy) {
    Selection selection =
        SpatialSur.formula("y ~ x + v")
            .withEffects(Effects.FIXED)
            .select(strategy, 0.01, data.data());
    assertThat(selection.selected()).isEqualTo(Model.SLM);
    assertThat(selection.decisions())
        .allMatch(step -> step.rejected() == step.test().pValue() < 0.01)
        .extracting(step -> step.test().name())
        .startsWith(strategy == Strategy.STGE ? "lm-sarar" : "lm-error-given-lag")
        .endsWith("lr-slm-vs-sarar", "lr-sim-vs-slm");
  }
}
