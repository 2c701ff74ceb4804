package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a release's invocations on this build, and compares the two {@link Transcript}s. */
final class Replay {
  private Replay() {}

  static List<String> breaks(Release release, Path scratch)
      throws IOException, InterruptedException {
    Path work = Files.createDirectory(scratch.resolve("work"));
    Path results = scratch.resolve("results");
    release.copyTo(work);
    List<String> errors = transcribe(work, results, scratch.resolve("log"));
    List<String> breaks = compare(release.results(), results, Corrections.of(release));
    if (!breaks.isEmpty()) {
      breaks.addAll(errors);
    }
    return breaks;
  }

  static List<String> compare(Path released, Path current, Corrections corrections)
      throws IOException {
    List<String> breaks =
        new ArrayList<>(
            Facts.lost(
                Files.readAllLines(released.resolve(Transcript.FACTS)),
                Files.readAllLines(current.resolve(Transcript.FACTS))));
    for (Path was : Folders.list(released, "json")) {
      String name = was.getFileName().toString();
      Path is = current.resolve(name);
      if (Files.exists(is)) {
        breaks.addAll(
            corrections.breaks(
                name, JsonComparison.differences(Files.readString(was), Files.readString(is))));
      } else {
        breaks.add(name + " is no longer produced");
      }
    }
    return breaks;
  }

  /** Returns the messages of the invocations that ended otherwise than they were meant to. */
  private static List<String> transcribe(Path work, Path results, Path log)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                Transcript.class.getName(),
                results.toString())
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      if (!process.waitFor(10, TimeUnit.MINUTES) || process.exitValue() != 0) {
        throw new AssertionError("The invocations did not finish: " + Files.readString(log));
      }
    } finally {
      process.destroyForcibly();
    }
    return Files.readAllLines(log);
  }
}
