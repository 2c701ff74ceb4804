package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The model sim needs no W, and gives what it gives with any. */
class WithoutWeightsTest {
  private static final String DATA = " --data @t.csv --id id --time year";

  private final SmallPanel panel;

  WithoutWeightsTest(@TempDir Path folder) {
    panel = new SmallPanel(folder);
    panel.ring();
    panel.table("t.csv", (unit, period, column) -> false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --formula y|v~x+z --effects two-way --vcov robust --all-effects",
        "fit --formula y|v~x+z --effects random",
        "fit --formula y|v~x+z --method 3sls --endogenous z --instruments q",
        "fit --formula y~x+z --method gmm --endogenous z --instruments q",
        "fit --formula y~x --vcov hac --hac-coordinates east,north --hac-distance 0.3",
        "fit --formula y~x --regimes state --spatial-regimes",
        "impacts --formula y~L(y)+x --effects fixed --horizon 2 --by-unit --draws 200",
        "predict --formula y|v~x --by-period"
      })
  void theNumbersAreThoseUnderAnyWeights(String command) {
    JsonNode report =
        panel.assertSame(command + DATA, command + DATA + " --coordinates east,north --knn 12");
    assertThat(report.get("options").fieldNames())
        .toIterable()
        .doesNotContain("weights", "normalize");
    assertThat(report.get("warnings").toString() + report.get("notes"))
        .doesNotContain("island", "link");
  }

  @Test
  void aPanelWithGapsIsForecast() {
    panel.table("t.csv", (unit, period, column) -> period > 0 && (unit + period) % 7 == 0);
    String command = "predict --formula y~L(y)+x --unbalanced --horizon 2" + DATA;
    panel.assertSame(command, command + " --weights @ring.gal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html", "csv"})
  void noReportSpeaksOfNeighbours(String format) {
    assertThat(panel.run("fit --formula y~x --format " + format + DATA).output())
        .doesNotContain("Moran", "neighbour", "to the weights");
  }

  @Test
  void theResidualTestsLeaveOutMoran() {
    assertThat(panel.run("test --family residuals --formula y~x" + DATA).output())
        .contains("koenker:y", "is left out: there are no weights")
        .doesNotContain("moran:y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --formula y~x --model slm",
        "fit --formula y~x --model slx",
        "fit --formula y~x --model sim,sem",
        "fit --formula y~x+W(x)",
        "fit --formula y~x+z --method 3sls --endogenous z --instruments W(q)",
        "fit --formula y~x+z --method 3sls --endogenous z --instrument-lags 1",
        "fit --formula y~x --symmetrize",
        "fit --formula y~x --error-weights @ring.gal",
        "test --formula y~x",
        "select --formula y~x"
      })
  void whatNeedsWeightsSaysSo(String command) {
    panel.run(command + DATA).assertFailed(2, "there are no weights", "--weights");
  }
}
