package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A named command line, and the exit status that it is meant to have. */
record Invocation(String name, int status, List<String> arguments) {
  static final String FILE = "invocations.txt";
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  /** Reads the invocations of a folder; the file's first lines give its syntax. */
  static List<Invocation> readAll(Path folder) throws IOException {
    return Files.readString(folder.resolve(FILE))
        .replaceAll("\\R +", " ")
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(Invocation::parse)
        .toList();
  }

  private static Invocation parse(String line) {
    String[] parts = line.split(":", 2);
    String[] head = parts[0].split(" exits with ");
    return new Invocation(
        head[0],
        head.length == 1 ? 0 : Integer.parseInt(head[1]),
        WORD.matcher(parts[1])
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .toList());
  }

  /** Returns the fact of its exit with a status. */
  String exit(int actual) {
    return name + " exits with " + actual;
  }

  /** Returns the value of {@code --format}. */
  String format() {
    int index = arguments.indexOf("--format");
    return index < 0 ? "text" : arguments.get(index + 1);
  }
}
