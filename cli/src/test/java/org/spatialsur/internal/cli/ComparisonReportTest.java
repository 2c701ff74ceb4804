package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.io.ComparisonReport;
import org.spatialsur.io.Points;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;

/** Java gives the command's table. This needs an engine, which the tests of io do not have. */
class ComparisonReportTest {
  private static final SpatialSur LAG = SpatialSur.model(Model.SLM, DemoFiles.FORMULA);

  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  private Fit fit(int k) {
    Table table = Tables.read(sids.table());
    return LAG.fit(SpatialData.of(table, Points.of(table, "lon", "lat").nearest(k)));
  }

  @Test
  void itIsTheCommandsTable() {
    ComparisonReport rivals = ComparisonReport.empty();
    for (int k : List.of(4, 6)) {
      Fit fit = fit(k);
      rivals = rivals.with("knn " + k, Report.of(fit).withImpacts(fit.impacts(100)));
    }
    String printed =
        Outcome.of(
                "impacts",
                "--data=" + sids.table(),
                "--formula=" + DemoFiles.FORMULA,
                "--model=slm",
                "--coordinates=lon,lat",
                "--knn=4,6",
                "--draws=100",
                "--format=csv")
            .output();
    assertThat(rivals.render(ReportFormat.CSV)).isEqualTo(printed);
  }

  @Test
  void itLetsGoOfEachFit() {
    List<WeakReference<Fit>> fits = new ArrayList<>();
    ComparisonReport rivals = addOne(fits);
    System.gc();
    assertThat(fits.get(0).get()).isNull();
    assertThat(rivals.render(ReportFormat.JSON)).contains("\"covariance\": [ [", "\"impacts\"");
  }

  private ComparisonReport addOne(List<WeakReference<Fit>> fits) {
    Fit fit = fit(4);
    fits.add(new WeakReference<>(fit));
    return ComparisonReport.empty().with("knn 4", Report.of(fit).withImpacts(fit.impacts(50)));
  }

  @Test
  void likelihoodsWithAndWithoutFixedEffectsAreNotRanked() throws IOException {
    SpatialData panel =
        SpatialData.of(Tables.read(sids.panel()), WeightsFiles.read(sids.weights()))
            .withTime("year");
    SpatialSur model = SpatialSur.model(Model.SLM, "sids ~ nonwhite");
    String page =
        Report.sideBySide(
                List.of(
                    Report.of(model.fit(panel)),
                    Report.of(model.withEffects(Effects.FIXED).fit(panel))))
            .render(ReportFormat.MARKDOWN);
    assertThat(page)
        .contains("(2) slm", "they remove different fixed effects")
        .doesNotContain("Lowest");
  }

  @Test
  void failuresAloneMakeNoTable() {
    ComparisonReport failed = ComparisonReport.empty().withFailure("far", Model.SLM, "No links.");
    assertThatThrownBy(() -> failed.render(ReportFormat.TEXT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no fits");
  }
}
