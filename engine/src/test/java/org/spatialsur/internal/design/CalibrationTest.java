package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.design.CodedPanels.balanced;
import static org.spatialsur.internal.design.CodedPanels.build;
import static org.spatialsur.internal.design.CodedPanels.cells;
import static org.spatialsur.internal.design.CodedPanels.dropping;
import static org.spatialsur.internal.design.CodedPanels.unbalanced;
import static org.spatialsur.internal.design.CodedPanels.values;
import static org.spatialsur.internal.design.CodedPanels.variable;
import static org.spatialsur.internal.design.CodedPanels.withMissing;
import static org.spatialsur.internal.design.Examples.names;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;

/** Which rows give centres and bases, and how they reach time lags and forecasts. */
class CalibrationTest {
  private static final Table FULL = cells("a123 b123 c123 d123");

  @Test
  void droppedUnitsDoNotCount() {
    Design design =
        build("x ~ scale(y, scale = F)", dropping(balanced(withMissing(FULL, "x", 401))));
    assertThat(values(design, 0)).containsExactly(-11, -10, -9, -1, 0, 1, 9, 10, 11);
  }

  @Test
  void aTimeLagHasTheCentreOfWhatItLags() {
    Design design =
        build(
            "x ~ scale(y, scale = F) + L(scale(y, scale = F)) + scale(L(y), scale = F)",
            balanced(FULL));
    assertThat(values(design, 0)).startsWith(-15.5, -14.5);
    assertThat(values(design, 1)).startsWith(-16.5, -15.5);
    assertThat(values(design, 2)).startsWith(-15.5, -14.5);
  }

  @Test
  void aLaggedPolynomialIsTheEarlierPolynomial() {
    Design design = build("y ~ poly(x, 2) + L(poly(x, 2)) + W(poly(x, 2))", balanced(FULL));
    assertThat(names(design.equations().get(0).regressors()))
        .containsSubsequence("poly(x, 2)2", "L(poly(x, 2))1", "W(poly(x, 2)2)");
    assertThat(values(design, 3)[1]).isEqualTo(values(design, 1)[0]);
    assertThat(variable(design, 3).source()).isEqualTo("poly(x, 2)2");
    assertThat(variable(design, 5)).isSameAs(variable(design, 1));
  }

  @Test
  void aScaledOutcomeHasItsTimeLagAndItsForecastsStart() {
    Design design = build("scale(y) ~ L(scale(y))", balanced(FULL));
    double[] outcome = Examples.response(design);
    assertThat(variable(design, 0).outcomeLag()).isEqualTo(new OutcomeLag(0, 1));
    assertThat(values(design, 0)[1]).isEqualTo(outcome[0]);
    assertThat(later(design.future(null, 1), 0)[0]).isEqualTo(outcome[1]);
  }

  @Test
  void allPeriodsShareOneCentreWhenTheyAreEquations() {
    Design design =
        Designs.build(
            Examples.settings("x ~ I(y - mean(y))").with(draft -> draft.byPeriod = true),
            balanced(FULL));
    assertThat(values(design, 0)).containsExactly(-16, -6, 4, 14);
  }

  @Test
  void aForecastContinuesTheFittedTrendAndLevels() {
    Design design = build("y ~ scale(t) + poly(t, 2) + relevel(g, 'odd')", balanced(FULL));
    Future future = design.future(cells("a4 b4 c4 d4"), 2);
    // Over the twelve rows, t − 2 has the sum of squares 8, and 3(t − 2)² − 2 has 24.
    assertThat(later(future, 0)[1]).isCloseTo(3 / Math.sqrt(8 / 11.0), within(1e-12));
    assertThat(later(future, 1)[1]).isCloseTo(3 / Math.sqrt(8), within(1e-12));
    assertThat(later(future, 2)[1]).isCloseTo(25 / Math.sqrt(24), within(1e-12));
    assertThat(later(future, 3)).startsWith(0, 0, 1, 1);
  }

  @Test
  void aGapIsPassedOverWhereOnlyTheCentreWouldReadIt() {
    Design design = build("y ~ L(scale(L(x), scale = F))", unbalanced(cells("a13 b123 c123 d123")));
    assertThat(Arrays.stream(values(design, 0)).sorted().toArray()).endsWith(-103, -3, 97);
  }

  @Test
  void missingCellsThatATermHandlesStayInLagsAndForecasts() {
    Table holes = withMissing(FULL, "x", 101, 109);
    Design design = build("y ~ L(ifelse(is.na(x), -1, x)) + is.na(x)", balanced(holes));
    assertThat(values(design, 0)).startsWith(-1, 104, 201);
    assertThat(values(design, 1)).startsWith(0, 1, 0);
    assertThat(later(design.future(null, 1), 0)).containsExactly(-1, 209, 309, 409);
    Design dropped =
        build("y ~ ifelse(t == 1, 0, x)", dropping(balanced(withMissing(FULL, "x", 101, 204))));
    assertThat(dropped.droppedUnits()).containsExactly("b");
  }

  @Test
  void aConditionHasATimeLag() {
    assertThat(values(build("y ~ L(g == 'odd')", balanced(FULL)), 0)).startsWith(0, 1, 1, 0);
  }

  private static double[] later(Future future, int regressor) {
    return future.regressors().get(0).get(regressor).variable().values();
  }
}
