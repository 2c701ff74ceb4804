package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;

class NumberSeriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          6            | true  | 6
          8,4          | true  | 8 4
          4..7         | true  | 4 5 6 7
          2,4..9:2     | true  | 2 4 6 8
          50..200:50   | false | 50 100 150 200
          0.1..0.3:0.1 | false | 0.1 0.2 0.3
          1e3,Infinity | false | 1000 Infinity
          """)
  void listsAndRangesGiveTheirValuesInOrder(String text, boolean whole, String values) {
    assertThat(new NumberSeries("--x", text, whole).values().stream().map(NumberSeries::spell))
        .containsExactly(values.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          4.5          | true  | whole number
          4,           | true  | cannot be read
          4-10         | true  | such as 4..10
          4:2..8       | true  | cannot be read
          10..4        | true  | does not rise
          4..8:0       | true  | does not rise
          4..6,5       | true  | twice
          50..200      | false | without a step
          1..Infinity:1| false | cannot be read
          1..1e9:1e-9  | false | more than 100
          """)
  void aSlipIsNamed(String text, boolean whole, String message) {
    assertThatThrownBy(() -> new NumberSeries("--x", text, whole).values())
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("--x " + text, message);
  }
}
