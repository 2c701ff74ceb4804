package org.spatialsur.io.internal.maps;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextDecoder;
import org.spatialsur.io.internal.tables.TypedColumn;

/** A column of a binary map format, whose text should be UTF-8. A cell not set is missing. */
public final class AttributeCells {
  private static final long LARGEST_EXACT = 1L << 53;

  private final byte[] name;
  private double[] numbers = new double[0];
  private byte @Nullable [] @Nullable [] texts;
  private boolean binary;

  /** Starts an empty column, whose name is decoded as its text is. */
  public AttributeCells(byte[] name) {
    this.name = name.clone();
  }

  /** Sets a cell to a number. */
  public void setNumber(int row, double value) {
    reach(row);
    numbers[row] = value;
  }

  /** Sets a cell to an integer; a long code keeps the digits that a double would round. */
  public void setInteger(int row, long value) {
    if (-LARGEST_EXACT <= value && value <= LARGEST_EXACT) {
      setNumber(row, (double) value);
    } else {
      setText(row, Long.toString(value).getBytes(StandardCharsets.US_ASCII));
    }
  }

  /** Sets a cell to text, which is decoded once the whole table is known. */
  public void setText(int row, byte[] text) {
    reach(row);
    if (texts == null) {
      texts = new byte[numbers.length][];
    }
    texts[row] = text;
  }

  /** Marks the column as one of binary values, which a table cannot hold. */
  public void setBinary() {
    binary = true;
  }

  /**
   * Returns the table of these columns, with the remarks on how its file was read.
   *
   * @param sorted whether a spatial index has sorted the rows
   */
  public static Table table(
      String source,
      List<AttributeCells> columns,
      int rows,
      TableSettings choices,
      Remarks said,
      boolean sorted) {
    if (columns.stream().allMatch(column -> column.binary)) {
      throw new InputException(
          source + " has no attributes. Give the table with " + Option.DATA + ".");
    }
    return TextDecoder.table(
        source,
        choices.encoding(),
        StandardCharsets.UTF_8,
        (decoder, remarks) -> {
          remarks.addAll(said.notes(), said.warnings());
          List<TypedColumn> typed = new ArrayList<>();
          for (AttributeCells column : columns) {
            if (column.binary) {
              remarks.note(
                  "Column "
                      + column.name(decoder)
                      + " of "
                      + source
                      + " is binary, and was left out.");
            } else {
              typed.add(column.decoded(rows, decoder));
            }
          }
          TableBuilder table = new TableBuilder(source, "feature", 1);
          if (sorted) {
            table.markSorted();
          }
          return TypedColumn.settle(table, typed, choices, remarks);
        });
  }

  private String name(TextDecoder decoder) {
    return decoder.text(name, 0, name.length);
  }

  private TypedColumn decoded(int rows, TextDecoder decoder) {
    reach(rows - 1);
    @Nullable String[] strings = texts == null ? null : new String[rows];
    for (int row = 0; texts != null && strings != null && row < rows; row++) {
      byte[] text = texts[row];
      strings[row] = text == null ? null : decoder.text(text, 0, text.length);
    }
    return new TypedColumn(name(decoder), Arrays.copyOf(numbers, rows), strings);
  }

  private void reach(int row) {
    int length = numbers.length;
    if (row >= length) {
      numbers = Arrays.copyOf(numbers, row + row / 2 + 1);
      Arrays.fill(numbers, length, numbers.length, Double.NaN);
      texts = texts == null ? null : Arrays.copyOf(texts, numbers.length);
    }
  }
}
