package org.spatialsur.internal.hypothesis;

import java.util.Optional;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.recentred.Root;

/** The Wald test that Σ is diagonal, by the covariance of a recentred score's root. */
public final class RecentredWald {
  static final String DIAGONAL = "wald-diagonal";

  private RecentredWald() {}

  /** Tests it. */
  public static Optional<TestResult> ofDiagonal(Root root, String hypothesis, Remarks remarks) {
    return WaldBasis.of(root)
        .map(basis -> basis.test(DIAGONAL, hypothesis, basis.diagonal(), remarks))
        .orElseGet(() -> TestResults.unidentified(DIAGONAL, remarks));
  }
}
