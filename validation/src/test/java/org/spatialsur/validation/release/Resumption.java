package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spatialsur.ProgressListener;
import org.spatialsur.io.CheckpointFile;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Checkpoint;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.StudyResult;

/** Resumes one study from checkpoints, and compares each result with an uninterrupted run's. */
final class Resumption {
  private final Experiment experiment;
  private final StudyResult uninterrupted;

  Resumption(Path study) {
    experiment = Experiment.of(StudyFile.read(study).study());
    uninterrupted = experiment.run();
  }

  /** Returns what went wrong. The file gains the cells that it lacked. */
  List<String> breaks(Path file, Corrections corrections) throws IOException {
    String name = file.getFileName().toString();
    int stored = Files.readAllLines(file).size() - 1;
    int all = uninterrupted.tables().stream().mapToInt(table -> table.cells().size()).sum();
    Counting checkpoint = new Counting(CheckpointFile.open(file));
    List<String> breaks = new ArrayList<>();
    if (checkpoint.file.cells() != stored) {
      breaks.add(name + " holds " + stored + " cells, but opens with " + checkpoint.file.cells());
    }
    StudyResult resumed = experiment.run(checkpoint, ProgressListener.NONE);
    int reused = all - checkpoint.computed;
    if (reused != stored) {
      breaks.add(name + " holds " + stored + " cells, but the run reused " + reused);
    }
    breaks.addAll(
        corrections.breaks(name, JsonComparison.differences(json(resumed), json(uninterrupted))));
    return breaks;
  }

  private static String json(StudyResult result) {
    return Report.of(result).render(ReportFormat.JSON);
  }

  private static final class Counting implements Checkpoint {
    private final CheckpointFile file;
    private int computed;

    Counting(CheckpointFile file) {
      this.file = file;
    }

    @Override
    public Optional<CellResult> find(String key) {
      return file.find(key);
    }

    @Override
    public void save(String key, CellResult result) {
      computed++;
      file.save(key, result);
    }
  }
}
