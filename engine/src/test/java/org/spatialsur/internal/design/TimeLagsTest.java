package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.CodedPanels.balanced;
import static org.spatialsur.internal.design.CodedPanels.build;
import static org.spatialsur.internal.design.CodedPanels.cells;
import static org.spatialsur.internal.design.CodedPanels.dropping;
import static org.spatialsur.internal.design.CodedPanels.unbalanced;
import static org.spatialsur.internal.design.CodedPanels.values;
import static org.spatialsur.internal.design.CodedPanels.variable;
import static org.spatialsur.internal.design.CodedPanels.withMissing;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.response;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.settings.Settings;

class TimeLagsTest {
  private static final Table FULL = cells("a1234 b1234 c1234 d1234");

  @Test
  void firstPeriodsOnlySupplyLags() {
    Design design =
        build(
            "y ~ L(x) + L(x,2) + D(x) + I(L(x)^2) + log(L(L(x))) + D(D(x)) + L(x):t",
            balanced(FULL));
    assertThat(design.periods()).containsExactly("3", "4");
    assertThat(names(design.equations().get(0).regressors()))
        .containsExactly(
            "L(x)", "L(x, 2)", "D(x)", "I(L(x)^2)", "log(L(L(x)))", "D(D(x))", "L(x):t");
    assertThat(response(design)).containsExactly(13, 14, 23, 24, 33, 34, 43, 44);
    assertThat(values(design, 0)).startsWith(104, 109, 204, 209);
    assertThat(values(design, 1)).startsWith(101, 104, 201, 204);
    assertThat(values(design, 2)).startsWith(5, 7, 5, 7);
    assertThat(values(design, 3)).startsWith(104 * 104, 109 * 109);
    assertThat(values(design, 4)).startsWith(Math.log(101), Math.log(104));
    assertThat(values(design, 5)).containsOnly(2);
    assertThat(values(design, 6)).startsWith(104 * 3, 109 * 4);
    assertThat(design.isDynamic()).isFalse();
    assertThat(design.notes()).containsExactly("The first 2 periods only supply time lags: 1, 2.");
  }

  @Test
  void exactLagsOfAnyOutcomeAreMarked() {
    Design design =
        build("y | log(x) ~ L(y) + L(L(y)) + W(L(log(x), 2)) + L(t) | L(y)", balanced(FULL));
    assertThat(
            design.equations().get(0).regressors().stream().map(one -> one.variable().outcomeLag()))
        .containsExactly(new OutcomeLag(0, 1), new OutcomeLag(0, 2), new OutcomeLag(1, 2), null);
    assertThat(design.equations().get(0).regressors().get(2).name()).isEqualTo("W(L(log(x), 2))");
    assertThat(design.equations().get(1).regressors().get(0).variable())
        .isSameAs(variable(design, 0));
    Design differenced = build("D(x) ~ L(D(x))", balanced(FULL));
    assertThat(response(differenced)).startsWith(5, 7);
    assertThat(values(differenced, 0)).startsWith(3, 5);
    assertThat(variable(differenced, 0).outcomeLag()).isEqualTo(new OutcomeLag(0, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"L(g)", "L(factor(g))", "factor(L(g))"})
  void factorsHaveLags(String term) {
    Design design = build("y ~ " + term, balanced(FULL));
    assertThat(variable(design, 0).name()).isEqualTo(term + "odd");
    assertThat(values(design, 0)).startsWith(0, 1, 0, 1, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "y ~ L(y):x; Write L(y), L(y, 2)",
        "y ~ I(L(y)^2); past of the outcome y",
        "log(y) ~ log(L(y)); Write L(log(y))",
        "log(y) ~ L(y); Write L(log(y))",
        "D(y) ~ L(y); Put y on the left",
        "y ~ L(D(y)); write L(y) + L(y, 2)",
        "y ~ factor(L(y)); past of the outcome y",
        "y | x ~ D(x) | t; past of the outcome x",
        "I(y/x) ~ I(L(y)/L(x)); Write L(I(y/x))",
        "y ~ D(y); its own right side",
        "D(y) ~ y; its own right side",
        "y ~ L(W(y)); W(L(x))",
        "y ~ L(x + t); L(I(a + b))",
        "y ~ L(x, 0); whole number",
        "y ~ L(x, -1); whole number",
        "y ~ L(x, 1.5); whole number",
        "y ~ L(x, 1:2); its own term",
        "y ~ L(x, t); whole number",
        "y ~ L(x, L(t, 2)); whole number",
        "y ~ L(x,; missing here",
        "y ~ D(x, 2); D(D(x))",
        "y ~ L(1); has no column",
        "y ~ D(D(D(D(D(D(x)))))); limit of 5",
        "y ~ L(x, 4); reach back 4 periods, but column t of t.csv has only 4"
      })
  void otherFormsAreRefusedWithTheWayToWriteThem(String formula, String message) {
    assertRefused(() -> build(formula, balanced(FULL)), message);
  }

  @Test
  void aLagOfPartOfAnOutcomeIsDoubted() {
    assertThat(build("I(y/x) ~ L(x)", balanced(FULL)).warnings())
        .anyMatch(warning -> warning.contains("taken as exogenous"));
  }

  @Test
  void instrumentsHaveLags() {
    Settings settings =
        settings("y ~ x").with(draft -> draft.instruments = List.of("L(x, 2)", "L(y)"));
    List<Regressor> instruments =
        Designs.build(settings, balanced(FULL)).equations().get(0).instruments();
    assertThat(instruments.get(0).variable().values()).startsWith(101, 104);
    assertThat(instruments.get(1).variable().outcomeLag()).isEqualTo(new OutcomeLag(0, 1));
    assertRefused(
        () ->
            Designs.build(
                settings.with(draft -> draft.instruments = List.of("log(L(y))")), balanced(FULL)),
        "past of the outcome y");
  }

  @Test
  void columnsMayBeNamedLikeTheFunctions() {
    Table table = FULL.withNumbers("L", FULL.numbers("x")).withNumbers("D", FULL.numbers("t"));
    assertThat(build("y ~ L + D + L:D", balanced(table)).periods()).hasSize(4);
    assertThat(values(build("y ~ L(L) + D(D)", balanced(table)), 0)).startsWith(101, 104, 109);
  }

  @Test
  void onlyValuesThatAreReadMustBePresent() {
    assertThat(build("y ~ L(y) + x", balanced(withMissing(FULL, "x", 101, 201))).units())
        .hasSize(4);
    assertThat(
            build("y ~ L(x)", balanced(withMissing(withMissing(FULL, "x", 116), "y", 11))).units())
        .hasSize(4);
    DataSettings lacking = balanced(withMissing(FULL, "y", 21));
    assertRefused(() -> build("y ~ L(y)", lacking), "Column y", "(b in 1)");
    assertThat(build("y ~ L(y)", dropping(lacking)).droppedUnits()).containsExactly("b");
    assertRefused(() -> build("y ~ log(L(x) - 101)", balanced(FULL)), "1 row", "x = 101 in row");
    assertRefused(
        () -> build("y ~ L(x)", balanced(FULL).with(draft -> draft.time = null)), "needs a panel");
  }

  @Test
  void aLagDoesNotReachAcrossAnAbsentRow() {
    Design design = build("y ~ L(y)", unbalanced(cells("a1234 b134 c1234 d234")));
    assertThat(response(design)).containsExactly(12, 32, 13, 33, 43, 14, 24, 34, 44);
    assertThat(values(design, 0)).containsExactly(11, 31, 12, 32, 42, 13, 23, 33, 43);
    assertThat(design.notes())
        .anyMatch(note -> note.contains("2 rows that follow") && note.endsWith("b in 3, d in 2."));
  }

  @Test
  void aUnitWithoutConsecutiveRowsIsDroppedWithTheReason() {
    Design design = build("y ~ L(y)", unbalanced(cells("a123 b123 c123 d13")));
    assertThat(design.droppedUnits()).containsExactly("d");
    assertThat(design.warnings()).contains("1 unit has no row whose time lags are all present.");
  }

  @Test
  void aRowThatLacksARegressorStillSuppliesItsOutcome() {
    Design design = build("y ~ L(y) + x", dropping(unbalanced(withMissing(FULL, "x", 104))));
    assertThat(values(design, 0)).containsExactly(21, 31, 41, 12, 22, 32, 42, 13, 23, 33, 43);
  }

  @Test
  void anEmptyPeriodWithinADynamicSampleIsRefused() {
    DataSettings data = dropping(unbalanced(withMissing(FULL, "x", 109, 209, 309, 409)));
    assertRefused(() -> build("y ~ L(y) + x", data), "No observation is left in 3");
    Design design = build("y ~ x + L(t)", data);
    assertThat(design.periods()).containsExactly("2", "4");
    assertThat(values(design, 1)).startsWith(1, 3);
    assertThat(design.warnings()).contains("No observation is left in 1 period: 3.");
  }

  @Test
  void aPeriodThatThePanelLacksIsNamed() {
    DataSettings data = balanced(cells("a124 b124 c124 d124"));
    assertThat(build("y ~ L(y)", data).warnings())
        .anyMatch(warning -> warning.contains("2 from 2 to 4"));
    assertThat(build("y ~ x", data).warnings()).isEmpty();
  }

  @Test
  void periodEquationsHaveLagsOfRegressors() {
    Design design =
        Designs.build(settings("y ~ L(x)").with(draft -> draft.byPeriod = true), balanced(FULL));
    assertThat(design.equations()).extracting(Equation::name).containsExactly("2", "3", "4");
    assertThat(design.equations().get(1).regressors().get(0).variable().values())
        .containsExactly(104, 204, 304, 404);
  }

  @Test
  void newDataGiveNewLagsAndMayLackTheOutcome() {
    Design design = build("y ~ L(y) + L(x)", unbalanced(cells("a123 b123 c123 d12")));
    Table other =
        table(
            "id$: d d c c c b b b a a a", "t: 2 1 3 2 1 3 2 1 3 2 1", "x: 1 2 3 4 5 6 7 8 9 10 11");
    List<Regressor> regressors = design.reevaluate().apply(other).get(0).regressors();
    assertThat(regressors.get(0).variable().values()).containsExactly(values(design, 0));
    assertThat(regressors.get(1).variable().values()).containsExactly(11, 8, 5, 2, 10, 7, 4);
    Table withOutcome = other.withNumbers("y", other.numbers("x"));
    assertThat(
            design.reevaluate().apply(withOutcome).get(0).regressors().get(0).variable().values())
        .containsExactly(11, 8, 5, 2, 10, 7, 4);
    assertRefused(
        () -> design.reevaluate().apply(cells("a23 b123 c123 d12")), "a in 1", "time lags");
    assertRefused(() -> design.reevaluate().apply(cells("a123 b123 c123 d123")), "lacks: d in 3");
  }
}
