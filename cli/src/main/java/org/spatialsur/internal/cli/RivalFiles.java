package org.spatialsur.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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
              word -> Files.exists(Path.of(word)) ? Stream.of(word) : Stream.of(word.split(",")))
          .filter(name -> !name.isEmpty())
          .map(Path::of)
          .toList();
    } catch (InvalidPathException e) {
      throw new InputException(e.getInput() + " is not a file's name: " + e.getReason() + ".", e);
    }
  }

  /** Returns a file's name, with its folder if another file has that name too. */
  static String label(Path file, List<Path> all) {
    boolean alone =
        all.stream()
            .allMatch(
                other ->
                    other.equals(file) || !Objects.equals(other.getFileName(), file.getFileName()));
    return (alone ? Objects.requireNonNullElse(file.getFileName(), file) : file).toString();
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
