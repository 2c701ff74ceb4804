package org.spatialsur.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.Tables;
import picocli.CommandLine.Option;

/** The options that say how a table's file is read. */
final class TableOptions {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "Between the table's fields: a character, tab or space. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The table's decimal mark: point or comma. Default: detected.")
  private @Nullable String decimal;

  @Option(
      names = "--skip",
      paramLabel = "N",
      description = "The number of lines above the table's header. Default: detected.")
  private @Nullable Integer skip;

  /** Reads the file that an option names; a hyphen stands for standard input. */
  Table read(String dataArgument, MapOptions map) {
    map.layers().check();
    TableFormat format = map.layers().ofTable(format(map.encoding()), dataArgument);
    return dataArgument.equals("-")
        ? Tables.read(System.in, "standard input", format)
        : Tables.read(path(dataArgument), format);
  }

  static Path path(String dataArgument) {
    try {
      return Path.of(dataArgument);
    } catch (InvalidPathException e) {
      throw new InputException(dataArgument + " is not a file's name: " + e.getReason() + ".", e);
    }
  }

  static TableFormat withDecimalMark(TableFormat format, String mark) {
    return format.withDecimalMark(character("--decimal", mark));
  }

  private TableFormat format(EncodingOption encoding) {
    TableFormat format = encoding.format();
    format = sheet == null ? format : format.withSheet(sheet);
    format = delimiter == null ? format : format.withDelimiter(character("--delimiter", delimiter));
    format = decimal == null ? format : withDecimalMark(format, decimal);
    return skip == null ? format : format.withSkippedLines(skip);
  }

  private static char character(String option, String value) {
    return switch (value) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "point" -> '.';
      default -> {
        if (value.length() != 1) {
          throw new InputException(
              option + " takes one character, or its name, such as comma, but got " + value + ".");
        }
        yield value.charAt(0);
      }
    };
  }
}
