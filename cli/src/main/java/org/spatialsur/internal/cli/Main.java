package org.spatialsur.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.internal.PendingFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;

/** The entry point: reads the command line, runs one command, and returns its exit status. */
@Command(
    name = "spatialsur",
    description = "Spatial Seemingly Unrelated Regression.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  spatialsur demo",
      "  spatialsur fit --help",
      "%nExit status: 0 done, 2 bad arguments or input, 3 the estimation failed, 1 anything else."
    })
public final class Main implements Runnable {
  private static final List<Map.Entry<String, Class<?>>> COMMANDS =
      List.of(
          Map.entry("demo", DemoCommand.class),
          Map.entry("fit", FitCommand.class),
          Map.entry("impacts", ImpactsCommand.class),
          Map.entry("test", TestCommand.class),
          Map.entry("select", SelectCommand.class),
          Map.entry("predict", PredictCommand.class),
          Map.entry("simulate", SimulateCommand.class),
          Map.entry("experiment", ExperimentCommand.class),
          Map.entry("weights", WeightsCommand.class),
          Map.entry("doctor", DoctorCommand.class),
          Map.entry("completion", CompletionCommand.class));

  private static final List<String> VERSION = List.of("--version", "-V");

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    WarmUp.startFor(List.of(args));
    Runtime.getRuntime().addShutdownHook(new Thread(PendingFiles::stop, "stop-writing"));
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    System.exit(
        Boolean.getBoolean("spatialsur.training")
            ? ClassArchiveTraining.run()
            : run(out, err, args));
  }

  /** Runs a command with the given standard output and error, and returns its exit status. */
  public static int run(OutputStream stdout, OutputStream stderr, String... args) {
    PrintWriter out = StandardOutput.writer(stdout);
    PrintWriter err = new PrintWriter(stderr, true, StandardCharsets.UTF_8);
    try (ProgressDisplay progress = ProgressDisplay.on(err)) {
      CommandLine line =
          commandLine(
                  args.length == 0 || (args.length > 1 && VERSION.contains(args[0])) ? "" : args[0])
              .setOut(out)
              .setErr(err);
      Supplier<Integer> command = () -> execute(line.parseArgs(args));
      int status = new FlagWording().during(() -> Progress.heardBy(progress, command));
      out.flush();
      return status;
    } catch (RuntimeException | Error failure) {
      return Failures.report(failure, err);
    }
  }

  /** Runs the command, whose files are read and written within any {@code --threads} too. */
  private static int execute(ParseResult parsed) {
    int threads = ParallelWork.threads();
    if (parsed.hasSubcommand()) {
      // The command itself refuses a number below one.
      threads = Math.max(1, parsed.subcommand().matchedOptionValue("--threads", threads));
    }
    return ParallelWork.limitedTo(threads, () -> new CommandLine.RunLast().execute(parsed));
  }

  /**
   * Builds the named command alone, since each costs start-up time; all if there is no such name.
   */
  static CommandLine commandLine(String wanted) {
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    boolean known =
        VERSION.contains(wanted)
            || COMMANDS.stream().anyMatch(command -> command.getKey().equals(wanted));
    CommandLine line = new CommandLine(new Main());
    for (Map.Entry<String, Class<?>> command : COMMANDS) {
      if (!known || command.getKey().equals(wanted)) {
        line.addSubcommand(command.getKey(), command.getValue());
      }
    }
    line.setInterpolateVariables(false);
    Conventions.apply(line);
    return line.setExpandAtFiles(false);
  }

  @Override
  public void run() {
    throw new InputException(
        "name a command: "
            + COMMANDS.stream().map(Map.Entry::getKey).collect(Collectors.joining(", "))
            + ".\nTry `spatialsur demo` or `spatialsur --help`.");
  }
}
