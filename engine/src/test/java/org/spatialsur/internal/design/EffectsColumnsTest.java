package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.CodedPanels.balanced;
import static org.spatialsur.internal.design.CodedPanels.build;
import static org.spatialsur.internal.design.CodedPanels.cells;
import static org.spatialsur.internal.design.CodedPanels.dropping;
import static org.spatialsur.internal.design.CodedPanels.unbalanced;
import static org.spatialsur.internal.design.CodedPanels.withMissing;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.Table;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.settings.Settings;

/** Absorbed factors, and columns that stand in for effects or time lags. */
class EffectsColumnsTest {
  private static final Table FULL = cells("a123 b123 c123 d123");

  private static Settings absorbing(String formula, String... columns) {
    return settings(formula).with(draft -> draft.absorbed = List.of(columns));
  }

  @Test
  void anyColumnGroupsTheObservations() {
    Design design =
        Designs.build(
            absorbing("y ~ L(x)", "g", "t", "g"), unbalanced(cells("a123 b123 c123 d12")));
    assertThat(design.absorbed()).extracting(Factor::name).containsExactly("g", "t");
    assertThat(design.absorbed().get(0).codes()).containsExactly(1, 0, 1, 0, 0, 1, 0);
    assertThat(design.absorbed().get(1).levels()).containsExactly("2", "3");
    assertThat(design.absorbed().get(1).codes()).containsExactly(0, 0, 0, 0, 1, 1, 1);
  }

  @Test
  void aCrossSectionMayHaveAnyNumberOfLevels() {
    int units = 150_001;
    Table table =
        Table.named("t.csv")
            .withNumbers("y", new double[units])
            .withText("g", IntStream.range(0, units).mapToObj(unit -> "g" + unit / 2).toList());
    DataSettings data = Examples.data(table, null, null, false, Examples.unlabelled(units));
    Design design = Designs.build(absorbing("y ~ 1", "g"), data);
    Factor factor = design.absorbed().get(0);
    assertThat(IntStream.range(0, units))
        .allMatch(unit -> factor.levels().get(factor.codes()[unit]).equals("g" + unit / 2));
    assertThat(design.notes().get(0)).contains("75001 levels of g, 1 has a single");
    assertRefused(() -> build("y ~ g", data), "75001 levels", "withAbsorbed");
  }

  @Test
  void absorbedColumnsMustBeCompleteAndGroupSomething() {
    Table table = withMissing(FULL.withNumbers("h", FULL.numbers("y")), "h", 22);
    assertRefused(
        () -> Designs.build(absorbing("y ~ x", "h"), balanced(table)), "Column h", "(b in 2)");
    assertRefused(
        () -> Designs.build(absorbing("y ~ t", "x"), balanced(FULL)),
        "another value in every observation");
    assertRefused(() -> Designs.build(absorbing("y ~ t", "gg"), balanced(FULL)), "no column gg");
  }

  @Test
  void periodEquationsAbsorbOnlyGroupsOfUnits() {
    Table table =
        FULL.withText(
            "half", FULL.text("id").stream().map(id -> id.compareTo("c") < 0 ? "w" : "e").toList());
    Settings settings = absorbing("y ~ x", "half").with(draft -> draft.byPeriod = true);
    assertThat(Designs.build(settings, balanced(table)).absorbed().get(0).codes())
        .containsExactly(1, 1, 0, 0);
    assertRefused(
        () -> Designs.build(settings.with(draft -> draft.absorbed = List.of("g")), balanced(table)),
        "g changes in unit a");
  }

  @ParameterizedTest
  @CsvSource({"POOLED, 2", "RANDOM, 2", "FIXED, 1", "TWO_WAY, 1", "PERIOD, 1"})
  void fixedEffectsTakeTheInterceptsPlace(Effects effects, int dummies) {
    Settings settings = settings("y ~ g - 1").with(draft -> draft.effects = effects);
    assertThat(Designs.build(settings, balanced(FULL)).equations().get(0).regressors())
        .hasSize(dummies);
    assertThat(
            Designs.build(settings.with(draft -> draft.absorbed = List.of("t")), balanced(FULL))
                .equations()
                .get(0)
                .regressors())
        .hasSize(1);
  }

  @Test
  void periodDummiesAreMarkedWhicheverColumnCodesThem() {
    Table gaps = cells("a123 b23 c123 d12");
    Table table = gaps.withText("wave", gaps.text("t").stream().map(t -> "w" + t).toList());
    Design design = build("y ~ wave + g + t + factor(t > 2) + x:factor(t)", unbalanced(table));
    assertThat(
            design.equations().get(0).regressors().stream()
                .filter(one -> one.variable().periodDummy())
                .map(Regressor::name))
        .containsExactly("wavew2", "wavew3", "factor(t > 2)1");
    assertThat(design.warnings()).singleElement().asString().contains("dummies of wave", "PERIOD");
  }

  @Test
  void periodDummiesDrawAWarningOnlyWhereTheyBias() {
    Settings settings = settings("y ~ factor(t)").with(draft -> draft.effects = Effects.FIXED);
    assertThat(Designs.build(settings, balanced(FULL)).warnings().get(0)).contains("TWO_WAY");
    assertThat(
            Designs.build(settings.with(draft -> draft.model = Model.SLX), balanced(FULL))
                .warnings())
        .isEmpty();
    assertThat(Designs.build(settings, balanced(FULL), false).warnings()).isEmpty();
  }

  @Test
  void aCopyOfLastPeriodsOutcomeDrawsAWarning() {
    Table base = cells("a2345 b2345 c245 d2345");
    double[] cell = base.numbers("y");
    Table table =
        base.withNumbers("z", DoubleStream.of(cell).map(c -> 3 + Math.sin(c)).toArray())
            .withNumbers(
                "old",
                DoubleStream.of(cell)
                    .map(c -> Math.rint(100 * (3 + Math.sin(c - 1))) / 100)
                    .toArray())
            .withNumbers("near", DoubleStream.of(cell).map(c -> 3 + Math.sin(c - 0.5)).toArray());
    assertThat(build("x | z ~ old + near | t", unbalanced(table)).warnings())
        .singleElement()
        .asString()
        .contains("old equals last period's z", "L(z)");
    assertThat(build("log(z) ~ W(log(old))", unbalanced(table)).warnings().get(0))
        .contains("L(log(z))");
    assertThat(build("z ~ L(z) + near", unbalanced(table)).warnings()).isEmpty();
  }

  @Test
  void aCopyThatLacksTheFirstPeriodIsRecognised() {
    Table table =
        withMissing(
            FULL.withNumbers("old", DoubleStream.of(FULL.numbers("y")).map(y -> y - 1).toArray()),
            "old",
            10,
            20,
            30,
            40);
    assertRefused(() -> build("y ~ old", balanced(table)), "write L(y)");
    Table longer = cells("a1234 b1234 c1234 d1234");
    Table shifted =
        withMissing(
            longer.withNumbers(
                "old", DoubleStream.of(longer.numbers("y")).map(y -> y - 1).toArray()),
            "old",
            10,
            20,
            30,
            40);
    assertThat(build("y ~ old", dropping(unbalanced(shifted))).warnings())
        .anyMatch(warning -> warning.contains("write L(y) in its place"));
  }
}
