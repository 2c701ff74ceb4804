package org.spatialsur;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The results of one family of specification tests. */
public interface TestReport {
  /** Returns the family. */
  TestFamily family();

  /** Returns the tests; the notes say why any other was left out. */
  List<TestResult> tests();

  /**
   * Returns the test of this name.
   *
   * @throws InputException if there is none
   */
  TestResult test(String name);

  /** Returns the eight models' likelihoods for the nested family, and nothing for the others. */
  Map<Model, Likelihood> models();

  /** Returns Moran's I of each equation for the residual family, and nothing for the others. */
  default List<MoranIndex> moran() {
    return List.of();
  }

  /** Returns what to do if the test of this name rejects; only the residual family says. */
  default Optional<String> remedy(String name) {
    return Optional.empty();
  }

  /** Returns the inputs, options, notes and warnings. */
  RunInfo run();
}
