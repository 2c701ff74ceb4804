package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.CodedPanels.values;
import static org.spatialsur.internal.design.Examples.names;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.settings.Settings;

/** Texts that look alike, wherever rows are grouped or matched by them. */
class SpellingsTest {
  private static final String COMPOSED = "S\u00E3o Paulo";
  private static final String DECOMPOSED = "Sa\u0303o Paulo";
  private static final Table SIX = table("y: 1 4 2 8 5 7", "x: 3 1 4 1 5 9");

  @ParameterizedTest
  @ValueSource(
      strings = {
        DECOMPOSED,
        "S\u00E3o\u00A0Paulo",
        "Sa\u0303o\u202FPaulo\u00A0",
        "\uFEFFS\u00E3o Paulo\u200B",
        "S\u00E3o Pau\u00ADlo\u200E"
      })
  void formsOfOneNameAreOneLevel(String other) {
    Table table = withGroups("Acre", COMPOSED, other, "Acre", other, "Acre");
    Design design = build(settings("y ~ g + I(g == '" + other + "')"), table);
    assertThat(names(design.equations().get(0).regressors())).hasSize(2).startsWith("g" + COMPOSED);
    assertThat(values(design, 0)).containsExactly(0, 1, 1, 0, 1, 0).isEqualTo(values(design, 1));
    assertThat(design.notes()).anyMatch(note -> note.contains("Unicode form"));
    assertThat(design.warnings()).isEmpty();
    assertThat(build(absorbing(), table).absorbed().get(0).codes())
        .containsExactly(0, 1, 1, 0, 1, 0);
  }

  @Test
  void aLevelKeepsItsOnlySpellingAndNewDataMayUseAnother() {
    Design design = build(settings("y ~ g"), withGroups("A", DECOMPOSED, "A", "A", "A", "A"));
    Table other = withGroups(COMPOSED, "A\u00A0", "A", "A", "A", "A");
    Regressor dummy = design.reevaluate().apply(other).get(0).regressors().get(0);
    assertThat(dummy.name()).isEqualTo("g" + DECOMPOSED);
    assertThat(dummy.variable().values()).startsWith(1, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new york",
        "NEW YORK",
        "New  York",
        "New\u200BYork",
        "New\u200CYork",
        "New York ",
        "\uFF2Eew York"
      })
  void caseAndSpacingDrawOneWarningForAllUses(String other) {
    Table table = withGroups("New York", other, "Ohio", "New York", other, "Ohio");
    for (Settings settings :
        List.of(
            settings("y ~ g"),
            settings("y ~ I(g == 'New York')"),
            absorbing(),
            absorbing().with(draft -> draft.formula = "y | x ~ factor(g) + W(g)"))) {
      assertThat(build(settings, table).warnings())
          .singleElement()
          .asString()
          .contains("only in case, spacing or width", "\"New York\"", "\"" + other + "\"")
          .doesNotContain("Ohio");
    }
  }

  @Test
  void ordinaryNamesDrawNothing() {
    Design design = build(absorbing(), withGroups("e", "\u00E9", "北京", "e", "\u00E9", "北京"));
    assertThat(design.absorbed().get(0).levels()).hasSize(3);
    assertThat(design.warnings()).isEmpty();
    assertThat(design.notes()).isEmpty();
  }

  @Test
  void lostLettersDrawAWarning() {
    assertThat(
            build(absorbing(), withGroups("K\uFFFDln", "K\uFFFDln", "a", "a", "a", "a")).warnings())
        .anyMatch(warning -> warning.contains("U+FFFD"));
  }

  @Test
  void aStrayWordAmongNumbersIsNamed() {
    Table slip = withCodes("1", "1", "2", "n.a.", "2", "2");
    for (Settings settings : List.of(absorbing(), settings("y ~ factor(g)"))) {
      assertThat(build(settings, slip).warnings())
          .singleElement()
          .asString()
          .startsWith("t.csv, row 4, column g: \"n.a.\" is a word among numbers");
    }
    assertThat(build(absorbing(), withCodes("1", "1", "2A", "2A", "3", "3")).warnings()).isEmpty();
  }

  @Test
  void codesAmongWordsAreComparedAsWritten() {
    Table table = withCodes("01", "1", "2A", "2A", "01", "1");
    assertThat(values(build(settings("y ~ I(g == '01')"), table), 0))
        .containsExactly(1, 0, 0, 0, 1, 0);
  }

  @Test
  void idsPeriodsAndColumnNamesMatchInAnyForm() {
    Table table =
        table("y: 1 2 3 4")
            .withNumbers(COMPOSED, new double[] {5, 6, 7, 8})
            .withText("id", List.of(DECOMPOSED, "Acre\u200B", "S\u00E3o\u00A0Paulo", "Acre"))
            .withText("t", List.of("ann\u00E9e1", "anne\u0301e1", "anne\u0301e2", "ann\u00E9e2"));
    for (var weights : List.of(Examples.line(COMPOSED, "Acre"), Examples.unlabelled(2))) {
      Design design =
          Designs.build(
              settings("y ~ `" + DECOMPOSED + "`"),
              Examples.data(
                  weights.labelled() ? table : table.withNumbers("t", new double[] {1, 1, 2, 2}),
                  "id",
                  "t",
                  false,
                  weights));
      assertThat(values(design, 0)).containsExactly(5, 7, 6, 8);
    }
  }

  @Test
  void twoUnitsWhoseIdsDifferOnlyInFormStayApart() {
    Table table = table("y: 1 2").withText("id", List.of(DECOMPOSED, COMPOSED));
    Design design =
        Designs.build(
            settings("y ~ 1"),
            Examples.data(table, "id", null, false, Examples.line(COMPOSED, DECOMPOSED)));
    assertThat(Examples.response(design)).containsExactly(2, 1);
  }

  @Test
  void aHypothesisMayUseOtherQuotesAndForms() {
    List<String> terms = List.of("I(g == \"" + COMPOSED + "\" & x > 1)", "poly(x, degree = 2)1");
    String statement = "y:I(g=='" + DECOMPOSED + "'&x>1) = 2*y:poly(x,degree=2)1";
    assertThat(Hypotheses.parse(Option.WALD, List.of(statement), List.of("y", "y"), terms))
        .singleElement()
        .satisfies(one -> assertThat(one.weights()).containsExactly(1, -2));
  }

  private static Settings absorbing() {
    return settings("y ~ x").with(draft -> draft.absorbed = List.of("g"));
  }

  private static Table withGroups(String... groups) {
    return SIX.withText("g", List.of(groups));
  }

  private static Table withCodes(String... codes) {
    double[] numbers = Arrays.stream(codes).mapToDouble(NumberParser::decimal).toArray();
    return TableData.of(SIX).with("g", new Column(numbers, null, codes, ""));
  }

  private static Design build(Settings settings, Table table) {
    return Designs.build(settings, Examples.data(table, null, null, false, Examples.unlabelled(6)));
  }
}
