package org.spatialsur.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.message.Names;

/**
 * How a JSON document lays a table out.
 *
 * @param path the members that lead from the outermost object to the table
 */
record JsonLayout(Arrangement arrangement, List<String> path) {
  private static final int MEMBERS_SEEN = 200;
  private static final Set<String> USUAL_NAMES = Set.of("data", "records", "results", "rows");

  /** The layouts; a row is a record, or a list that follows a list of names. */
  enum Arrangement {
    /** A row after another, as in JSON Lines. */
    SEQUENCE,
    /** A list of rows. */
    ROWS,
    /** The members {@code columns}, {@code data} and perhaps {@code index}. */
    SPLIT,
    /** A list of values under each column's name. */
    COLUMN_LISTS,
    /** Values under a column's name, and then a row's label. */
    BY_COLUMN,
    /** Values under a row's label, and then a column's name. */
    BY_ROW
  }

  /** Finds the layout, from a parser that stands before the first token. */
  static JsonLayout of(JsonParser parser, String source) throws IOException {
    if (parser.nextToken() == JsonToken.START_ARRAY) {
      boolean names = parser.nextToken() == JsonToken.VALUE_STRING;
      return whole(names ? Arrangement.SEQUENCE : Arrangement.ROWS);
    }
    JsonValue outline = JsonValue.outline(parser, 1, MEMBERS_SEEN);
    return parser.nextToken() == null ? of(outline, source) : whole(Arrangement.SEQUENCE);
  }

  private static JsonLayout whole(Arrangement arrangement) {
    return new JsonLayout(arrangement, List.of());
  }

  private static JsonLayout of(JsonValue object, String source) {
    if (object.get("columns").first().kind().isScalarValue()
        && object.get("data").first().isList()) {
      return whole(Arrangement.SPLIT);
    }
    Collection<JsonValue> members = object.members().values();
    List<List<String>> found = tables(object, List.of());
    if (members.stream().allMatch(JsonValue::isList)
        && members.stream().anyMatch(list -> list.first().kind().isScalarValue())
        && usual(found).isEmpty()) {
      return whole(Arrangement.COLUMN_LISTS);
    }
    List<List<String>> chosen = found.size() > 1 ? usual(found) : found;
    if (chosen.size() == 1) {
      return new JsonLayout(Arrangement.ROWS, chosen.get(0));
    }
    if (members.size() > 1 && members.stream().allMatch(JsonValue::isObject) && found.isEmpty()) {
      return whole(hasRowsOutside(object) ? Arrangement.BY_ROW : Arrangement.BY_COLUMN);
    }
    List<String> names = found.stream().map(path -> String.join(".", path)).toList();
    throw new InputException(
        found.isEmpty()
            ? source + " is JSON, but holds no table. Give a list of records, or CSV."
            : "%s has several lists of JSON records: %s. Save the one with the data on its own."
                .formatted(source, Names.list(names)));
  }

  /** Returns the paths to the lists of rows within an object. */
  private static List<List<String>> tables(JsonValue object, List<String> above) {
    List<List<String>> found = new ArrayList<>();
    object
        .members()
        .forEach(
            (name, value) -> {
              List<String> path = new ArrayList<>(above);
              path.add(name);
              if (value.first().kind().isStructStart()) {
                found.add(path);
              }
              found.addAll(tables(value, path));
            });
    return found;
  }

  private static List<List<String>> usual(List<List<String>> paths) {
    return paths.stream().filter(path -> USUAL_NAMES.contains(path.get(path.size() - 1))).toList();
  }

  /** Labels are often numbers and names seldom; a row mixes types; and rows outnumber columns. */
  private static boolean hasRowsOutside(JsonValue object) {
    JsonValue inner = object.members().values().iterator().next();
    if (hasNumberedMembers(object) != hasNumberedMembers(inner)) {
      return hasNumberedMembers(object);
    }
    long mixed = object.members().values().stream().filter(JsonLayout::mixesTypes).count();
    boolean text = object.members().values().stream().anyMatch(JsonLayout::hasText);
    return text
        ? 2 * mixed > object.members().size()
        : object.members().size() > inner.members().size();
  }

  private static boolean hasNumberedMembers(JsonValue object) {
    return object.members().keySet().stream().allMatch(name -> CellText.whole(name) >= 0);
  }

  private static boolean hasText(JsonValue object) {
    return object.members().values().stream()
        .anyMatch(
            cell -> cell.kind() == JsonToken.VALUE_STRING && !CellText.isMissing(cell.text()));
  }

  private static boolean mixesTypes(JsonValue object) {
    return hasText(object)
        && object.members().values().stream().anyMatch(cell -> cell.kind().isNumeric());
  }
}
