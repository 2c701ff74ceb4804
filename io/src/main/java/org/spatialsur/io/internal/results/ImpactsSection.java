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
  static final String MEANING =
      "The effect of a rise of one in a regressor: on the unit where it rises (direct), on all other units (indirect), and on both (total).";
  static final String LONG_RUN = "Impacts in the long run";
  static final String LONG_RUN_MEANING =
      "The effect of a lasting rise of one, once the outcomes have settled.";

  static String title(boolean overTime) {
    return overTime ? "Impacts in the same period" : "Impacts";
  }

  /** Tells whether the formula has time lags, so that the long run is another matter. */
  boolean overTime() {
    return dynamic || impacts.longRun().isPresent();
  }

  /** Returns where the uncertainty comes from, in words. */
  String source() {
    return Numerals.count(impacts.draws())
        + switch (impacts.bootstrap()) {
          case PARAMETRIC ->
              " draws from the estimates' normal distribution, whose covariance is "
                  + new CovarianceName(impacts.run()).words();
          case RESIDUAL -> " refits to resampled innovations";
          case WILD -> " refits to innovations whose signs are flipped at random (wild bootstrap)";
        };
  }

  @Override
  public void describe(Page page, String suffix) {
    String title = title(overTime());
    page.heading(title + suffix);
    page.paragraph(
        "%s Standard errors and quantile intervals come from %s; %s %s."
            .formatted(
                MEANING,
                source(),
                Numerals.count(impacts.discarded()),
                impacts.bootstrap() == Bootstrap.PARAMETRIC
                    ? "fell outside the parameter space"
                    : "failed"));
    new ImpactLayout(impacts).describe(page, title);
    if (overTime()) {
      page.heading(LONG_RUN + suffix);
      impacts
          .longRun()
          .ifPresentOrElse(
              longRun -> describeLongRun(page, longRun),
              () -> page.paragraph("There are none, since the system is not stable."));
    }
    new ImpactPath(impacts).describe(page, suffix);
  }

  @Override
  public void describeRest(Page page, String suffix) {
    new ImpactPath(impacts).describe(page, suffix);
  }

  private void describeLongRun(Page page, Impacts longRun) {
    int unstable = longRun.discarded() - impacts.discarded();
    page.paragraph(
        LONG_RUN_MEANING
            + (unstable > 0
                ? " Left out as not stable: " + Numerals.count(unstable, "draw") + "."
                : ""));
    new ImpactLayout(longRun).describe(page, LONG_RUN);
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
