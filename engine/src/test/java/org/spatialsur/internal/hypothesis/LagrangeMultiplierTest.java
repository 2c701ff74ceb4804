package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.BiFunction;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** The general score test, where it has a closed form. */
class LagrangeMultiplierTest {
  private final TextbookData data = new TextbookData(4);

  private Optional<TestResult> test(
      String formula, BiFunction<LagrangeMultiplier, Specification, Optional<TestResult>> test) {
    Workspace work = data.workspace(Settings.of(Model.SIM, formula));
    return test.apply(
        new LagrangeMultiplier(work, work.remarks()),
        Specification.of(work.problem(), Model.SIM, Effects.POOLED));
  }

  @Test
  void forRandomEffectsItIsThatOfBreuschAndPagan() {
    SimpleMatrix e = TextbookData.residuals(data.column("y"), data.regressors("x"));
    SimpleMatrix sums = data.unitDummies().transpose().mult(e);
    TestResult found =
        test("y ~ x", (lm, plain) -> lm.ofTerms(plain, new ModelTerms(false, false, true)))
            .orElseThrow();
    assertThat(found.name()).isEqualTo("lm-effects");
    assertThat(found.statistic())
        .isCloseTo(
            data.rows() / (2.0 * 3) * Math.pow(sums.dot(sums) / e.dot(e) - 1, 2), within(1e-8));
  }

  @Test
  void forADiagonalSigmaItIsTheSquaredCorrelationOfSeparateFits() {
    SimpleMatrix e = TextbookData.residuals(data.column("y"), data.regressors("x"));
    SimpleMatrix f = TextbookData.residuals(data.column("y2"), data.regressors("z"));
    TestResult found =
        test(
                "y | y2 ~ x | z",
                (lm, plain) ->
                    lm.ofRestriction("name", "hypothesis", plain, Specification.Modifier.DIAGONAL))
            .orElseThrow();
    assertThat(found.statistic())
        .isCloseTo(data.rows() * Math.pow(e.dot(f), 2) / (e.dot(e) * f.dot(f)), within(1e-8));
  }
}
