package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.spatialsur.InputException;

/** A damaged file must be read, or be refused in words that name it. */
final class DamageTrials {
  private DamageTrials() {}

  /** Damages a file, reads it, and checks what was read. */
  interface Trial {
    void run(int number) throws IOException;
  }

  /** Runs the trials, and returns how many ended in a refusal. */
  static int refusals(int trials, String file, Trial trial) throws IOException {
    int refused = 0;
    for (int number = 0; number < trials; number++) {
      try {
        trial.run(number);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).contains(file).doesNotContain("Exception");
        refused++;
      }
    }
    return refused;
  }
}
