package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/** Gathers the properties of GeoJSON or TopoJSON features into the columns of a table. */
final class FeatureProperties {
  private static final String ID = "id";
  private static final int MOST_COLUMNS = 10_000;
  private static final int BYTES_PER_CELL = 48;

  private final String source;
  private final String features;
  private final Map<String, List<String>> columns = new LinkedHashMap<>();
  private final List<String> featureIds = new ArrayList<>();

  /** Takes what the format calls its features, for an error. */
  FeatureProperties(String source, String features) {
    this.features = features;
    this.source = source;
  }

  /**
   * Reads a feature's own id, which becomes the column {@code id} unless a property has that name.
   */
  void readId(JsonParser parser, int row) throws IOException {
    set(featureIds, row, parser);
  }

  /** Reads the object at the parser. */
  void read(JsonParser parser, int row) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      set(columns.computeIfAbsent(name, unused -> new ArrayList<>()), row, parser);
      long cells = (long) columns.size() * (row + 1);
      if (columns.size() > MOST_COLUMNS
          || cells > Runtime.getRuntime().maxMemory() / BYTES_PER_CELL) {
        throw new InputException(
            "%s, feature %s: %s different properties are past the limit of %s, or of the memory. Remove those that are not needed."
                .formatted(source, row + 1, columns.size(), MOST_COLUMNS));
      }
    }
  }

  boolean isEmpty() {
    return columns.isEmpty() && featureIds.isEmpty();
  }

  Table table(int rows, Remarks remarks) {
    Map<String, List<String>> all = new LinkedHashMap<>(columns);
    if (!featureIds.isEmpty()) {
      all.putIfAbsent(ID, featureIds);
    }
    if (isEmpty()) {
      throw new InputException(
          source
              + " has no properties on its "
              + features
              + ". Give the table with "
              + Option.DATA
              + ".");
    }
    TableBuilder table = new TableBuilder(source, "feature", 1);
    all.forEach((name, cells) -> add(table, name, cells, rows));
    return table.build(remarks);
  }

  private static void set(List<String> cells, int row, JsonParser parser) throws IOException {
    if (cells.size() > row) {
      throw new JsonParseException(parser, "a feature has the same member twice");
    }
    cells.addAll(Collections.nCopies(row - cells.size(), ""));
    cells.add(
        switch (parser.currentToken()) {
          case VALUE_NULL -> "";
          case VALUE_TRUE -> "1";
          case VALUE_FALSE -> "0";
          case START_ARRAY, START_OBJECT -> "(nested)";
          default -> parser.getText().strip();
        });
    parser.skipChildren();
  }

  /** As in a CSV file, digits in quotes are a number that keeps its spelling. */
  private static void add(TableBuilder table, String name, List<String> cells, int rows) {
    double[] numbers = new double[rows];
    String[] texts = new String[rows];
    for (int row = 0; row < rows; row++) {
      texts[row] = row < cells.size() ? cells.get(row) : "";
      numbers[row] = number(texts[row]);
    }
    table.add(name, numbers, null, texts, "");
  }

  private static double number(String text) {
    return switch (text) {
      case "Infinity", "+Infinity" -> Double.POSITIVE_INFINITY;
      case "-Infinity" -> Double.NEGATIVE_INFINITY;
      default -> CellText.decimal(text);
    };
  }
}
