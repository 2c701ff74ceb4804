package org.spatialsur.io.internal.weights;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.tables.TableSettings;

/** Tells the format of a weights file from its extension or, failing that, its content. */
public final class WeightsReader {
  /**
   * The register of formats. By content, the first that recognises a file reads it; binary ones
   * come first, as the others decode the file as text.
   */
  private static final List<WeightsFileFormat> FORMATS =
      List.of(
          new SwmReader.SwmFormat(),
          new MatrixMarketReader.MatrixMarketFormat(),
          new GalReader.GalFormat(),
          new LinkListReader.GwtFormat(),
          new StataWeightsReader.StataTextFormat(),
          new DelimitedWeightsFormat());

  private WeightsReader() {}

  /** Reads a file; without a choice of {@code values}, its numbers are the weights. */
  public static Weights read(Path file, TableSettings choices, @Nullable LinkValues values) {
    if (ShapeMap.isMap(file)) {
      throw new InputException(
          file
              + " is a map, not a weights file. Pass it with "
              + IoOption.MAP
              + ", and "
              + IoOption.QUEEN_CONTIGUITY
              + ".");
    }
    return FileBytes.withinHeap(file, () -> byFormat(file, values));
  }

  private static Weights byFormat(Path file, @Nullable LinkValues values) {
    WeightsBuilder builder = new WeightsBuilder(file.toString());
    WeightsInput input = new WeightsInput(file, builder::warn);
    return formatOf(input).read(input, new LinkValueReader(builder, values));
  }

  static WeightsFileFormat formatOf(WeightsInput input) {
    for (WeightsFileFormat format : FORMATS) {
      if (format.extensions().contains(input.extension())) {
        return format;
      }
    }
    for (WeightsFileFormat format : FORMATS) {
      if (format.recognises(input)) {
        return format;
      }
    }
    throw new IllegalStateException("the last format must take any file");
  }
}
