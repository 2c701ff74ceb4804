package org.spatialsur.internal.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.spatialsur.InputException;
import org.spatialsur.SpatialData;
import org.spatialsur.Weights;
import org.spatialsur.io.OutputFiles;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;

/** The embedded example: North Carolina's sudden infant deaths. */
final class DemoFiles {
  static final String TABLE = "sids.csv";
  static final String WEIGHTS = "sids.gal";
  static final String FORMULA = "sids74 | sids79 ~ nonwhite74 | nonwhite79";

  private static final List<String> NAMES = List.of(TABLE, WEIGHTS, "sids-source.txt");

  private DemoFiles() {}

  static List<Path> in(Path folder) {
    return NAMES.stream().map(folder::resolve).toList();
  }

  /** Writes the files, but none if one of them is in the way. A true copy is left as it is. */
  static void save(Path folder, boolean overwrite) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new InputException(
          "cannot make the folder "
              + folder
              + ": a file is in the way, or permission is denied. Choose another.",
          e);
    }
    List<String> wanted =
        NAMES.stream().filter(name -> !isCopy(folder.resolve(name), name)).toList();
    wanted.forEach(name -> OutputFiles.check(folder.resolve(name), overwrite, List.of()));
    for (String name : wanted) {
      OutputFiles.write(folder.resolve(name), overwrite, out -> out.write(content(name)));
    }
  }

  static SpatialData read(Path folder) {
    return SpatialData.of(
        Tables.read(folder.resolve(TABLE)), WeightsFiles.read(folder.resolve(WEIGHTS)));
  }

  /** Returns the data under the files' bare names, so that no temporary path shows in a report. */
  static SpatialData embedded() {
    Weights saved = withCopy(folder -> WeightsFiles.read(folder.resolve(WEIGHTS)));
    double[][] matrix = new double[saved.units()][saved.units()];
    for (int unit = 0; unit < matrix.length; unit++) {
      for (int neighbour : saved.neighbours(unit)) {
        matrix[unit][neighbour] = 1;
      }
    }
    InputStream table =
        new ByteArrayInputStream(content(TABLE).getBytes(StandardCharsets.US_ASCII));
    return SpatialData.of(
        Tables.read(table, TABLE, TableFormat.detected()),
        Weights.ofDense(WEIGHTS, saved.ids(), matrix));
  }

  /** Lends a temporary folder that holds the files. */
  static <T> T withCopy(Function<Path, T> use) {
    try {
      Path folder = Files.createTempDirectory("spatialsur-demo");
      folder.toFile().deleteOnExit(); // A signal skips the finally block.
      in(folder).forEach(file -> file.toFile().deleteOnExit());
      try {
        for (String name : NAMES) {
          Files.writeString(folder.resolve(name), content(name));
        }
        return use.apply(folder);
      } finally {
        for (Path file : in(folder)) {
          Files.deleteIfExists(file);
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot use the temporary folder: " + e.getMessage(), e);
    }
  }

  private static boolean isCopy(Path file, String name) {
    try {
      String content = content(name);
      return Files.isRegularFile(file)
          && Files.size(file) == content.length()
          && Files.readString(file).equals(content);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static String content(String name) {
    try (InputStream in = Objects.requireNonNull(DemoFiles.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
