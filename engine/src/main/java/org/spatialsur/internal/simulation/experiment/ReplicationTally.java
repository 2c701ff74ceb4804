package org.spatialsur.internal.simulation.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.simulation.experiment.ReplicationResult.FailedAnalysis;
import org.spatialsur.internal.simulation.experiment.ReplicationResult.Observation;

/** Collects the results of a cell's replications, in their order. */
final class ReplicationTally {
  private record Series(String subject, Measure measure) {}

  private final Map<Series, DoubleStream.Builder> values = new LinkedHashMap<>();
  private final Map<String, Integer> failures = new LinkedHashMap<>();
  private final Map<String, RuntimeException> firstCauses = new HashMap<>();
  private int replications;

  void add(ReplicationResult result) {
    replications++;
    for (Observation seen : result.observations()) {
      values
          .computeIfAbsent(new Series(seen.subject(), seen.measure()), s -> DoubleStream.builder())
          .add(seen.value());
    }
    for (FailedAnalysis failure : result.failures()) {
      failures.merge(failure.analysis(), 1, Integer::sum);
      firstCauses.putIfAbsent(failure.analysis(), failure.cause());
    }
  }

  /** An analysis that refuses every data set so far is a mistake in the study, not bad luck. */
  void requireUsable() {
    firstCauses.forEach(
        (analysis, cause) -> {
          if (cause instanceof InputException
              && failures.getOrDefault(analysis, 0) == replications) {
            throw cause;
          }
        });
  }

  /** Returns the figures; call it once. */
  CellSummary summary() {
    List<CellSummary.Measured> figures = new ArrayList<>();
    values.forEach((series, builder) -> figures.add(figure(series, builder.build())));
    List<CellSummary.FailureCount> failed = new ArrayList<>();
    failures.forEach(
        (analysis, count) -> {
          RuntimeException cause = Objects.requireNonNull(firstCauses.get(analysis));
          failed.add(
              new CellSummary.FailureCount(analysis, count, String.valueOf(cause.getMessage())));
        });
    return new CellSummary(figures, failed);
  }

  private CellSummary.Measured figure(Series series, DoubleStream observed) {
    double[] sorted = observed.sorted().toArray();
    SummaryStatistic statistic = series.measure().statistic();
    return new CellSummary.Measured(
        series.subject(),
        series.measure(),
        statistic.of(sorted),
        statistic.standardError(sorted),
        sorted.length,
        replications - sorted.length);
  }
}
