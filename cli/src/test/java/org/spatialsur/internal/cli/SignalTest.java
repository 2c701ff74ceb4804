package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SignalTest {
  private static final int TERMINATED = 128 + 15;

  @TempDir Path folder;

  /** The weights go to a pipe that nobody reads, so the job stays in the middle of its files. */
  @Test
  void aSignalLeavesTheOldFilesAndNothingElse() throws IOException, InterruptedException {
    Path table = Files.writeString(folder.resolve("data.csv"), "old");
    Outcome.ofProcess(folder, Map.of(), Outcome.tool("mkfifo").toString(), "weights.gal").output();
    Process job =
        new ProcessBuilder(
                Outcome.java(Main.class, "simulate", "--overwrite", "--save", folder.toString()))
            .redirectErrorStream(true)
            .start();
    try {
      while (job.isAlive() && !hasWrittenADraft() && "old".equals(Files.readString(table))) {
        Thread.sleep(20);
      }
      job.destroy();
      assertThat(job.waitFor(5, TimeUnit.MINUTES)).isTrue();
      assertThat(job.exitValue()).isEqualTo(TERMINATED);
    } finally {
      job.destroyForcibly();
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data.csv", "weights.gal");
    assertThat(table).hasContent("old");
  }

  private boolean hasWrittenADraft() {
    return folder.toFile().listFiles(file -> file.isHidden() && file.length() > 0).length > 0;
  }
}
