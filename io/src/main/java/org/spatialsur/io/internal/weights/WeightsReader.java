package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.LinkValues;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.maps.MapFiles;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.ZipArchive;

/** Tells the format of a weights file from its extension or, failing that, its content. */
public final class WeightsReader {
  /** The formats whose content tells them whatever their extension, but for those of tables. */
  private static final List<WeightsFileFormat> ARRAYS =
      List.of(new MatlabFormat(), new NumpyReader.NumpyFormat());

  /**
   * The register of the other formats. By content, the first that recognises a file reads it;
   * binary ones come first, as the others decode the file as text.
   */
  private static final List<WeightsFileFormat> FORMATS =
      List.of(
          new SwmReader.SwmFormat(),
          new TableWeightsFormat(),
          new MatrixMarketReader.MatrixMarketFormat(),
          new GalReader.GalFormat(),
          new LinkListReader.GwtFormat(),
          new StataWeightsReader.StataTextFormat(),
          new DelimitedWeightsFormat());

  private WeightsReader() {}

  /** Reads a file; without a choice of {@code values}, its numbers are the weights. */
  public static Weights read(Path file, TableSettings choices, @Nullable LinkValues values) {
    return FileBytes.withinHeap(file, () -> byFormat(file, choices, values));
  }

  private static Weights byFormat(Path file, TableSettings choices, @Nullable LinkValues values) {
    WeightsBuilder builder = new WeightsBuilder(file.toString());
    WeightsInput input = new WeightsInput(file, choices, builder);
    if (isMap(file, input)) {
      throw new InputException(
          file
              + " is a map, not a weights file. Pass it with "
              + IoOption.MAP
              + ", and "
              + IoOption.QUEEN_CONTIGUITY
              + ".");
    }
    WeightsFileFormat format = formatOf(input);
    if (choices.sheet() != null && !format.hasSheets()) {
      throw new InputException(
          file + " is not a workbook, so " + IoOption.WEIGHTS_SHEET + " does not apply.");
    }
    if (choices.column() != null && !format.hasColumns()) {
      throw new InputException(
          file + " has no named columns, so " + IoOption.WEIGHTS_COLUMN + " does not apply.");
    }
    LinkValueReader reading = new LinkValueReader(builder, values);
    return reading.examined(format.read(input, reading));
  }

  private static boolean isMap(Path file, WeightsInput input) {
    if (ShapeMap.isMap(file)) {
      return switch (input.extension()) {
        case "json" -> hasShapes(input);
        case "gpkg" ->
            !ShapeMap.layersOf(file).isEmpty() || MapFiles.layers(file, false).size() != 1;
        default -> true;
      };
    }
    // A zipped shapefile would be read as the table of its attributes.
    for (String name : ZipArchive.namesIn(input.head(), input.source())) {
      if (name.toLowerCase(Locale.ROOT).endsWith(".shp")) {
        return true;
      }
    }
    return false;
  }

  /** JSON may as well hold records. */
  private static boolean hasShapes(WeightsInput input) {
    try {
      return new MapFiles.AttributesFormat().recognises(input.head(), input.source());
    } catch (IOException e) {
      throw ByteSource.unreadable(input.source().name(), e);
    }
  }

  static WeightsFileFormat formatOf(WeightsInput input) {
    for (WeightsFileFormat format : ARRAYS) {
      if (format.recognises(input)) {
        return format;
      }
    }
    ForeignFormats.refuse(input.source(), ForeignFormats.Purpose.WEIGHTS);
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
