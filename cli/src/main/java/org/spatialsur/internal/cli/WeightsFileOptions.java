package org.spatialsur.internal.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.WeightsFiles;
import picocli.CommandLine.Option;

/** The options that say how a weights file is read. */
final class WeightsFileOptions {
  @Option(
      names = "--link-values",
      paramLabel = "USE",
      description =
          "A weights file's numbers, such as a GWT's third column: as-given (default), binary or inverse.")
  private @Nullable LinkValues values;

  @Option(
      names = "--weights-sheet",
      paramLabel = "NAME",
      description = "The sheet with W in a workbook, or its variable in a MATLAB or NumPy file.")
  private @Nullable String sheet;

  @Option(
      names = "--weights-column",
      paramLabel = "NAME",
      description = "The column with an edge list's weights, or with a matrix's ids.")
  private @Nullable String column;

  /** Refuses them, for a command that has no such file. */
  void checkUnused() {
    if (sheet != null || column != null) {
      throw new InputException(
          "--weights-sheet and --weights-column are for weights files. Add --weights FILE.");
    }
    if (values != null) {
      throw new InputException(
          "--link-values is for weights files. For built weights, see --inverse-distance.");
    }
  }

  Weights read(Path file, EncodingOption encoding) {
    TableFormat format = encoding.format();
    format = sheet == null ? format : format.withSheet(sheet);
    format = column == null ? format : format.withWeightsColumn(column);
    return values == null
        ? WeightsFiles.read(file, format)
        : WeightsFiles.read(file, format, values);
  }
}
