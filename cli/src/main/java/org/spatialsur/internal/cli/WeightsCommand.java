package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.OutputFiles;
import org.spatialsur.io.WeightsFiles;
import org.spatialsur.io.WeightsFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur weights}. */
@Command(
    name = "weights",
    description = "Build, inspect and convert a weights matrix.",
    footer = {
      "%nExamples, on the files of `spatialsur demo --save .`:",
      "  spatialsur weights --weights sids.gal",
      "  spatialsur weights --weights sids.gal --save sids.mtx",
      "%nFrom a map: --map counties.shp --id FIPS --contiguity queen --save counties.gal"
    })
final class WeightsCommand implements Runnable {
  @Mixin private WeightsSource source = new WeightsSource();
  @Mixin private TableSource table = new TableSource();

  @Option(
      names = "--save",
      paramLabel = "FILE",
      description = "Write the weights, before normalisation, as .gal, .gwt or .mtx.")
  private @Nullable Path save;

  @Option(
      names = "--drop-missing",
      description = "Build W without the units that lack a coordinate or a group, and list them.")
  private boolean dropMissing;

  @Mixin private OutputOptions output = new OutputOptions();

  private @Nullable Table read;

  @Override
  public void run() {
    check();
    Weights weights = source.load(this::table, table.id()).get(0);
    if (save != null) {
      WeightsFormat format = formatOf(save);
      Progress.stage("Writing the weights");
      OutputFiles.write(save, output.overwrite(), out -> WeightsFiles.write(weights, format, out));
    }
    Progress.stage("Describing the weights");
    output.print(WeightsFiles.report(weights, source.normalization()));
  }

  /** Reads the table once, as standard input demands. */
  private Table table() {
    if (read == null) {
      read = table.read(source.mapOptions());
    }
    return read;
  }

  private void check() {
    source.check(false);
    if (source.files().size() > 1 && !source.build().multiplies()) {
      throw new InputException("weights looks at one matrix at a time. Give --weights once.");
    }
    if (table.hasFile() && !source.build().needsTable()) {
      throw new InputException(
          "weights reads --data only for --coordinates and --groups. Add one, or leave it out.");
    }
    if (dropMissing && !source.build().builds() && !source.build().multiplies()) {
      throw new InputException(
          "weights uses --drop-missing only for distances, groups and products. Leave it out.");
    }
    if (output.file().flatMap(WeightsFormat::ofFile).isPresent()) {
      throw new InputException("--output is for the report. Write the weights with --save.");
    }
    List<Path> inputs =
        Stream.concat(source.inputFiles().stream(), table.inputFiles().stream()).toList();
    output.check(inputs);
    if (save != null) {
      formatOf(save);
      OutputFiles.check(save, output.overwrite(), inputs);
    }
  }

  private static WeightsFormat formatOf(Path file) {
    return WeightsFormat.ofFile(file).orElseThrow(() -> unknownFormat(file));
  }

  private static InputException unknownFormat(Path file) {
    List<String> endings =
        Stream.of(WeightsFormat.values())
            .map(format -> "." + format.name().toLowerCase(Locale.ROOT))
            .toList();

    return new InputException(
        "the name %s does not tell the format. End it in %s."
            .formatted(file, Names.alternatives(endings)));
  }
}
