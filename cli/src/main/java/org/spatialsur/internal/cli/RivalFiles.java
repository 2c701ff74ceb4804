package org.spatialsur.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.InputException;

/** The files of {@code --compare-weights}, and the labels of weights files. */
final class RivalFiles {
  private RivalFiles() {}

  /** Commas separate files, except in the name of one that exists. */
  static List<Path> parse(List<String> words) {
    try {
      return words.stream()
          .flatMap(
              word ->
                  Files.exists(Path.of(word)) ? Stream.of(word) : Stream.of(word.split(",", -1)))
          .filter(name -> !name.isEmpty())
          .map(Path::of)
          .toList();
    } catch (InvalidPathException e) {
      throw new InputException(e.getInput() + " is not a file's name: " + e.getReason() + ".", e);
    }
  }

  /** Returns a file's name, after as many folders as tell it from the others. */
  static String label(Path file, List<Path> all) {
    for (int first = file.getNameCount() - 1; first > 0; first--) {
      Path end = file.subpath(first, file.getNameCount());
      if (all.stream().noneMatch(other -> other.endsWith(end) && !other.equals(file))) {
        return end.toString();
      }
    }
    return file.toString();
  }

  /** Returns what is equal for all the names of one file. */
  static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException leftToTheReader) {
      return path;
    }
  }
}
