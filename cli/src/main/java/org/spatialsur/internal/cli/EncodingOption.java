package org.spatialsur.internal.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.io.TableFormat;
import picocli.CommandLine.Option;

/** The encoding of all the files that a command reads: tables, weights and maps. */
final class EncodingOption {
  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of tables, weights and maps, such as windows-1250. Default: detected.")
  private @Nullable String name;

  /** Returns the format in which nothing else is chosen. */
  TableFormat format() {
    try {
      return name == null
          ? TableFormat.detected()
          : TableFormat.detected().withEncoding(Charset.forName(name));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding " + name + " is not known. Use a name such as UTF-8 or windows-1250.", e);
    }
  }
}
