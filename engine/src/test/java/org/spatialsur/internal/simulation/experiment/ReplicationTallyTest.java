package org.spatialsur.internal.simulation.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;

class ReplicationTallyTest {
  private final ReplicationTally tally = new ReplicationTally();

  @Test
  void aFailureIsLeftOutOfItsOwnFiguresOnly() {
    for (double error : new double[] {1, Double.NaN, 3}) {
      ReplicationResult result = new ReplicationResult();
      result.add("b", Measure.BIAS, error);
      result.add("lm", Measure.REJECTED, 1);
      tally.add(result);
    }

    CellSummary summary = tally.summary();
    assertThat(summary.figures())
        .containsExactly(
            new CellSummary.Measured("b", Measure.BIAS, 2, 1, 2, 1),
            new CellSummary.Measured("lm", Measure.REJECTED, 1, 0, 3, 0));
    assertThat(summary.failures())
        .containsExactly(new CellSummary.FailureCount("b bias", 1, "It has no finite value."));
  }

  @Test
  void failedFitsAreCountedWithTheFirstMessage() {
    tally.add(failing(new EstimationException("first")));
    tally.add(failing(new EstimationException("second")));
    tally.requireUsable();

    assertThat(tally.summary().failures())
        .containsExactly(new CellSummary.FailureCount("fit", 2, "first"));
  }

  @Test
  void inputThatIsAlwaysRefusedIsAMistakeInTheStudy() {
    InputException refusal = new InputException("no such parameter");
    tally.add(failing(refusal));
    assertThatThrownBy(tally::requireUsable).isSameAs(refusal);

    tally.add(new ReplicationResult());
    tally.requireUsable();
    assertThat(tally.summary().failures()).hasSize(1);
  }

  private static ReplicationResult failing(RuntimeException cause) {
    ReplicationResult result = new ReplicationResult();
    result.attempt(
        "fit",
        () -> {
          throw cause;
        });
    return result;
  }
}
