package org.spatialsur.internal.simulation.experiment;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;

/** What one replication found, and which of its analyses failed. */
final class ReplicationResult {
  /** One replication's share in one figure. */
  record Observation(String subject, Measure measure, double value) {}

  /** An analysis that ended without a result. */
  record FailedAnalysis(String analysis, RuntimeException cause) {}

  private final List<Observation> observations = new ArrayList<>();
  private final List<FailedAnalysis> failures = new ArrayList<>();

  /** Runs an analysis, and records it if it fails. */
  void attempt(String analysis, Runnable work) {
    try {
      work.run();
    } catch (EstimationException | InputException e) {
      failures.add(new FailedAnalysis(analysis, e));
    }
  }

  void add(String subject, Measure measure, double value) {
    if (Double.isFinite(value)) {
      observations.add(new Observation(subject, measure, value));
    } else {
      failures.add(
          new FailedAnalysis(
              subject + " " + measure, new EstimationException("It has no finite value.")));
    }
  }

  List<Observation> observations() {
    return observations;
  }

  List<FailedAnalysis> failures() {
    return failures;
  }
}
