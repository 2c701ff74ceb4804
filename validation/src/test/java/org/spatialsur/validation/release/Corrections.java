package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.validation.release.JsonComparison.Difference;

/** The results that a release got wrong, and that a later build may therefore change. */
final class Corrections {
  private record Correction(String file, String path) {
    boolean excuses(Difference difference) {
      String pattern =
          Stream.of(path.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
      return difference.correctable() && difference.path().matches(pattern);
    }
  }

  private final List<Correction> corrections;

  /** Takes lines of the form {@code FILE PATH # REASON}, each about one of the files. */
  Corrections(List<String> lines, List<String> files) {
    corrections =
        lines.stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> parse(line, files))
            .toList();
  }

  static Corrections of(Release release) throws IOException {
    return new Corrections(
        Files.exists(release.corrections()) ? Files.readAllLines(release.corrections()) : List.of(),
        Stream.concat(
                Folders.tree(release.results()).stream(), StoredFiles.checkpoints(release).stream())
            .toList());
  }

  /** Returns the differences that no line excuses, and the lines that excuse none. */
  List<String> breaks(String file, List<Difference> differences) {
    List<Correction> own = corrections.stream().filter(c -> c.file().equals(file)).toList();
    return Stream.concat(
            differences.stream()
                .filter(difference -> own.stream().noneMatch(c -> c.excuses(difference)))
                .map(difference -> file + " " + difference),
            own.stream()
                .filter(c -> differences.stream().noneMatch(c::excuses))
                .map(c -> file + " " + c.path() + " is listed as corrected, but excuses nothing"))
        .toList();
  }

  private static Correction parse(String line, List<String> files) {
    String[] words = line.split(" +# +", 2)[0].split(" +", 2);
    if (!line.matches("\\S+ +\\S.* # +\\S.*") || !files.contains(words[0])) {
      throw new IllegalArgumentException(
          "A correction is FILE PATH # REASON, about a recorded result or checkpoint: " + line);
    }
    return new Correction(words[0], words[1]);
  }
}
