package org.spatialsur.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
  @ParameterizedTest
  @CsvSource({
    "0.53517, 0.5352",
    "-1234567.8, -1234568",
    "9.99996, 10.00",
    "0.5, 0.5000",
    "0, 0",
    "0.000012344, 1.234e-5",
    "-2.5e12, -2.500e12",
    "NaN, ''"
  })
  void numbersKeepFourDigitsAtAnyScale(double value, String shown) {
    assertThat(Numerals.significant(value)).isEqualTo(shown);
  }

  @Test
  void aTinyPValueIsWrittenInFullAndNaNAsNull() {
    double logP = Math.log(3.1) - 1194 * Math.log(10);
    StringWriter out = new StringWriter();
    Json.document(out, json -> json.pValue(logP).number("missing", Double.NaN));
    assertThat(out.toString())
        .contains("\"p_value\": 3.1e-1194,", "\"log10_p_value\": -1193.5086", "\"missing\": null");
  }

  @ParameterizedTest
  @CsvSource({"0.11, 0", "0.09, 1", "0.04, 2", "0.009, 3", "0, 3", "NaN, 0"})
  void starsMarkTheUsualLevels(double p, int stars) {
    assertThat(Cell.pValue(Math.log(p)).stars()).isEqualTo(stars);
  }

  @Test
  void csvQuotesTextAndDisarmsFormulasButNotNumbers() {
    StringWriter out = new StringWriter();
    Csv csv = new Csv(new LineWriter(out));
    csv.text("a,\"b\"")
        .text("=1+1")
        .text(" @x")
        .text("-5")
        .text("-5+x")
        .number(-0.25)
        .number(Double.NaN)
        .endRow();
    assertThat(out).hasToString("\"a,\"\"b\"\"\",'=1+1,' @x,-5,'-5+x,-0.25,\n");
  }

  @Test
  void textAlignsDecimalPointsAndDropsControlCharacters() {
    StringWriter out = new StringWriter();
    Page page = new TextPage(new LineWriter(out));
    page.begin("a\u001b[2J\nb");
    page.table(
        new Grid("", "x")
            .row(Cell.text("one"), Cell.number(12.5))
            .row(Cell.text("two"), Cell.number(-0.25)));
    assertThat(out.toString().lines())
        .containsExactly("a?[2J b", "           x", "---  -------", "one  12.50", "two  -0.2500");
  }

  @Test
  void longWordsInTheLastColumnWrapUnderThemselves() {
    StringWriter out = new StringWriter();
    new TextPage(new LineWriter(out)).facts(Map.of("name", "word ".repeat(20) + "end"));
    assertThat(out.toString().strip().lines())
        .containsExactly("name " + " word".repeat(19), "      word end");
  }

  @Test
  void markdownKeepsCellsAndParagraphsWhole() {
    StringWriter out = new StringWriter();
    Page page = new MarkdownPage(new LineWriter(out));
    page.paragraph("1. [a](b)");
    page.table(new Grid("y1 | y2").row(Cell.text("a\nb")));
    assertThat(out.toString()).contains("1\\. \\[a\\](b)", "| y1 \\| y2 |\n", "| a b |\n");
  }
}
