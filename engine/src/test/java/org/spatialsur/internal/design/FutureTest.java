package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.CodedPanels.balanced;
import static org.spatialsur.internal.design.CodedPanels.build;
import static org.spatialsur.internal.design.CodedPanels.cells;
import static org.spatialsur.internal.design.CodedPanels.dense;
import static org.spatialsur.internal.design.CodedPanels.dropping;
import static org.spatialsur.internal.design.CodedPanels.unbalanced;
import static org.spatialsur.internal.design.CodedPanels.withMissing;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;
import org.spatialsur.internal.settings.Settings;

class FutureTest {
  private static final Table FULL = cells("a123 b123 c123 d123");
  private static final double NAN = Double.NaN;

  private static double[] later(Future future, int regressor) {
    return future.regressors().get(0).get(regressor).variable().values();
  }

  @Test
  void withoutATableValuesAreHeldWhileTimeGoesOn() {
    Design design = build("y ~ L(y) + x + L(x, 2) + D(x) + t + W(L(y))", balanced(FULL));
    Future future = design.future(null, 2);
    assertThat(future.observations().periods()).containsExactly("4", "5");
    assertThat(later(future, 0)).containsExactly(13, NAN, 23, NAN, 33, NAN, 43, NAN);
    assertThat(later(future, 1)).startsWith(109, 109, 209, 209);
    assertThat(later(future, 2)).startsWith(104, 109, 204, 209);
    assertThat(later(future, 3)).containsOnly(0);
    assertThat(later(future, 4)).startsWith(4, 5, 4, 5);
    assertThat(names(future.regressors().get(0)))
        .isEqualTo(names(design.equations().get(0).regressors()));
    assertThat(future.regressors().get(0).get(5).variable().outcomeLag())
        .isEqualTo(new OutcomeLag(0, 1));
    assertThat(future.lagWeights().get(0)).isSameAs(design.lagWeights().get(0));
    assertThat(future.notes())
        .containsExactly("After 3, each unit keeps that period's values of x.");
  }

  @Test
  void aTableGivesItsPeriodsAndIsThenHeld() {
    Design design = build("y ~ L(y, 2) + L(x) + g", balanced(FULL));
    Table next = cells("a345 b345 c45 d45");
    assertThat(design.future(next, 0).observations().periods()).containsExactly("4", "5");
    assertThat(design.future(next, 1).notes())
        .anyMatch(note -> note.contains("beyond the horizon"));
    Future future = design.future(next, 4);
    assertThat(future.observations().periods()).containsExactly("4", "5", "6", "7");
    assertThat(later(future, 0)).startsWith(12, 13, NAN, NAN, 22);
    assertThat(later(future, 1)).startsWith(109, 116, 125, 125, 209);
    assertThat(later(future, 2)).startsWith(1, 0, 0, 0, 0, 1, 1, 1);
    assertThat(future.notes()).anyMatch(note -> note.contains("passed over"));
  }

  @Test
  void aDifferencedOutcomeTakesItsLastChange() {
    assertThat(later(build("D(x) ~ L(D(x))", balanced(FULL)).future(null, 2), 0))
        .startsWith(5, NAN, 5, NAN);
  }

  @Test
  void byDefaultTheUnitsAreThoseOfTheLastPeriod() {
    Future future = build("y ~ L(y) + x", unbalanced(cells("a12 b123 c123 d123"))).future(null, 2);
    assertThat(future.observations().units()).containsExactly("b", "c", "d");
    assertThat(future.observations().isBalanced()).isTrue();
    assertThat(future.fittedUnits()).containsExactly(1, 2, 3);
    assertThat(later(future, 0)).containsExactly(23, NAN, 33, NAN, 43, NAN);
    assertThat(dense(future.lagWeights().get(0)))
        .isDeepEqualTo(new double[][] {{0, 23, 0}, {32, 0, 34}, {0, 43, 0}});
  }

  @Test
  void anOutcomeLagNeedsAnObservationOrAForecastBeforeIt() {
    Design design = build("y ~ L(y) + x", unbalanced(cells("a12 b123 c123 d123")));
    Future future = design.future(cells("a45 b45 c45 d4"), 0);
    assertThat(later(future, 1)).containsExactly(216, 316, 416, 225, 325);
    assertThat(later(future, 0)).containsExactly(23, 33, 43, NAN, NAN);
    assertThat(dense(future.lagWeights().get(0))[4]).containsExactly(0, 0, 0, 32, 0);
    assertThat(future.warnings().get(0))
        .contains("a in 4 (no earlier row", "a in 5 (no forecast for 4)");
  }

  @Test
  void laterRowsOfTheFittedTableAreNoPartOfItsPast() {
    Table table = withMissing(cells("a1234 b1234 c1234 d1234"), "y", 14, 24, 34, 44);
    Future future = build("y ~ L(y) + x", dropping(unbalanced(table))).future(table, 0);
    assertThat(later(future, 0)).containsExactly(13, 23, 33, 43);
    assertThat(later(future, 1)).containsExactly(116, 216, 316, 416);
  }

  @Test
  void newLevelsAreMarkedAndPeriodDummiesHeld() {
    Settings absorbing =
        settings("y ~ factor(t)").with(draft -> draft.absorbed = List.of("g", "t"));
    // With uneven periods the next is +1, which must not be taken for the period 1.
    Future future =
        Designs.build(absorbing, balanced(cells("a124 b124 c124 d124"))).future(null, 1);
    assertThat(future.observations().periods()).containsExactly("+1");
    assertThat(future.absorbed().get(0)).containsExactly(1, 0, 1, 0);
    assertThat(future.absorbed().get(1)).containsOnly(Future.UNSEEN);
    assertThat(later(future, 0)).containsOnly(0);
    assertThat(later(future, 1)).containsOnly(1);
    assertThat(future.notes()).anyMatch(note -> note.contains("factor(t) has no fitted level"));
  }

  @Test
  void whatCannotBeForecastIsRefused() {
    Design design = build("y ~ L(y) + x", balanced(FULL));
    assertRefused(() -> design.future(null, 0), "from 1 to");
    assertRefused(() -> design.future(FULL, 1), "comes after 3");
    assertRefused(() -> design.future(cells("a04 b04 c04 d04"), 1), "placed after 3");
    assertRefused(() -> design.future(cells("a4 b4 c4"), 1), "d in 4 (no row)", "unbalanced()");
    assertRefused(() -> design.future(cells("a4 b4 c4 d4 e4"), 1), "not in w.gal: e");
    assertRefused(() -> design.future(table("id$: a", "t: 4"), 1), "no column x");
    assertRefused(
        () -> design.future(withMissing(cells("a4 b4 c4 d4"), "x", 216), 1),
        "b in 4 (no value in t.csv, row");
    assertRefused(
        () -> build("y ~ L(x)", balanced(withMissing(FULL, "x", 109))).future(null, 1),
        "a in 4 (no value");
    assertRefused(
        () -> build("y ~ t", balanced(cells("a124 b124 c124 d124"))).future(null, 1),
        "no even spacing");
    assertRefused(
        () ->
            build("y ~ x", balanced(cells("a1 b1 c1 d1")).with(draft -> draft.time = null))
                .future(null, 1),
        "needs a panel");
    assertRefused(
        () ->
            Designs.build(settings("y ~ x").with(draft -> draft.byPeriod = true), balanced(FULL))
                .future(null, 1),
        "no equation describes");
    assertThat(design.future(cells("a5 b5 c5 d5"), 0).warnings())
        .anyMatch(warning -> warning.contains("2 from 3 to 5"));
  }
}
