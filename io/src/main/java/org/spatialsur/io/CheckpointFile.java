package org.spatialsur.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.PendingFiles;
import org.spatialsur.io.internal.simulation.CheckpointLine;
import org.spatialsur.io.internal.weights.FileBytes;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Checkpoint;

/**
 * A checkpoint in a file, which gains a line as each cell ends. The file is made with the first.
 */
public final class CheckpointFile implements Checkpoint {
  private static final String HEADER = "{\"spatialsur\": \"checkpoint\", \"format_version\": 1}";

  private final Path file;
  private final Map<String, CellResult> cells = new HashMap<>();
  private int damaged;
  private String beforeNext = HEADER + "\n";

  private CheckpointFile(Path file) {
    this.file = file;
  }

  /**
   * Reads the cells that a file holds, if it exists.
   *
   * @throws InputException if it is not a checkpoint, or cannot be written
   */
  public static CheckpointFile open(Path file) {
    OutputFiles.check(file, true, List.of());
    CheckpointFile checkpoint = new CheckpointFile(file);
    if (Files.isRegularFile(file)) {
      checkpoint.load(new String(FileBytes.binary(file), StandardCharsets.UTF_8));
    }
    return checkpoint;
  }

  /** Returns how many cells it holds. */
  public int cells() {
    return cells.size();
  }

  /** Returns how many lines could not be read; their cells are run again. */
  public int damagedLines() {
    return damaged;
  }

  @Override
  public Optional<CellResult> find(String key) {
    return Optional.ofNullable(cells.get(key));
  }

  @Override
  public void save(String key, CellResult result) {
    try {
      String line = beforeNext + new CheckpointLine(key, result).print() + "\n";
      PendingFiles.uninterrupted(
          () ->
              Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
    beforeNext = "";
    cells.put(key, result);
  }

  private void load(String text) {
    if (text.isEmpty()) {
      return;
    }
    List<String> lines = text.lines().toList();
    if (!lines.get(0).equals(HEADER)) {
      throw new InputException(
          file
              + " is not a checkpoint that this version of spatialsur reads. Choose another name.");
    }
    for (String line : lines.subList(1, lines.size())) {
      CheckpointLine.parse(line)
          .ifPresentOrElse(kept -> cells.put(kept.key(), kept.cell()), () -> damaged++);
    }
    beforeNext = text.endsWith("\n") ? "" : "\n";
  }
}
