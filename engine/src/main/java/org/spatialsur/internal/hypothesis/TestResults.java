package org.spatialsur.internal.hypothesis;

import java.util.Optional;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Tails;

/** The two ways in which a test ends. */
public final class TestResults {
  private TestResults() {}

  /** Returns the result of a statistic that is χ² under the hypothesis. */
  public static TestResult chiSquared(String name, String hypothesis, double statistic, int df) {
    return new TestResult(name, hypothesis, statistic, df, Tails.logChiSquared(statistic, df));
  }

  /** Notes why these data cannot support a test, and returns no result. */
  static Optional<TestResult> leftOut(String name, String reason, Remarks remarks) {
    remarks.note(name + " is left out: " + reason + ".");
    return Optional.empty();
  }
}
