package org.spatialsur.internal.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the usual commands once, so that the launcher can archive the classes that they load. */
final class ClassArchiveTraining {
  private static final List<String> COMMANDS =
      List.of(
          "fit --model slm --id id",
          "fit --model slm --logdet stochastic --format csv",
          "fit --model sem,sarar --format json --wald equal((Intercept))",
          "fit --model sdm --method 3sls --format latex",
          "impacts --model sdm --draws 100 --format html",
          "test --family nested",
          "select --format markdown",
          "predict --model slm --format csv");

  private ClassArchiveTraining() {}

  /** Runs the commands on the demo's files, and discards their output. */
  public static void main(String[] args) {
    System.exit(DemoFiles.withCopy(ClassArchiveTraining::train));
  }

  /** A command that fails only leaves its classes out of the archive. */
  private static int train(Path folder) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (String command : COMMANDS) {
      List<String> words = new ArrayList<>(List.of(command.split(" ")));
      words.addAll(List.of("--formula", DemoFiles.FORMULA));
      words.addAll(List.of("--data", folder.resolve(DemoFiles.TABLE).toString()));
      words.addAll(List.of("--weights", folder.resolve(DemoFiles.WEIGHTS).toString()));
      Main.run(nowhere, nowhere, words.toArray(String[]::new));
    }
    Main.run(nowhere, nowhere, "demo");
    return 0;
  }
}
