package org.spatialsur.io.internal.maps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the files that have a shapefile's name and another extension, in any case. */
final class Sidecars {
  private static final List<String> EXTENSIONS = List.of("dbf", "shx", "prj", "cpg");

  private final String stem;
  private final List<String> names;

  /** Looks among the names in the shapefile's folder or archive. */
  Sidecars(String shapefile, List<String> names) {
    stem = stem(shapefile);
    // Where both a.shp and A.shp exist, each has only the files that are spelled as it is.
    boolean twins =
        names.stream()
            .anyMatch(name -> name.equalsIgnoreCase(stem + ".shp") && !name.startsWith(stem));
    this.names = twins ? names.stream().filter(name -> name.startsWith(stem)).toList() : names;
  }

  /** Looks beside a file. A folder that cannot be listed may still hold the usual spellings. */
  static Sidecars beside(Path file) {
    String name = String.valueOf(file.getFileName());
    try (Stream<Path> listed = Files.list(file.resolveSibling("."))) {
      return new Sidecars(name, listed.map(path -> String.valueOf(path.getFileName())).toList());
    } catch (IOException | UncheckedIOException e) {
      return new Sidecars(
          name,
          EXTENSIONS.stream()
              .map(extension -> stem(name) + "." + extension)
              .filter(usual -> Files.isRegularFile(file.resolveSibling(usual)))
              .toList());
    }
  }

  /** Returns a shapefile and the files that belong to it. */
  static List<Path> filesOf(Path file) {
    Sidecars sidecars = beside(file);
    Stream<String> found = EXTENSIONS.stream().flatMap(kind -> sidecars.find(kind).stream());
    return Stream.concat(Stream.of(file), found.map(file::resolveSibling)).toList();
  }

  /** Returns a name without its extension, and without {@code .gz}. */
  static String stem(String name) {
    return name.replaceFirst("(?i)\\.[^./]*?(\\.gz)?$", "");
  }

  /** Returns the name of the file with this extension. */
  Optional<String> find(String extension) {
    String usual = stem + "." + extension;
    return names.stream()
        .filter(name -> name.equalsIgnoreCase(usual) || name.equalsIgnoreCase(usual + ".gz"))
        .min(
            Comparator.comparing((String name) -> !name.equals(usual))
                .thenComparing(Comparator.naturalOrder()));
  }
}
