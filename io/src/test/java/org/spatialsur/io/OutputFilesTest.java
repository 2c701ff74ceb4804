package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.InputException;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void aFailureHalfWayLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    OutputFiles.Content failing =
        out -> {
          out.write("x".repeat(200_000));
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> OutputFiles.write(file, true, failing))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("cannot write " + file + ": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void aFileThatAppearsDuringTheWorkIsKept() {
    Path file = folder.resolve("a.csv");
    assertThatThrownBy(
            () -> OutputFiles.write(file, false, out -> Files.writeString(file, "other")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("OutputFiles.write(overwrite)");
    assertThat(file).hasContent("other");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void overwritingKeepsALinkAndThePermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
    OutputFiles.write(link, true, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }
}
