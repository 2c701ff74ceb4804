package org.spatialsur.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.settings.Settings;

/** Which columns each member of the family of models has. */
class SpecificationTest {
  private final TextbookData data = new TextbookData(2);

  private List<String> columns(
      String formula, Model model, Effects effects, UnaryOperator<Specification> change) {
    Problem problem = data.workspace(Settings.of(model, formula)).problem();
    return change.apply(Specification.of(problem, model, effects)).predictors(problem, 0).stream()
        .map(Predictor::name)
        .toList();
  }

  @Test
  void aDurbinModelLagsEveryRegressorUnlessTheFormulaChooses() {
    assertThat(columns("y ~ x + v", Model.SDM, Effects.POOLED, spec -> spec))
        .containsExactly("(Intercept)", "x", "v", "W(x)", "W(v)");
    assertThat(columns("y ~ x + v + W(v)", Model.SDM, Effects.POOLED, spec -> spec))
        .containsExactly("(Intercept)", "x", "v", "W(v)");
  }

  @Test
  void fixedEffectsTakeThePlaceOfTheIntercept() {
    assertThat(columns("y ~ x", Model.SLM, Effects.FIXED, spec -> spec)).containsExactly("x");
  }

  @Test
  void theModelThatContainsAnErrorModelLagsTheInterceptToo() {
    assertThat(
            columns(
                "y ~ x",
                Model.SEM,
                Effects.POOLED,
                spec -> spec.with(Specification.Modifier.ENCOMPASSING)))
        .containsExactly("(Intercept)", "x", "W((Intercept))", "W(x)");
  }
}
