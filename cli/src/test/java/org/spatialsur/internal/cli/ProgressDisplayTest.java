package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter err = new StringWriter();
  private final AtomicLong clock = new AtomicLong();
  private final ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), clock::get);

  @Test
  void shortWorkShowsNothing() {
    display.progress("Refitting", 0, 100);
    assertThat(shownAt(0.4)).isEmpty();
    display.close();
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void theTimeLeftRunsDownBetweenSteps() {
    display.progress("Refitting", 0, 100);
    shownAt(10);
    display.progress("Refitting", 25, 100);
    assertThat(shownAt(10)).isEqualTo("Refitting: 25%, about 30 s left");
    assertThat(shownAt(14)).isEqualTo("Refitting: 25%, about 26 s left");
    assertThat(shownAt(300)).isEqualTo("Refitting: 25%, 5 min so far");
  }

  @Test
  void stepsThatWereResumedDoNotCountForThePace() {
    display.progress("Replications", 50, 100);
    shownAt(10);
    display.progress("Replications", 60, 100);
    assertThat(shownAt(10)).isEqualTo("Replications: 60%, about 40 s left");
  }

  @Test
  void aCountThatStartsAgainHasItsOwnPace() {
    display.progress("Probing", 8, 10);
    shownAt(100);
    display.progress("Probing", 0, 10);
    shownAt(102);
    display.progress("Probing", 5, 10);
    assertThat(shownAt(102)).isEqualTo("Probing: 50%, about 2 s left");
  }

  @Test
  void aStageOfUnknownLengthShowsItsTimeUntilItIsErased() {
    display.progress("Reading", 0, 0);
    assertThat(shownAt(3)).isEqualTo("Reading, 3 s so far");
    display.erase();
    assertThat(err.toString()).endsWith("\r" + " ".repeat(78) + "\r");
    assertThat(shownAt(9)).isEmpty();
  }

  @Test
  void aLogGetsWholeLinesEverMoreRarely() {
    try (display) {
      display.log();
      display.progress("Reading", 0, 0);
      for (int second = 0; second < 30; second++) {
        clock.set(second * 1_000_000_000L);
        display.tick();
      }
    }
    assertThat(err.toString().lines())
        .containsExactly("Reading, 5 s so far", "Reading, 10 s so far", "Reading, 20 s so far");
  }

  private String shownAt(double seconds) {
    err.getBuffer().setLength(0);
    clock.set((long) (seconds * 1e9));
    display.tick();
    return err.toString().strip();
  }
}
