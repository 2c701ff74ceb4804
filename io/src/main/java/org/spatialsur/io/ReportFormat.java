package org.spatialsur.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The forms in which a {@link Report} can be written. */
public enum ReportFormat {
  /** Aligned text for a terminal. */
  TEXT(".txt", ".text", ".log"),
  /** One JSON object, at full precision. */
  JSON(".json"),
  /** Tidy rows, at full precision. */
  CSV(".csv"),
  /** Markdown with pipe tables. */
  MARKDOWN(".md", ".markdown"),
  /** Booktabs tables that compile alone or through {@code \input}. */
  LATEX(".tex"),
  /** One self-contained page with figures. */
  HTML(".html", ".htm"),
  /** One feature a unit; only for results by unit that have a map. */
  GEOJSON(".geojson");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> extensions;

  ReportFormat(String... extensions) {
    this.extensions = List.of(extensions);
  }

  /** Returns the format that a file's extension stands for, if any. */
  public static Optional<ReportFormat> ofFile(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(format -> format.extensions.stream().anyMatch(name::endsWith))
        .findFirst();
  }

  /** Returns the lower-case name that the command uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the extension that messages suggest. */
  String usualExtension() {
    return extensions.get(0);
  }
}
