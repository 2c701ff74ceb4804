package org.spatialsur.internal.simulation.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.TESTS;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.InputException;

class TestPatternTest {
  @ParameterizedTest
  @CsvSource({
    "spatial/lm-lag, lm-lag, true",
    "spatial/lm-lag, lm-lag-robust, false",
    "fit/*, breusch-pagan, true",
    "nested/lr-*-sarar, lr-sem-sarar, true",
    "nested/lr-*-sarar, lr-sarar, false"
  })
  void aStarStandsForAnyText(String pattern, String test, boolean matches) {
    assertThat(parse(pattern).matches(test)).isEqualTo(matches);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lm-lag", "spatial/", "space/lm-lag", "spatial/lm/lag"})
  void itNeedsAFamilyAndAName(String pattern) {
    assertThatThrownBy(() -> parse(pattern))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("withTests() cannot name '" + pattern + "'");
  }

  private static TestPattern parse(String pattern) {
    return TestPattern.parseAll(TESTS, List.of(pattern)).get(0);
  }
}
