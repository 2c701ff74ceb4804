package org.spatialsur.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberParserTest {
  @ParameterizedTest
  @CsvSource({
    "12, 12",
    "007, 7",
    "-1.5, -1.5",
    "+.5, 0.5",
    "5., 5",
    "1e-3, 0.001",
    "2.E3, 2000",
    "1e999, Infinity",
    "9007199254740993, 9007199254740992",
    "12345678901234567890, 1.2345678901234567e19"
  })
  void readsTheNearestDouble(String text, double value) {
    assertThat(NumberParser.decimal(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "-",
        "e5",
        "1e",
        "1e+",
        "1d",
        "0x10",
        " 1",
        "1,5",
        "NaN",
        "Infinity",
        "١"
      })
  void takesNoOtherText(String text) {
    assertThat(NumberParser.decimal(text)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "01001, 1001",
    "999999999999999999, 999999999999999999",
    "1000000000000000000, -1",
    "+1, -1",
    "1.0, -1",
    "'', -1"
  })
  void aWholeNumberIsDigitsThatFitALong(String text, long value) {
    assertThat(NumberParser.whole(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "01001, 1001",
    "1001.0, 1001",
    "1.001e+03, 1001",
    "0.50, 0.5",
    "9007199254740993, 9007199254740993"
  })
  void equalValuesHaveOneSpelling(String text, String spelling) {
    assertThat(NumberParser.canonical(text)).isEqualTo(spelling);
  }

  @Test
  void aNumberEndsWhereItsRegularExpressionDoes() {
    Pattern grammar = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      StringBuilder text = new StringBuilder("x");
      random.ints(random.nextInt(7), 0, 9).forEach(i -> text.append("019..eE+-".charAt(i)));
      Matcher match = grammar.matcher(text).region(1, text.length());
      assertThat(NumberParser.endOfNumber(text.toString(), 1))
          .as("%s", text)
          .isEqualTo(match.lookingAt() ? match.end() : 1);
    }
  }
}
