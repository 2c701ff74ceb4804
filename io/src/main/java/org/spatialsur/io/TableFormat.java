package org.spatialsur.io;

import java.nio.charset.Charset;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.tables.TableSettings;

/**
 * What a file of a table, of weights or of a map does not say about itself. Immutable; all that is
 * not set is detected.
 */
public final class TableFormat {
  private final TableSettings choices;

  private TableFormat(TableSettings choices) {
    this.choices = choices;
  }

  /** Leaves everything to be detected. */
  public static TableFormat detected() {
    return new TableFormat(TableSettings.NONE);
  }

  /** Chooses a workbook's sheet by its name or, if none has that name, its number from 1. */
  public TableFormat withSheet(String sheet) {
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            sheet, c.layer(), c.column(), c.encoding(), c.delimiter(), c.decimal(), c.skip()));
  }

  /** Chooses a GeoPackage's layer, or one of the files in a zip archive, by its name. */
  public TableFormat withLayer(String layer) {
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), layer, c.column(), c.encoding(), c.delimiter(), c.decimal(), c.skip()));
  }

  /** In a table of weights, chooses the column with an edge list's weights or a matrix's ids. */
  public TableFormat withWeightsColumn(String column) {
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), c.layer(), column, c.encoding(), c.delimiter(), c.decimal(), c.skip()));
  }

  /** Sets the encoding of text that has no byte-order mark. */
  public TableFormat withEncoding(Charset encoding) {
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), c.layer(), c.column(), encoding, c.delimiter(), c.decimal(), c.skip()));
  }

  /** Sets the character between the fields of a text file. */
  public TableFormat withDelimiter(char delimiter) {
    if ("\0\"\r\n.+-".indexOf(delimiter) >= 0 || Character.isLetterOrDigit(delimiter)) {
      throw new InputException(
          IoOption.DELIMITER + " cannot be a quote, a line end, a letter or a part of a number.");
    }
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), c.layer(), c.column(), c.encoding(), delimiter, c.decimal(), c.skip()));
  }

  /** Sets the decimal mark, a point or a comma; the other one may then separate thousands. */
  public TableFormat withDecimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InputException(
          IoOption.DECIMAL + " must be a point or a comma, but is " + mark + ".");
    }
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), c.layer(), c.column(), c.encoding(), c.delimiter(), mark, c.skip()));
  }

  /** Sets how many lines, or rows of a sheet, stand above the header. */
  public TableFormat withSkippedLines(int lines) {
    if (lines < 0) {
      throw new InputException(IoOption.SKIP + " must be zero or more, but is " + lines + ".");
    }
    TableSettings c = choices;
    return new TableFormat(
        new TableSettings(
            c.sheet(), c.layer(), c.column(), c.encoding(), c.delimiter(), c.decimal(), lines));
  }

  TableSettings choices() {
    return choices;
  }
}
