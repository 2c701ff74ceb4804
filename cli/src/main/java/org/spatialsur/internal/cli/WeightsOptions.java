package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The weights of a model: those of the lag, of the errors and of the {@code W(x)} terms. */
final class WeightsOptions {
  @Mixin private WeightsSource source = new WeightsSource();

  @Option(
      names = "--error-weights",
      paramLabel = "FILE",
      description = "Another W for the errors; once, or once for each equation.")
  private List<Path> errorFiles = new ArrayList<>();

  @Option(
      names = "--durbin-weights",
      paramLabel = "FILE",
      description = "Another W for the W(x) terms; once, or once for each equation.")
  private List<Path> durbinFiles = new ArrayList<>();

  /**
   * The matrices that the options give.
   *
   * @param error empty to use {@code weights}
   * @param durbin empty to use {@code weights}
   */
  record Loaded(List<Weights> weights, List<Weights> error, List<Weights> durbin) {}

  WeightsSource source() {
    return source;
  }

  /** Whether any option gives W. */
  boolean isGiven() {
    return source.isGiven();
  }

  /** Whether no option gives W. Those that would only change one are then refused. */
  boolean isLeftOut() {
    if (isGiven() || hasOtherFiles()) {
      return false;
    }
    source.checkUnused();
    return true;
  }

  Normalization normalization() {
    return source.normalization();
  }

  List<Path> inputFiles() {
    return Stream.of(source.inputFiles(), errorFiles, durbinFiles).flatMap(List::stream).toList();
  }

  /** Refuses options that give no W, or give it twice, before any file is read. */
  void check() {
    source.check(hasOtherFiles());
  }

  /** The same for a command that can compare several. */
  void checkRivals() {
    source.checkRivals(hasOtherFiles());
  }

  private boolean hasOtherFiles() {
    return !errorFiles.isEmpty() || !durbinFiles.isEmpty();
  }

  /** Reads or builds the weights for a command that has no table but a map's attributes. */
  Loaded load() {
    return load(() -> source.mapOptions().map().attributes(), null);
  }

  /** Reads or builds the weights; only {@code --coordinates} asks for the table. */
  Loaded load(Supplier<Table> table, @Nullable String id) {
    check();
    return with(source.load(table, id));
  }

  /** Joins a W with those of the errors and of the {@code W(x)} terms, which are read once. */
  Loaded with(List<Weights> main) {
    return new Loaded(main, source.read(errorFiles), source.read(durbinFiles));
  }
}
