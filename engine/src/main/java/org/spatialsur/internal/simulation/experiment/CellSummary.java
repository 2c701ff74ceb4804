package org.spatialsur.internal.simulation.experiment;

import java.util.List;

/** What all replications of a cell add up to. */
public record CellSummary(List<Measured> figures, List<FailureCount> failures) {
  /** Copies the lists. */
  public CellSummary {
    figures = List.copyOf(figures);
    failures = List.copyOf(failures);
  }

  /**
   * One measure of a parameter, an impact, a test or a strategy.
   *
   * @param replications how many replications gave a value
   * @param failed how many did not
   */
  public record Measured(
      String subject,
      Measure measure,
      double value,
      double standardError,
      int replications,
      int failed) {}

  /** How often an analysis failed, and why it did the first time. */
  public record FailureCount(String analysis, int count, String firstMessage) {}
}
