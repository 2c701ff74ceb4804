package org.spatialsur.io.internal.simulation;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.internal.message.Option;

/**
 * The {@code fit} command that suits simulated files. It is written for the user to run, so it has
 * flags whichever front end asked for the files.
 *
 * @param arguments what follows {@code spatialsur fit}
 */
public record FitCommandLine(List<String> arguments) {
  /** Copies the list. */
  public FitCommandLine {
    arguments = List.copyOf(arguments);
  }

  /** Starts with the table. */
  public static FitCommandLine on(Path table) {
    return new FitCommandLine(List.of()).with(Option.DATA.key(), table.toString());
  }

  /**
   * Returns the command with one more option, which is named by its key. An empty value is none.
   */
  public FitCommandLine with(String option, String value) {
    Stream<String> added = Stream.of("--" + option, value).filter(word -> !word.isEmpty());
    return new FitCommandLine(Stream.concat(arguments.stream(), added).toList());
  }

  /** Returns the command as it is typed in a shell. */
  String line() {
    return "spatialsur fit "
        + arguments.stream().map(FitCommandLine::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    return word.matches("[\\w./,:=+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
