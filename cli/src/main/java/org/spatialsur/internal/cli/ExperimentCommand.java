package org.spatialsur.internal.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.CheckpointFile;
import org.spatialsur.io.Report;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.Checkpoint;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur experiment}. */
@Command(
    name = "experiment",
    description = "Run a Monte Carlo study: a published one, or your own from a study file.",
    footer = {
      "%nExamples:",
      "  spatialsur experiment --study mur-lopez --table 1 --replications 100",
      "  spatialsur experiment --study calibration --show > mine.study",
      "  spatialsur experiment --study mine.study --output mine.csv"
    })
final class ExperimentCommand implements Runnable {
  @Option(
      names = "--study",
      required = true,
      paramLabel = "NAME|FILE",
      description = "mur-lopez, baltagi-bresson, calibration, panels, robust, or a study file.")
  private String study = "";

  @Option(
      names = "--table",
      split = ",",
      paramLabel = "NAME",
      description = "Run only these tables, such as 1 or 2a,2b.")
  private List<String> tables = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Replications a cell (default: the study's own number).")
  private @Nullable Integer replications;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all draws (default 1).")
  private long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads, which never change a result (default: one a processor).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "Keep finished cells in this file, and reuse those in it. Without it they go to a file"
              + " in the current folder, which is removed at the end.")
  private @Nullable Path checkpoint;

  @Option(names = "--show", description = "Print a built-in study's file, and do not run it.")
  private boolean show;

  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    if (show) {
      output.check(List.of());
      output.print(verbatim(StudyFile.builtInText(study)));
      return;
    }
    StudyFile file = load();
    file.warnings().forEach(output::warn);
    Study chosen = tables.isEmpty() ? file.study() : file.study().only(tables);
    int count = Objects.requireNonNullElse(replications, chosen.replications());
    Experiment experiment =
        Experiment.of(chosen).withReplications(count).withSeed(seed).withThreads(threads);
    Optional<Path> kept = checkpoint == null ? temporary(chosen, count) : Optional.of(checkpoint);
    check(file.inputs(), kept);
    Checkpoint cells = kept.map(this::open).orElse(Checkpoint.NONE);
    output.print(Report.of(experiment.run(cells, Progress.listener())));
    if (checkpoint == null) {
      kept.ifPresent(this::remove);
    }
  }

  private StudyFile load() {
    if (StudyFile.BUILT_IN.contains(study)) {
      return StudyFile.builtIn(study);
    }
    if (!Files.exists(Path.of(study))) {
      throw new InputException(
          "--study "
              + study
              + " is neither a file nor one of "
              + String.join(", ", StudyFile.BUILT_IN)
              + ".");
    }
    return StudyFile.read(Path.of(study));
  }

  private void check(List<Path> inputs, Optional<Path> kept) {
    output.check(inputs);
    if (kept.isPresent() && SimulateCommand.isOutput(output, kept.get())) {
      throw new InputException("--checkpoint and --output name the same file. Change one.");
    }
  }

  /** The same command finds the same file, and other runs in this folder have their own. */
  private Optional<Path> temporary(Study chosen, int count) {
    if (!Files.isWritable(Path.of("."))) {
      output.warn(
          "this folder is not writable, so finished cells are not kept. Pass --checkpoint.");
      return Optional.empty();
    }
    String run = HexFormat.of().toHexDigits(Objects.hash(tables, count, seed));
    return Optional.of(Path.of(chosen.name() + "-" + run + ".checkpoint"));
  }

  private Checkpoint open(Path path) {
    CheckpointFile file = CheckpointFile.open(path);
    if (file.cells() > 0) {
      output.tell("Resuming from " + path + "; finished cells: " + file.cells() + ".");
    }
    if (file.damagedLines() > 0) {
      output.warn(
          path + " has damaged lines (" + file.damagedLines() + "); their cells run again.");
    }
    return file;
  }

  private void remove(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      output.warn("cannot remove " + path + ", which is no longer needed.");
    }
  }

  private static Report verbatim(String text) {
    return (format, out) -> {
      try {
        out.write(text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }
}
