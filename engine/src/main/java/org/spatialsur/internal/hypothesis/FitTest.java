package org.spatialsur.internal.hypothesis;

import java.util.stream.Stream;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.Workspace;

/** A test that comes with every fit that it suits. Implementations hold no state. */
public interface FitTest {
  /**
   * Fits any other models that the test needs. That may improve the log-determinants and so move
   * the solution, which is then found again before any test runs.
   */
  default void prepare(Solution solution, Workspace work) {}

  /** Returns the test's results; none if it does not suit this fit. */
  Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks);
}
