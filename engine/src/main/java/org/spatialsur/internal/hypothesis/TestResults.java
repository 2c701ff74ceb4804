package org.spatialsur.internal.hypothesis;

import java.util.Optional;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Tails;

/** The ways in which a test ends. */
public final class TestResults {
  private TestResults() {}

  /** Returns the result of a statistic that is χ² under the hypothesis. */
  public static TestResult chiSquared(String name, String hypothesis, double statistic, int df) {
    return new TestResult(name, hypothesis, statistic, df, Tails.logChiSquared(statistic, df));
  }

  static Optional<TestResult> ruledOut(String name, Remarks remarks) {
    return leftOut(name, "the restrictions rule out its null hypothesis", remarks);
  }

  static Optional<TestResult> nothingToTest(String name, Remarks remarks) {
    return leftOut(name, "the two models are the same here", remarks);
  }

  static Optional<TestResult> unidentified(String name, Remarks remarks) {
    return leftOut(
        name, "these data cannot tell the tested parameters from the fitted ones", remarks);
  }

  /** Notes why these data cannot support a test, and returns no result. */
  static Optional<TestResult> leftOut(String name, String reason, Remarks remarks) {
    remarks.note(name + " is left out: " + reason + ".");
    return Optional.empty();
  }
}
