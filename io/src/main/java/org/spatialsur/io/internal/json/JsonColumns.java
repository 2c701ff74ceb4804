package org.spatialsur.io.internal.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableLimits;
import org.spatialsur.io.internal.tables.TypedColumn;

/** Gathers JSON values, in any order, into named columns. A cell that is never set is missing. */
final class JsonColumns {
  private static final int LONGEST_PREFIX = 200;

  private final ByteSource source;
  private final Map<String, GrowingCells> columns = new LinkedHashMap<>();
  private final Set<String> flattened = new LinkedHashSet<>();
  private int rows;

  JsonColumns(ByteSource source) {
    this.source = source;
  }

  int rows() {
    return rows;
  }

  /** Starts another row, and returns its place. */
  int addRow() {
    rows++;
    checkSize();
    return rows - 1;
  }

  /** Reads the object at the parser into a row, with a prefix before each member's name. */
  void readMembers(JsonParser parser, String prefix, int row) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      read(parser, prefix.isEmpty() ? name : prefix + name, row);
    }
  }

  /** Reads the value at the parser into a cell or, if it is an object, into several. */
  void read(JsonParser parser, String name, int row) throws IOException {
    if (parser.isExpectedStartObjectToken() && name.length() < LONGEST_PREFIX) {
      flattened.add(name);
      readMembers(parser, name + ".", row);
      return;
    }
    GrowingCells cells = column(name);
    if (cells.seen.get(row)) {
      throw new JsonParseException(
          parser, "record %s has %s twice".formatted(row + 1, CellText.quote(name)));
    }
    cells.seen.set(row);
    if (!parser.isExpectedStartArrayToken()) {
      cells.read(parser, row);
      return;
    }
    // R writes a single value as a list of one.
    for (int item = 0; parser.nextToken() != JsonToken.END_ARRAY; item++) {
      cells.nested |= item > 0;
      cells.read(parser, row);
    }
  }

  /**
   * Adds the labels that pandas keeps apart as the first column, unless they only count the rows.
   */
  void addIndex(List<String> labels, Remarks remarks) {
    boolean counts = true;
    for (int row = 0; row < labels.size(); row++) {
      counts &= labels.get(row).equals(Integer.toString(row));
    }
    if (!counts) {
      String name = "index";
      while (columns.containsKey(name)) {
        name += "_";
      }
      Map<String, GrowingCells> others = new LinkedHashMap<>(columns);
      columns.clear();
      GrowingCells cells = column(name);
      columns.putAll(others);
      for (int row = 0; row < labels.size(); row++) {
        cells.set(row, Double.NaN, labels.get(row));
      }
      remarks.note("In %s, the labels of the rows are column %s.".formatted(source.name(), name));
    }
  }

  /** Returns the columns that have a single value in each cell, and notes the others. */
  List<TypedColumn> flat(Remarks remarks) {
    List<TypedColumn> flat = new ArrayList<>();
    List<String> nested = new ArrayList<>();
    columns.forEach(
        (name, cells) -> {
          if (cells.nested) {
            nested.add(name);
          } else {
            cells.resize(rows);
            flat.add(new TypedColumn(name, cells.numbers, cells.texts));
          }
        });
    if (flat.isEmpty() && rows > 0) {
      throw new InputException(
          source.name() + " has no numbers or text in its JSON records. Save the table as CSV.");
    }
    note(remarks, "members that hold lists were left out", nested);
    note(remarks, "an object's members became columns named object.member", List.copyOf(flattened));
    return flat;
  }

  private void note(Remarks remarks, String what, List<String> names) {
    if (!names.isEmpty()) {
      remarks.note("In %s, %s: %s.".formatted(source.name(), what, Names.list(names)));
    }
  }

  private GrowingCells column(String name) {
    GrowingCells cells = columns.get(name);
    if (cells == null) {
      cells = new GrowingCells();
      columns.put(name, cells);
      TableLimits.checkColumns(source.name(), columns.size());
      checkSize();
    }
    return cells;
  }

  /** Records that each have other members make far more cells than the file has bytes. */
  private void checkSize() {
    long limit = source.unpackedLimit();
    if ((long) rows * columns.size() * Double.BYTES > limit) {
      throw TableLimits.tooLargeUnpacked(source.name(), limit);
    }
  }

  private static final class GrowingCells {
    private final BitSet seen = new BitSet();
    private double[] numbers = new double[0];
    private @Nullable String @Nullable [] texts;
    private boolean nested;

    void read(JsonParser parser, int row) throws IOException {
      switch (parser.currentToken()) {
        case VALUE_NULL -> {}
        case VALUE_TRUE -> set(row, Double.NaN, "TRUE");
        case VALUE_FALSE -> set(row, Double.NaN, "FALSE");
        case VALUE_STRING -> set(row, Double.NaN, parser.getText());
        case VALUE_NUMBER_FLOAT -> set(row, parser.getDoubleValue(), null);
        case VALUE_NUMBER_INT -> {
          // A long id keeps the digits that a double would round.
          double value = parser.getDoubleValue();
          set(row, value, CellText.isWhole(value) ? null : parser.getText());
        }
        default -> {
          nested = true;
          parser.skipChildren();
        }
      }
    }

    void set(int row, double number, @Nullable String text) {
      if (row >= numbers.length) {
        resize(row + row / 2 + 1);
      }
      numbers[row] = number;
      if (text != null) {
        texts = texts == null ? new String[numbers.length] : texts;
        texts[row] = text;
      }
    }

    void resize(int size) {
      int old = Math.min(size, numbers.length);
      numbers = Arrays.copyOf(numbers, size);
      Arrays.fill(numbers, old, size, Double.NaN);
      texts = texts == null ? null : Arrays.copyOf(texts, size);
    }
  }
}
