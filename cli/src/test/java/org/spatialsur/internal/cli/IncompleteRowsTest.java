package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.io.WeightsFiles;

/** What is dropped for a missing value must give the fit of a table that never had it. */
class IncompleteRowsTest {
  private static final String PANEL = " --id id --time year";

  private final SmallPanel panel;

  IncompleteRowsTest(@TempDir Path folder) {
    panel = new SmallPanel(folder);
    panel.ring();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2001; --effects fixed",
        "2006; --effects two-way",
        "2003; --effects random",
        "2001, 2002, 2005; --by-period",
        "2001; --unbalanced"
      })
  void aPeriodInWhichAColumnIsEmptyGoesAndTheUnitsStay(String years, String options) {
    // One unit has no row at all in such a period, and must stay too.
    panel.table(
        "holed.csv",
        (unit, period, column) ->
            years.contains("" + (2001 + period)) && (column.equals("x") || unit == 3));
    panel.table("short.csv", (unit, period, column) -> years.contains("" + (2001 + period)));
    String fit = "fit --weights @ring.gal --model slm --formula y~x+z " + options + PANEL;
    panel
        .run(fit + " --data @holed.csv")
        .assertFailed(2, "Column x", "every unit in " + years, "--drop-missing");
    JsonNode report =
        panel.assertSame(fit + " --data @holed.csv --drop-missing", fit + " --data @short.csv");
    assertThat(report.get("warnings").toString()).contains("Column x", "every unit in " + years);
    assertThat(report.get("units").asInt()).isEqualTo(SmallPanel.UNITS);
  }

  @Test
  void aTimeLagLosesThePeriodThatReadsTheEmptyOne() {
    String fit = "fit --weights @ring.gal --model slm --drop-missing" + PANEL + " --formula ";
    panel.table("holed.csv", (unit, period, column) -> period == 0 && column.equals("x"));
    panel.table("short.csv", (unit, period, column) -> period == 0);
    panel.assertSame(fit + "y~L(x) --data @holed.csv", fit + "y~L(x) --data @short.csv");
    assertThat(panel.run(fit + "y~L(y)+x --data @holed.csv").err()).doesNotContain("empty");
    panel.table("middle.csv", (unit, period, column) -> period == 3 && column.equals("x"));
    panel.run(fit + "y~L(y)+x --data @middle.csv").assertFailed(2, "2004", "in one run");
    panel.table("never.csv", (unit, period, column) -> column.equals("x"));
    panel.run(fit + "y~x --data @never.csv").assertFailed(2, "Column x", "no period to fit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1; --coordinates east,north --knn 3",
        "1; --coordinates east --inverse-distance --id id",
        "1; --groups state",
        "1; --coordinates east,north --knn 9 --groups state --product elementwise --symmetrize",
        "6; --coordinates east,north --knn 3 --effects fixed" + PANEL,
        "6; --groups state --unbalanced" + PANEL
      })
  void aUnitWithoutAPlaceGoesBeforeWIsBuilt(int periods, String options) {
    Set<String> places = Set.of("east", "state");
    panel.table(
        "holed.csv",
        (unit, period, column) -> period >= periods || (unit == 4 && places.contains(column)));
    panel.table("short.csv", (unit, period, column) -> period >= periods || unit == 4);
    String fit = "fit --model slm --formula y~x+z " + options;
    panel.run(fit + " --data @holed.csv").assertFailed(2, "line 6", "--drop-missing");
    JsonNode report =
        panel.assertSame(fit + " --data @holed.csv --drop-missing", fit + " --data @short.csv");
    assertThat(report.at("/dropped_units/0").asText())
        .isEqualTo(options.contains("--id") ? "105" : "5");
  }

  @Test
  void savedWeightsLackTheUnit() {
    panel.table("holed.csv", (unit, period, column) -> unit == 4 && column.equals("east"));
    String build = " --data @holed.csv --id id --coordinates east,north --knn 3";
    panel.run("weights" + build).assertFailed(2, "line 6 (105)", "--drop-missing");
    assertThat(panel.run("weights --drop-missing --save @w.gal" + build).err())
        .contains("line 6 (105)");
    String fit = "fit --model sem --formula y~x --time year --drop-missing";
    panel.assertSame(fit + build, fit + " --data @holed.csv --weights @w.gal");
  }

  @Test
  void aSimulationLacksTheUnit() {
    panel.table("holed.csv", (unit, period, column) -> unit == 4 && column.equals("state"));
    String simulate =
        "simulate --data @holed.csv --id id --groups state --drop-missing --save @out";
    panel.run(simulate + " --terms x").assertFailed(2, "not with --terms");
    Outcome outcome = panel.run(simulate);
    assertThat(outcome.output() + outcome.err()).contains("line 6 (105)");
    assertThat(WeightsFiles.read(panel.folder().resolve("out/weights.gal")).ids())
        .hasSize(SmallPanel.UNITS - 1)
        .doesNotContain("105");
  }

  @Test
  void anEmptyShapeHasNoPlace() {
    String feature = "{\"type\":\"Feature\",\"properties\":{\"k\":\"%s\"},\"geometry\":%s}";
    String point = "{\"type\":\"Point\",\"coordinates\":[%s,0]}";
    panel.write(
        "m.geojson",
        IntStream.range(0, 5)
            .mapToObj(k -> feature.formatted("s" + k, k == 1 ? "null" : point.formatted(k * k)))
            .collect(
                Collectors.joining(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    String weights = "weights --map @m.geojson --id k --knn 1 --format json";
    panel.run(weights).assertFailed(2, "without coordinates: s1", "--drop-missing");
    assertThat(panel.run(weights + " --drop-missing").json().get("units").asInt()).isEqualTo(4);
  }
}
