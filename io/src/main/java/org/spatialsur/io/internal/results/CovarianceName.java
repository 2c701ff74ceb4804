package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.OptionalInt;
import org.spatialsur.CovarianceType;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.message.Option;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;

/** Names the covariance of a run's estimates, in words, fields and rows. */
record CovarianceName(RunInfo run) {
  /** The clusters of a panel's robust covariance, where no column of the table gives them. */
  private static final String UNIT = "(unit)";

  /** Returns what follows "The standard errors are". */
  String words() {
    return switch (run.covarianceType()) {
      case CLASSICAL -> "classical";
      case ROBUST ->
          clusters().isPresent()
              ? "robust, clustered by unit" + clusterCount()
              : "robust to unequal variances";
      case CLUSTER -> "clustered by " + clusterColumn() + clusterCount();
      case HAC ->
          "spatial HAC, up to a %s distance of %s%s"
              .formatted(
                  metric(),
                  Numerals.brief(distance(), 15),
                  metric().equals(Metric.GREAT_CIRCLE.toString()) ? " km" : "");
    };
  }

  void json(Json json) {
    json.object(
        Option.VCOV.key(),
        () -> {
          json.text("type", run.covarianceType().toString()).text("description", words());
          clusters().ifPresent(n -> json.text("cluster", clusterColumn()).count("clusters", n));
          if (run.covarianceType() == CovarianceType.HAC) {
            json.texts("coordinates", recorded(Option.HAC_COORDINATES.key()));
            json.number("distance", distance()).text("metric", metric());
          }
        });
  }

  void rows(TidyRows rows) {
    rows.remark(Option.VCOV.key(), run.covarianceType().toString());
    clusters().ifPresent(n -> rows.value("clusters", "", clusterColumn(), n, Double.NaN));
    if (run.covarianceType() == CovarianceType.HAC) {
      rows.value("hac_distance", "", metric(), distance(), Double.NaN);
    }
  }

  private OptionalInt clusters() {
    boolean byUnit = run.covarianceType() == CovarianceType.ROBUST && run.periods() > 1;
    return byUnit ? OptionalInt.of(run.units()) : run.clusters();
  }

  private String clusterCount() {
    return " (" + Numerals.count(clusters().orElseThrow(), "cluster") + ")";
  }

  private String clusterColumn() {
    return recorded(Option.CLUSTER.key()).stream().findFirst().orElse(UNIT);
  }

  private double distance() {
    return Double.parseDouble(recorded(Option.HAC_DISTANCE.key()).get(0));
  }

  private String metric() {
    return recorded(Option.METRIC.key()).get(0);
  }

  private List<String> recorded(String option) {
    return run.options().getOrDefault(option, List.of());
  }
}
