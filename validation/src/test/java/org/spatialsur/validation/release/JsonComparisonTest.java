package org.spatialsur.validation.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard of JSON results and its list of corrections, on a document changed in one place. */
class JsonComparisonTest {
  private static final String FILE = "fit.json";
  private static final String RELEASED =
      """
      {"model": "slm", "units": 9, "aic": 2.5, "z": null, "sigma": [1.0, 0.5], "version": "1",
       "warnings": ["a"], "iterations": [{"distance": 0.1}], "options": {"engine": ["auto"]},
       "tests": [{"name": "lm", "df": 1}, {"name": "lm", "df": 2}]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "aic"         | "akaike"      | .aic is gone
          "z"           | "t"           | .z is gone
          2.5           | "2.5"         | .aic was number, but is string
          2.5           | 2.500001      | .aic was 2.5, but is 2.500001
          2.5           | null          | .aic was number, but is null
          9             | 9.0           | .units was integer, but is number
          "slm"         | "SLM"         | .model was "slm", but is "SLM"
          "auto"        | "cpu"         | .options.engine[0] was "auto", but is "cpu"
          0.5]          | 0.5, 0.1]     | .sigma had 2 entries, but has 3
          "1"           | 1             | .version was string, but is integer
          ["a"]         | "a"           | .warnings was array, but is string
          "distance"    | "length"      | .iterations[0].distance is gone
          "df": 2       | "df": 3       | .tests[lm].df was 2, but is 3
          "lm", "df": 2 | "lr", "df": 2 | .tests[lm] is gone
          """)
  void findsABreak(String from, String to, String expected) throws IOException {
    assertThat(breaks(from, to)).containsExactly(FILE + " " + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "aic"      | "bic": 1.0, "aic"
          2.5        | 2.500000001
          "1"        | "2"
          ["a"]      | ["b", "c"]
          0.1}       | 0.2}, {"distance": 0.0}
          "tests": [ | "tests": [{"name": "wald"},
          """)
  void allowsAdditionsRoundingAndNewWording(String from, String to) throws IOException {
    assertThat(breaks(from, to)).isEmpty();
  }

  @Test
  void aCorrectionExcusesOnlyItsOwnValues() throws IOException {
    String correction = FILE + " .sigma[*] # It was divided by n.";
    assertThat(breaks("[1.0, 0.5]", "[1.1, null]", correction)).isEmpty();
    assertThat(breaks("0.5], \"version\"", "0.6], \"v\"", correction))
        .containsExactly("fit.json .version is gone");
    assertThat(breaks("2.5", "3.5", correction, "other.json .aic # It was wrong there."))
        .containsExactly(
            "fit.json .aic was 2.5, but is 3.5",
            "fit.json .sigma[*] is listed as corrected, but excuses nothing");
  }

  @Test
  void aCorrectionExcusesNoLostFieldOrChangedType() throws IOException {
    assertThat(breaks("\"aic\"", "\"akaike\"", FILE + " * # All."))
        .contains("fit.json .aic is gone");
    assertThat(breaks("2.5", "[2.5]", FILE + " * # All."))
        .contains("fit.json .aic was number, but is array");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit.json .aic", "fit.json # Why.", "absent.json .aic # Why."})
  void aCorrectionNeedsAFileAPathAndAReason(String line) {
    assertThatIllegalArgumentException().isThrownBy(() -> breaks("2.5", "3.5", line));
  }

  private static List<String> breaks(String from, String to, String... corrections)
      throws IOException {
    assertThat(RELEASED).containsOnlyOnce(from);
    return new Corrections(List.of(corrections), List.of(FILE, "other.json"))
        .breaks(FILE, JsonComparison.differences(RELEASED, RELEASED.replace(from, to)));
  }
}
