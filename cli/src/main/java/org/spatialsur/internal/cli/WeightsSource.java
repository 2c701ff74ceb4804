package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where W comes from: files, or a map or a table to build it from. */
final class WeightsSource {
  private static final String NO_WEIGHTS =
      "there are no weights. Give --weights FILE, --map FILE, --groups COLUMN, or --coordinates X,Y with --knn K.";

  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description =
          "W as GAL, GWT, KWT, SWM, Matrix Market, MATLAB, NumPy or Stata text, or a matrix or edge list in any table format; once, or once for each equation.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--compare-weights",
      arity = "0..*",
      paramLabel = "FILE",
      description =
          "fit and impacts: fit under each of these files, and under each W that other options give, side by side.")
  private @Nullable List<String> compared;

  @Mixin private WeightsFileOptions reading = new WeightsFileOptions();

  @Option(names = "--symmetrize", description = "Add the reverse of each one-way link.")
  private boolean symmetrize;

  @Option(
      names = "--normalize",
      paramLabel = "HOW",
      description = "row (default), spectral or none.")
  private Normalization normalization = Normalization.ROW;

  @Mixin private BuildOptions build = new BuildOptions();

  private final Map<Path, Weights> read = new HashMap<>();

  MapOptions mapOptions() {
    return build.map();
  }

  BuildOptions build() {
    return build;
  }

  Normalization normalization() {
    return normalization;
  }

  List<Path> files() {
    return files;
  }

  /** Whether any option gives W. */
  boolean isGiven() {
    return !files.isEmpty() || compared != null || mapOptions().hasMap() || build.builds();
  }

  /** Whether the options give rival W, so that each way of giving one is a column of a table. */
  boolean compares() {
    return compared != null || mapOptions().hasList();
  }

  List<Path> inputFiles() {
    return Stream.of(files, rivalFiles(), mapOptions().inputFiles()).flatMap(List::stream).toList();
  }

  /** Refuses options that give no W, or more than one, before any file is read. */
  void check(boolean otherFiles) {
    if (compares()) {
      String command = Objects.requireNonNull(mixin).commandLine().getCommandName();
      throw new InputException(
          "%s works on one W, but the options give several, which only fit and impacts set side by side. Run it once for each W."
              .formatted(command));
    }
    checkRivals(otherFiles);
  }

  /** The same for a command that can compare several. */
  void checkRivals(boolean otherFiles) {
    if (!isGiven()) {
      throw new InputException(NO_WEIGHTS);
    }
    if (!compares() && !build.multiplies() && !files.isEmpty() && build.builds()) {
      throw new InputException(
          "--weights gives W, and other options would build it. " + MapOptions.CHOOSE);
    }
    if (files.isEmpty() && rivalFiles().isEmpty() && !otherFiles) {
      reading.checkUnused();
    }
    build.check(compares(), fileFactors().size());
    if (build.multiplies()) {
      return;
    }
    List<Path> alone =
        Stream.concat(files.stream().limit(files.size() == 1 ? 1 : 0), rivalFiles().stream())
            .toList();
    if (alone.stream().map(RivalFiles::identity).distinct().count() < alone.size()) {
      throw new InputException("a weights file is to be compared with itself. Name each once.");
    }
  }

  /** Refuses options that describe a W where there is none. */
  void checkUnused() {
    build.check(false, 0);
    reading.checkUnused();
    if (symmetrize || normalization != Normalization.ROW) {
      throw new InputException("--symmetrize and --normalize change W, but " + NO_WEIGHTS);
    }
  }

  /** Reads or builds the one W; only coordinates and groups ask for the table. */
  List<Weights> load(Supplier<Table> table, @Nullable String id) {
    if (build.multiplies()) {
      return products(table, id).get(0).matrices().get();
    }
    if (!files.isEmpty()) {
      return read(files);
    }
    RivalWeights only =
        build.rivals(table, id).stream()
            .findFirst()
            .orElseGet(() -> mapOptions().contiguous(MapOptions.Rule.QUEEN, id));
    return finish(only).matrices().get();
  }

  /** Returns the rivals: those of files, then those to build. None is kept once it is used. */
  List<RivalWeights> rivals(Supplier<Table> table, @Nullable String id) {
    List<RivalWeights> rivals =
        build.multiplies()
            ? products(table, id)
            : Stream.concat(
                    fileRivals().stream(), build.rivals(table, id).stream().map(this::finish))
                .toList();
    if (rivals.size() < 2) {
      throw new InputException(
          "--compare-weights needs at least two W. Name more files after it, or add --contiguity, --knn or --distance-band."
              + (files.size() > 1 && !build.multiplies()
                  ? " Several --weights are one for each equation, and no rivals."
                  : ""));
    }
    return rivals;
  }

  private List<RivalWeights> fileRivals() {
    return Stream.concat(
            Stream.of(files).filter(paths -> !paths.isEmpty()), rivalFiles().stream().map(List::of))
        .map(this::rival)
        .toList();
  }

  private List<RivalWeights> products(Supplier<Table> table, @Nullable String id) {
    return build.products(fileFactors(), table, id).stream().map(this::finish).toList();
  }

  /** Each {@code --weights} is a factor, and the files to compare stand in for the first. */
  private List<WeightsFactor> fileFactors() {
    List<Path> firsts = Stream.concat(files.stream().limit(1), rivalFiles().stream()).toList();
    return Stream.concat(Stream.of(firsts), files.stream().skip(1).map(List::of))
        .filter(paths -> !paths.isEmpty())
        .map(
            paths ->
                WeightsFactor.ofFiles(paths.stream().map(path -> rival(List.of(path))).toList()))
        .toList();
  }

  private RivalWeights rival(List<Path> paths) {
    List<String> names = paths.stream().map(path -> RivalFiles.label(path, inputFiles())).toList();
    return new RivalWeights(
        String.join(" | ", names), false, () -> read(paths, new HashMap<>(read)));
  }

  private List<Path> rivalFiles() {
    return compared == null ? List.of() : RivalFiles.parse(compared);
  }

  /** A file that is named again gives the same instance, so that equations share their work. */
  List<Weights> read(List<Path> paths) {
    return read(paths, read);
  }

  private List<Weights> read(List<Path> paths, Map<Path, Weights> known) {
    return paths.stream()
        .map(path -> known.computeIfAbsent(RivalFiles.identity(path), unused -> readOne(path)))
        .toList();
  }

  private Weights readOne(Path path) {
    return finish(reading.read(path, mapOptions().encoding()));
  }

  private Weights finish(Weights weights) {
    return symmetrize ? weights.symmetrized() : weights;
  }

  private RivalWeights finish(RivalWeights built) {
    return new RivalWeights(built.label(), built.built(), () -> List.of(finish(built.only())));
  }
}
