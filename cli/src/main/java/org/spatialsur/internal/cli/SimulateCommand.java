package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.Layouts;
import org.spatialsur.io.SimulationFiles;
import org.spatialsur.simulation.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code spatialsur simulate}. */
@Command(
    name = "simulate",
    description = "Make a table and weights from a model with known parameters.",
    footer = {
      "%nA LIST is one number for all equations, or one for each with commas between.",
      "%nExamples:",
      "  spatialsur simulate --model sarar --layout rook:30x30 --lag 0.3,0.6 --save trial",
      "  spatialsur simulate --model sem --periods 5 --effects random --error-law t:5 --save panel"
    })
final class SimulateCommand implements Runnable {
  private static final String DEFAULT_LAYOUT = "rook:20x20";

  @Option(
      names = "--save",
      paramLabel = "FOLDER",
      description = "Where data.csv, the weights and truth.json go (default: simulated).")
  private Path folder = Path.of("simulated");

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "sim, slx, slm (default), sem, sdm, sdem, sarar or gnm.")
  private Model model = Model.SLM;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "A built-in W: rook:ROWSxCOLUMNS (default "
              + DEFAULT_LAYOUT
              + "), queen:ROWSxCOLUMNS, ring:UNITS:K or points:UNITS:K.")
  private @Nullable String layout;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of all draws (default 1).")
  private long seed = 1;

  private final TruthOptions truth = new TruthOptions();

  @Mixin
  @SuppressWarnings("UnusedVariable") // picocli reads it
  private CommandSpec truthFlags = truth.flags();

  @Option(
      names = "--terms",
      paramLabel = "TERMS",
      description = "Take the regressors from --data: a formula's right side, such as 'a + b | c'.")
  private @Nullable String terms;

  @Option(names = "--time", paramLabel = "COLUMN", description = "The column of periods in --data.")
  private @Nullable String time;

  @Option(
      names = "--drop-missing",
      description = "Build W without the units that lack a coordinate or a group, and list them.")
  private boolean dropMissing;

  @Mixin private TableSource table = new TableSource();
  @Mixin private WeightsOptions weights = new WeightsOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  private @Nullable Table read;

  @Override
  public void run() {
    List<Path> inputs =
        Stream.concat(table.inputFiles().stream(), weights.inputFiles().stream()).toList();
    checkTableOptions();
    output.check(inputs);
    Simulation simulation = truth.applyTo(onWeights().withNormalization(weights.normalization()));
    if (terms != null) {
      simulation = simulation.withTable(table(), terms, table.id(), time);
    }
    Progress.stage("Simulating");
    SimulationFiles files = SimulationFiles.of(simulation.generate(seed), folder);
    for (Path file : files.files()) {
      if (isOutput(output, file)) {
        throw new InputException(
            "--output " + file + " is one of the simulated files. Choose another name.");
      }
    }
    Progress.stage("Writing the files");
    files.save(output.overwrite(), inputs);
    output.print(files.report());
  }

  private Simulation onWeights() {
    if (layout != null && (weights.isGiven() || !weights.inputFiles().isEmpty())) {
      throw new InputException(
          "--layout gives all the weights, and other options give some too. Leave out one or the other.");
    }
    if (!weights.isGiven() && weights.inputFiles().isEmpty()) {
      return Simulation.of(
          model, Layouts.parse(Objects.requireNonNullElse(layout, DEFAULT_LAYOUT), seed));
    }
    WeightsOptions.Loaded loaded = weights.load(this::table, table.id());
    return Simulation.of(model, loaded.weights())
        .withErrorWeights(loaded.error())
        .withDurbinWeights(loaded.durbin());
  }

  /** Without --terms a table can still give the coordinates or ids that W is built from. */
  private void checkTableOptions() {
    MapOptions map = weights.source().mapOptions();
    boolean unused =
        !weights.source().build().builds()
            && (table.hasFile() || (table.id() != null && !map.hasMap()));
    if (dropMissing && (terms != null || !weights.source().build().builds())) {
      throw new InputException(
          "simulate uses --drop-missing only to build W, and not with --terms. Remove the incomplete rows from the table instead.");
    }
    if (terms == null && (time != null || unused)) {
      throw new InputException(
          "--data, --id and --time describe a table of regressors. Name them with --terms, as in --terms 'a + b'.");
    }
  }

  /** Whether {@code --output} names this file, which need not exist yet. */
  static boolean isOutput(OutputOptions output, Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return output
        .file()
        .filter(path -> path.toAbsolutePath().normalize().equals(absolute))
        .isPresent();
  }

  private Table table() {
    if (read == null) {
      read = table.read(weights.source().mapOptions());
    }
    return read;
  }
}
