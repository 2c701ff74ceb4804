package org.spatialsur.internal.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.report.Escapes;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a message and an exit status. */
final class Failures {
  static final int OTHER = 1;
  static final int BAD_INPUT = 2;
  static final int NO_ESTIMATE = 3;

  private Failures() {}

  static int report(Throwable thrown, PrintWriter err) {
    Throwable failure = unwrapped(thrown);
    if (failure instanceof StandardOutput.ReaderGone) {
      return 0;
    }
    ("error: " + message(thrown)).lines().map(Escapes::plain).forEach(err::println);
    if (System.getenv("SPATIALSUR_DEBUG") != null) {
      failure.printStackTrace(err);
    }
    if (failure instanceof InputException || failure instanceof ParameterException) {
      return BAD_INPUT;
    }
    return failure instanceof EstimationException ? NO_ESTIMATE : OTHER;
  }

  /** Finds what picocli or a worker thread wrapped. */
  private static Throwable unwrapped(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (isForeseen(cause)) {
        return cause;
      }
    }
    return thrown instanceof CommandLine.ExecutionException && thrown.getCause() != null
        ? thrown.getCause()
        : thrown;
  }

  /** Returns the message of bad input, a failed estimation or a lack of memory; else nothing. */
  static Optional<String> foreseen(Throwable thrown) {
    return isForeseen(unwrapped(thrown)) ? Optional.of(message(thrown)) : Optional.empty();
  }

  private static boolean isForeseen(Throwable failure) {
    return failure instanceof InputException
        || failure instanceof EstimationException
        || failure instanceof OutOfMemoryError;
  }

  static String message(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof FailedFits.Several) {
        return String.valueOf(cause.getMessage());
      }
    }
    Throwable failure = unwrapped(thrown);
    if (failure instanceof ParameterException wrong) {
      String command = wrong.getCommandLine().getCommandSpec().qualifiedName();
      return usage(wrong) + "\nSee `" + command + " --help`.";
    }
    if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return ("the job needs more than the " + megabytes + " MB of memory that Java may use.\n")
          + ("Allow more, as with SPATIALSUR_JAVA_OPTS=-Xmx" + (2 * megabytes / 1024 + 1) + "g.");
    }
    if (failure instanceof InputException
        || failure instanceof EstimationException
        || failure instanceof UncheckedIOException
        || failure instanceof CancellationException) {
      return Objects.requireNonNullElse(failure.getMessage(), "stopped.");
    }
    return failure + "\nThis was not foreseen. SPATIALSUR_DEBUG=1 shows where it happened.";
  }

  private static String usage(ParameterException wrong) {
    if (wrong instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      return unknown(unmatched.getUnmatched().get(0), wrong.getCommandLine());
    }
    String message = String.valueOf(wrong.getMessage()).replaceFirst("^Error: ", "");
    return Character.toLowerCase(message.charAt(0))
        + message.substring(1)
        + (message.endsWith(".") ? "" : ".");
  }

  private static String unknown(String word, CommandLine line) {
    if (!word.startsWith("-")) {
      return line.getSubcommands().isEmpty()
          ? "'" + word + "' belongs to no option. Put a value that has spaces in quotes."
          : "there is no command '"
              + word
              + "'."
              + Names.suggestion(word, line.getSubcommands().keySet());
    }
    String option = word.split("=", 2)[0];
    List<String> others =
        Main.commandLine("").getSubcommands().values().stream()
            .filter(command -> command.getCommandSpec().optionsMap().containsKey(option))
            .map(CommandLine::getCommandName)
            .toList();
    return others.isEmpty()
        ? "there is no option "
            + option
            + "."
            + Names.suggestion(option, line.getCommandSpec().optionsMap().keySet())
        : option
            + " does not apply to "
            + line.getCommandName()
            + "; it is an option of "
            + String.join(", ", others)
            + ".";
  }
}
