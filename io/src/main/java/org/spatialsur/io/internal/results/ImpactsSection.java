package org.spatialsur.io.internal.results;

import java.util.Optional;
import org.spatialsur.Bootstrap;
import org.spatialsur.Impacts;
import org.spatialsur.RunInfo;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/**
 * Direct, indirect and total impacts: of the same period, and with time lags of the long run and of
 * any path.
 *
 * @param impacts the results
 * @param dynamic whether the fit has the time lag of an outcome
 */
public record ImpactsSection(Impacts impacts, boolean dynamic) implements Section {
  @Override
  public void describe(Page page, String suffix) {
    String title =
        dynamic || impacts.longRun().isPresent() ? "Impacts in the same period" : "Impacts";
    page.heading(title + suffix);
    String source =
        impacts.bootstrap() == Bootstrap.PARAMETRIC
            ? "draws from the estimates' normal distribution; %s fell outside the parameter space."
            : "refits to resampled innovations; %s failed.";
    page.paragraph(
        "The effect of a rise of one in a regressor: on the unit where it rises (direct), on all"
            + " other units (indirect), and on both (total). Standard errors and quantile intervals"
            + (" come from " + Numerals.count(impacts.draws()) + " ")
            + source.replace("%s", Numerals.count(impacts.discarded())));
    new ImpactLayout(impacts).describe(page, title);
    if (dynamic || impacts.longRun().isPresent()) {
      page.heading("Impacts in the long run" + suffix);
      impacts
          .longRun()
          .ifPresentOrElse(
              longRun -> describeLongRun(page, longRun),
              () -> page.paragraph("There are none, since the system is not stable."));
    }
    new ImpactPath(impacts).describe(page, suffix);
  }

  private void describeLongRun(Page page, Impacts longRun) {
    int unstable = longRun.discarded() - impacts.discarded();
    page.paragraph(
        "The effect of a lasting rise of one, once the outcomes have settled."
            + (unstable > 0
                ? " Left out as not stable: " + Numerals.count(unstable, "draw") + "."
                : ""));
    new ImpactLayout(longRun).describe(page, "Impacts in the long run");
  }

  @Override
  public void json(Json json) {
    json.text("bootstrap", impacts.bootstrap().toString());
    json.count("draws", impacts.draws());
    json(json, "", impacts);
    impacts.longRun().ifPresent(longRun -> json(json, "long_run_", longRun));
    new ImpactPath(impacts).json(json);
  }

  private static void json(Json json, String prefix, Impacts from) {
    json.count(prefix + "discarded_draws", from.discarded());
    json.objects(prefix + "impacts", from.all(), impact -> ImpactLayout.json(json, impact));
    json.objects(prefix + "impact_sums", from.sums(), impact -> ImpactLayout.json(json, impact));
    json.objects(
        prefix + "impact_averages", from.averages(), impact -> ImpactLayout.json(json, impact));
  }

  @Override
  public void rows(TidyRows rows) {
    new ImpactLayout(impacts).rows(rows, "");
    rows.statistic("", "draws", impacts.draws());
    rows.statistic("", "discarded_draws", impacts.discarded());
    impacts
        .longRun()
        .ifPresent(
            longRun -> {
              new ImpactLayout(longRun).rows(rows, "long_run_");
              rows.statistic("", "long_run_discarded_draws", longRun.discarded());
            });
    new ImpactPath(impacts).rows(rows);
  }

  @Override
  public Optional<RunInfo> run() {
    return Optional.of(impacts.run());
  }
}
