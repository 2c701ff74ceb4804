package org.spatialsur.io;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.spatialsur.Table;
import org.spatialsur.io.internal.maps.MapFiles;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableReader;

/**
 * Reads tables: delimited text, xlsx, ods, Parquet, JSON, dBase, Stata's dta and the attributes of
 * a {@link ShapeMap}, also packed with gzip, bzip2, xz or zip. The content tells the format. A file
 * that cannot be read throws {@link org.spatialsur.InputException}.
 */
public final class Tables {
  private Tables() {}

  /** Reads a file. */
  public static Table read(Path file) {
    return read(file, TableFormat.detected());
  }

  /** Reads a file whose format is partly given. */
  public static Table read(Path file, TableFormat format) {
    return TableReader.read(ByteSource.of(file), format.choices());
  }

  /** Returns a file's layers, of which {@link TableFormat#withLayer} chooses one; often none. */
  public static List<String> layersOf(Path file) {
    return MapFiles.layers(file, false);
  }

  /** Reads a stream to its end, and leaves it open; messages call it {@code name}. */
  public static Table read(InputStream stream, String name, TableFormat format) {
    return TableReader.read(ByteSource.of(stream, name), format.choices());
  }
}
