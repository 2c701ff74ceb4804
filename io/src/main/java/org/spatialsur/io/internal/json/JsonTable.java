package org.spatialsur.io.internal.json;

import static org.spatialsur.io.internal.json.JsonFiles.require;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TypedColumn;
import org.spatialsur.io.internal.weights.FileBytes;

/** Reads a table in any {@link JsonLayout}. */
final class JsonTable {
  private static final String REMEDY = "Give a list of JSON records, or CSV.";

  private final String source;
  private final byte[] text;
  private final JsonParser parser;
  private final JsonColumns columns;
  private final Remarks remarks;
  private @Nullable List<String> header;

  private JsonTable(ByteSource from, byte[] text, JsonParser parser, Remarks remarks) {
    source = from.name();
    this.text = text;
    this.parser = parser;
    this.remarks = remarks;
    columns = new JsonColumns(from);
  }

  static Table read(ByteSource source, TableSettings choices) throws IOException {
    String name = source.name();
    Remarks remarks = new Remarks();
    byte[] text = FileBytes.utf8(source.bytes(), name, choices.encoding(), remarks);
    JsonLayout layout = JsonFiles.parse(text, name, REMEDY, parser -> JsonLayout.of(parser, name));
    if (choices.isGrid() && layout.arrangement() == JsonLayout.Arrangement.BY_COLUMN) {
      // Nothing in a square table shows which side the rows are.
      remarks.note(
          "In %s, the outer names were read as columns, as pandas writes them. If they are a matrix's rows, W is transposed; save it as CSV."
              .formatted(name));
    }
    List<TypedColumn> columns =
        JsonFiles.parse(
            text,
            name,
            REMEDY,
            parser -> new JsonTable(source, text, parser, remarks).read(layout));
    return TypedColumn.settle(new TableBuilder(name, "record", 1), columns, choices, remarks)
        .build(remarks);
  }

  private List<TypedColumn> read(JsonLayout layout) throws IOException {
    parser.nextToken();
    switch (layout.arrangement()) {
      case SEQUENCE -> {
        do {
          readRow();
        } while (parser.nextToken() != null);
      }
      case ROWS -> readRowsAt(layout.path(), 0);
      case SPLIT -> readSplit();
      case COLUMN_LISTS -> readColumnLists();
      case BY_COLUMN -> readByColumn();
      case BY_ROW -> readByRow();
    }
    require(parser, parser.nextToken() == null, "the file goes on after the table");
    return columns.flat(remarks);
  }

  private void readRowsAt(List<String> path, int depth) throws IOException {
    if (depth == path.size()) {
      readRows();
      if (depth > 0) {
        remarks.note(
            "In %s, the table is the member %s.".formatted(source, String.join(".", path)));
      }
      return;
    }
    require(parser, parser.isExpectedStartObjectToken(), "a member comes twice");
    boolean found = false;
    while (parser.nextValue() != JsonToken.END_OBJECT) {
      if (parser.currentName().equals(path.get(depth))) {
        require(parser, !found, "a member comes twice");
        found = true;
        readRowsAt(path, depth + 1);
      }
      parser.skipChildren();
    }
  }

  private void readRows() throws IOException {
    require(parser, parser.isExpectedStartArrayToken(), "expected a list of rows");
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      readRow();
    }
  }

  private void readRow() throws IOException {
    if (header == null && parser.isExpectedStartObjectToken()) {
      columns.readMembers(parser, "", columns.addRow());
    } else if (header == null) {
      require(
          parser, parser.isExpectedStartArrayToken() && columns.rows() == 0, "expected a record");
      header = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        require(parser, parser.hasToken(JsonToken.VALUE_STRING), "the columns have no names");
        header.add(parser.getText());
      }
    } else {
      require(parser, parser.isExpectedStartArrayToken(), "expected a list of values");
      int row = columns.addRow();
      for (String name : header) {
        require(parser, parser.nextToken() != JsonToken.END_ARRAY, "a row has too few values");
        columns.read(parser, name, row);
      }
      require(parser, parser.nextToken() == JsonToken.END_ARRAY, "a row has too many values");
    }
  }

  private void readSplit() throws IOException {
    header = JsonFiles.parse(text, source, REMEDY, JsonTable::namesOfSplit);
    List<String> labels = new ArrayList<>();
    while (parser.nextValue() != JsonToken.END_OBJECT) {
      if (parser.currentName().equals("data")) {
        require(parser, columns.rows() == 0, "a member comes twice");
        readRows();
      } else if (parser.currentName().equals("index")) {
        labels = labels(parser);
      }
      parser.skipChildren();
    }
    require(
        parser,
        labels.isEmpty() || labels.size() == columns.rows(),
        "the index has another length");
    columns.addIndex(labels, remarks);
  }

  /** The names may follow the data, so they get a pass of their own. */
  private static List<String> namesOfSplit(JsonParser parser) throws IOException {
    parser.nextToken();
    while (!"columns".equals(parser.nextFieldName())) {
      parser.nextToken();
      parser.skipChildren();
    }
    parser.nextToken();
    return labels(parser);
  }

  /** Reads a list of labels, and joins the parts of each that has several. */
  private static List<String> labels(JsonParser parser) throws IOException {
    List<String> labels = new ArrayList<>();
    for (JsonValue label : JsonValue.read(parser).items()) {
      List<String> parts = label.items().stream().map(JsonValue::text).toList();
      labels.add(label.isList() ? String.join(".", parts) : label.text());
    }
    return labels;
  }

  private void readColumnLists() throws IOException {
    for (boolean first = true; parser.nextValue() != JsonToken.END_OBJECT; first = false) {
      String name = parser.currentName();
      require(parser, parser.isExpectedStartArrayToken(), "expected a list of values");
      int row = 0;
      for (; parser.nextToken() != JsonToken.END_ARRAY; row++) {
        require(parser, first || row < columns.rows(), "a column is longer than the first");
        columns.read(parser, name, first ? columns.addRow() : row);
      }
      require(parser, row == columns.rows(), "a column is shorter than the first");
    }
  }

  private void readByColumn() throws IOException {
    Map<String, Integer> rows = new LinkedHashMap<>();
    while (parser.nextValue() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      require(parser, parser.isExpectedStartObjectToken(), "expected a column");
      while (parser.nextValue() != JsonToken.END_OBJECT) {
        columns.read(
            parser, name, rows.computeIfAbsent(parser.currentName(), unused -> columns.addRow()));
      }
    }
    columns.addIndex(List.copyOf(rows.keySet()), remarks);
  }

  private void readByRow() throws IOException {
    List<String> labels = new ArrayList<>();
    while (parser.nextValue() != JsonToken.END_OBJECT) {
      require(parser, parser.isExpectedStartObjectToken(), "expected a record");
      labels.add(parser.currentName());
      readRow();
    }
    columns.addIndex(labels, remarks);
  }
}
