package org.spatialsur.internal.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.Parallel;

class ProgressTest {
  private final List<String> heard = new ArrayList<>();
  private int patience = Integer.MAX_VALUE;

  @Test
  void onlyTheOutermostCountIsHeard() {
    listenTo(
        () -> {
          Progress.stage("fit");
          try (Progress.Steps outer = Progress.count("outer", 2)) {
            try (Progress.Steps inner = Progress.count("inner", 9)) {
              inner.advance(9);
            }
            Progress.stage("within");
            outer.advance(1);
          }
        });
    assertThat(heard).containsExactly("fit 0/0", "outer 0/2", "outer 1/2", "fit 0/0");
  }

  @Test
  void stepsOfOtherThreadsCountButAreHeardOnTheCallers() {
    listenTo(
        () -> {
          try (Progress.Steps steps = Progress.count("loop", 10)) {
            CompletableFuture.runAsync(() -> steps.advance(4)).join();
            steps.advance(1);
            steps.advance(99);
          }
        });
    assertThat(heard).containsExactly("loop 0/10", "loop 5/10", "loop 10/10");
  }

  @Test
  void aCancelledLoopStopsAndTheListenerHearsNoLaterWork() {
    patience = 2;
    assertThatThrownBy(
            () ->
                listenTo(
                    () -> {
                      try (Progress.Steps steps = Progress.count("loop", 10)) {
                        Parallel.forEach(1, 10, i -> steps.advance(1));
                      }
                    }))
        .isInstanceOf(CancellationException.class);
    Progress.stage("later");
    assertThat(heard).containsExactly("loop 0/10", "loop 1/10");
  }

  private void listenTo(Runnable work) {
    Progress.heardBy(
        new ProgressListener() {
          @Override
          public void progress(String stage, long done, long total) {
            heard.add(stage + " " + done + "/" + total);
          }

          @Override
          public boolean isCancelled() {
            return heard.size() >= patience;
          }
        },
        () -> {
          work.run();
          return true;
        });
  }
}
