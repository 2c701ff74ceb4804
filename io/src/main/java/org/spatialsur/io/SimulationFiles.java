package org.spatialsur.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;
import org.spatialsur.io.internal.simulation.FitCommandLine;
import org.spatialsur.io.internal.simulation.TableCsv;
import org.spatialsur.io.internal.simulation.TruthDocument;
import org.spatialsur.simulation.SimulatedData;

/** Saves simulated data as {@code data.csv}, weights files and {@code truth.json}. */
public final class SimulationFiles {
  private final SimulatedData data;
  private final Path table;
  private final Path truth;
  private final Map<Path, Weights> weights = new LinkedHashMap<>();
  private final FitCommandLine fit;
  private final Path folder;

  private SimulationFiles(SimulatedData data, Path folder) {
    this.data = data;
    this.folder = folder;
    table = folder.resolve("data.csv");
    truth = folder.resolve("truth.json");
    FitCommandLine command = FitCommandLine.on(table);
    IdentityHashMap<Weights, Path> named = new IdentityHashMap<>();
    for (Map.Entry<String, List<Weights>> role : data.weights().entrySet()) {
      List<Weights> matrices = role.getValue();
      for (int i = 0; i < matrices.size(); i++) {
        String stem = role.getKey() + (matrices.size() == 1 ? "" : "-" + (i + 1));
        Path file =
            named.computeIfAbsent(matrices.get(i), w -> folder.resolve(stem + extension(w)));
        weights.put(file, matrices.get(i));
        command = command.with(role.getKey(), file.toString());
      }
    }
    for (Map.Entry<String, String> option : data.fitOptions().entrySet()) {
      command = command.with(option.getKey(), option.getValue());
    }
    fit = command;
  }

  /** Names the files in a folder, but writes nothing yet. */
  public static SimulationFiles of(SimulatedData data, Path folder) {
    return new SimulationFiles(data, folder);
  }

  /** Returns the files: the table, the weights and the truth. */
  public List<Path> files() {
    return Stream.of(List.of(table), weights.keySet(), List.of(truth))
        .flatMap(Collection::stream)
        .toList();
  }

  /** Reports the true parameters, and the command that fits the files. */
  public Report report() {
    return new TruthDocument(data, files(), fit);
  }

  /**
   * Makes the folder and writes the files, but none if one of them is in the way.
   *
   * @param inputs files that must not be replaced even so
   */
  public void save(boolean overwrite, List<Path> inputs) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          folder + " cannot be made a folder. Choose another name or place.", e);
    }
    files().forEach(file -> OutputFiles.check(file, overwrite, inputs));
    Map<Path, OutputFiles.Content> contents = new LinkedHashMap<>();
    contents.put(table, out -> TableCsv.write(data.table(), out));
    weights.forEach(
        (file, matrix) ->
            contents.put(
                file,
                out -> WeightsFiles.write(matrix, WeightsFormat.ofFile(file).orElseThrow(), out)));
    contents.put(truth, out -> report().write(ReportFormat.JSON, out));
    OutputFiles.write(contents, overwrite);
  }

  /** GAL where it loses nothing; Matrix Market holds any weights, and any ids or none. */
  private static String extension(Weights weights) {
    WeightsView view = WeightsView.of(weights);
    boolean plainIds =
        view.hasNumericIds() || weights.ids().stream().allMatch(id -> id.matches("[\\w.-]+"));
    return view.isLabelled() && plainIds && view.isBinary() ? ".gal" : ".mtx";
  }
}
