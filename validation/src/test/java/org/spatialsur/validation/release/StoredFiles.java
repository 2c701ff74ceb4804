package org.spatialsur.validation.release;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.spatialsur.ProgressListener;
import org.spatialsur.internal.cli.Main;
import org.spatialsur.io.CheckpointFile;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.Experiment;

/** Has the running build write the files that its users would keep. */
final class StoredFiles {
  private static final String COMPLETE = ".complete.checkpoint";
  private static final String PARTIAL = ".partial.checkpoint";

  /** The studies that get checkpoints. Between them they use every option. */
  private static final List<String> STUDIES = List.of("every-option", "own-data");

  private StoredFiles() {}

  /** Returns the names of a release's checkpoints, each of which starts with its study's name. */
  static List<String> checkpoints(Release release) throws IOException {
    return Folders.tree(release.stored()).stream()
        .filter(file -> file.endsWith(COMPLETE) || file.endsWith(PARTIAL))
        .toList();
  }

  /** Reads the studies from {@code work}, which must be the current folder. */
  static void write(Path work, Path stored) throws IOException {
    for (String name : StudyFile.BUILT_IN) {
      Files.writeString(stored.resolve(name + ".study"), StudyFile.builtInText(name));
    }
    for (String name : STUDIES) {
      Experiment experiment = Experiment.of(StudyFile.read(work.resolve(name + ".study")).study());
      CheckpointFile complete = CheckpointFile.open(stored.resolve(name + COMPLETE));
      experiment.run(complete, ProgressListener.NONE);
      interrupt(experiment, stored.resolve(name + PARTIAL), complete.cells() / 2);
    }
    abandon("syntax.study");
    for (Path file : Folders.list(work, ".checkpoint")) {
      Files.move(file, stored.resolve(file.getFileName()));
    }
  }

  private static void interrupt(Experiment experiment, Path file, int cells) {
    CheckpointFile checkpoint = CheckpointFile.open(file);
    ProgressListener listener =
        (stage, done, total) -> {
          if (checkpoint.cells() >= cells) {
            throw new CancellationException();
          }
        };
    try {
      experiment.run(checkpoint, listener);
    } catch (CancellationException interrupted) {
      return;
    }
    throw new IllegalStateException(file + " was not interrupted");
  }

  /** A run that cannot print its result leaves its checkpoint, under the name that it chose. */
  private static void abandon(String study) throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Main.run(closed, OutputStream.nullOutputStream(), "experiment", "--study", study);
  }
}
