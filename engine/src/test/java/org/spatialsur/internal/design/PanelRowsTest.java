package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.data;
import static org.spatialsur.internal.design.Examples.line;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.response;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.settings.Settings;

class PanelRowsTest {
  private static final Table SHUFFLED =
      table("id$: b a a b", "t: 10 9 10 9", "y: 4 1 2 3", "x: 40 10 20 30", "f$: u v u v");

  @Test
  void rowsMayComeInAnyOrder() {
    Design design = panel(settings("y ~ x"), SHUFFLED, false);
    assertThat(design.periods()).containsExactly("9", "10");
    assertThat(response(design)).containsExactly(1, 2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "t9, t10",
    "2019-12-31, 2020-01-01",
    "12/1/2019, 1/1/2020",
    "31.01.2020, 01.02.2020",
    "Dec 2019, Jan 2020",
    "Dec-99, Jan-00",
    "March, April",
    "2019Q4, 2020Q1",
    "31dec2019, 01jan2020"
  })
  void periodsAreInTheOrderOfTime(String early, String late) {
    Design design =
        panel(settings("y ~ x"), SHUFFLED.withText("t", List.of(late, early, late, early)), false);
    assertThat(design.periods()).containsExactly(early, late);
    assertThat(response(design)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void monthsAfterAPointStayApart() {
    Column months =
        new Column(
            new double[] {1990.1, 1990.1, 1990.1, 1990.1}, new byte[] {2, 1, 2, 1}, null, "");
    Design design = panel(settings("y ~ x"), TableData.of(SHUFFLED).with("t", months), false);
    assertThat(design.periods()).containsExactly("1990.1", "1990.10");
    assertThat(response(design)).containsExactly(1, 2, 3, 4);
  }

  @Test
  void eachPeriodMayBeAnEquation() {
    Design design = panel(byPeriod("y ~ x"), SHUFFLED, false);
    assertThat(design.periods()).containsExactly("");
    assertThat(design.equations()).extracting(Equation::name).containsExactly("9", "10");
    assertThat(design.equations().get(1).regressors().get(0).variable().values())
        .containsExactly(20, 40);
    assertThat(design.lagWeights()).hasSize(2);
    assertThat(panel(byPeriod("y | x ~ 1"), SHUFFLED, false).equations())
        .extracting(Equation::name)
        .containsExactly("y_9", "y_10", "x_9", "x_10");
  }

  @Test
  void anUnbalancedPanelListsItsGapsOrLosesTheUnit() {
    Table table = table("id$: a a b", "t: 1 2 2", "y: 1 2 3");
    assertRefused(() -> panel(settings("y ~ 1"), table, false), "unbalanced", "no row: b in 1.");
    assertThat(panel(settings("y ~ 1"), table, true).droppedUnits()).containsExactly("b");
  }

  @Test
  void refusesRowsThatCannotBePlaced() {
    Settings settings = settings("y ~ 1");
    assertRefused(
        () -> panel(settings, SHUFFLED.withNumbers("t", new double[] {9, 9, 10, 9}), false),
        "b in 9 (row 1 and row 4)");
    assertRefused(
        () ->
            panel(settings, SHUFFLED.withNumbers("t", new double[] {Double.NaN, 9, 10, 9}), false),
        "without an id or a period: row 1");
    assertRefused(
        () -> Designs.build(settings, data(SHUFFLED, null, "t", false, line("a", "b"))),
        "withId()");
    assertRefused(
        () -> Designs.build(settings, data(SHUFFLED, "id", "t", false, Examples.unlabelled(2))),
        "different orders");
    assertRefused(
        () -> Designs.build(byPeriod("y ~ 1"), data(SHUFFLED, "id", null, false, line("a", "b"))),
        "byPeriod() needs a panel");
  }

  @Test
  void newDataKeepTheFittedOrderLevelsAndOutcome() {
    Design design = panel(settings("y ~ I(x/10) + f"), SHUFFLED, false);
    Table changed = table("id$: a b b a", "t: 10 10 9 9", "x: 60 80 70 50", "f$: v v v v");
    Equation equation = design.reevaluate().apply(changed).get(0);
    assertThat(equation.response()).isSameAs(design.equations().get(0).response());
    assertThat(names(equation.regressors())).containsExactly("I(x/10)", "fv");
    assertThat(equation.regressors().get(0).variable().values()).containsExactly(5, 6, 7, 8);
    assertThat(equation.regressors().get(1).variable().values()).containsExactly(1, 1, 1, 1);
  }

  @Test
  void newDataAreCheckedLikeTheFirst() {
    Design design = panel(settings("y ~ x + f"), SHUFFLED, false);
    assertNewDataRefused(design, table("id$: a", "t: 9"), "no column x");
    assertNewDataRefused(
        design,
        SHUFFLED.withText("f", List.of("u", "w", "u", "v")),
        "row 2: f has the level \"w\"");
    assertNewDataRefused(
        design,
        SHUFFLED.withNumbers("t", new double[] {11, 9, 10, 9}),
        "not one of the fitted periods");
    assertNewDataRefused(design, SHUFFLED.withText("id", List.of("c", "a", "a", "b")), "b in 10");
    assertNewDataRefused(
        design, SHUFFLED.withNumbers("x", new double[] {1, Double.NaN, 1, 1}), "row 2 (a in 9)");
  }

  @Test
  void newDataMayStillHoldTheDroppedUnits() {
    Table table = SHUFFLED.withNumbers("x", new double[] {Double.NaN, 1, 2, 3});
    Design design = panel(settings("y ~ x"), table, true);
    assertThat(design.reevaluate().apply(table).get(0).regressors().get(0).variable().values())
        .containsExactly(1, 2);
  }

  private static void assertNewDataRefused(Design design, Table table, String message) {
    assertRefused(() -> design.reevaluate().apply(table), message);
  }

  private static Settings byPeriod(String formula) {
    return settings(formula).with(draft -> draft.byPeriod = true);
  }

  private static Design panel(Settings settings, Table table, boolean drop) {
    return Designs.build(settings, data(table, "id", "t", drop, line("a", "b")));
  }
}
