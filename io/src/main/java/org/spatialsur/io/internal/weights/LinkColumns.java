package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.internal.exchange.WeightsBuilder;

/**
 * Which fields of a line hold a link.
 *
 * @param value −1 if links have no number
 * @param distances whether the header calls the numbers distances
 */
record LinkColumns(int from, int to, int value, int width, boolean distances) {
  private static final Set<String> ORIGINS =
      Set.of("from", "source", "origin", "focal", "i", "row", "id1", "from_id", "in_fid");
  private static final Set<String> NEIGHBOURS =
      Set.of(
          "to",
          "target",
          "destination",
          "neighbor",
          "neighbour",
          "j",
          "col",
          "column",
          "id2",
          "to_id",
          "nid",
          "near_fid");
  private static final Set<String> VALUES =
      Set.of("weight", "weights", "w", "value", "x", "distance", "dist", "near_dist");

  /** Returns the layout of two ids and, in a width of three, a number. */
  static LinkColumns leading(int width) {
    return new LinkColumns(0, 1, width > 2 ? 2 : -1, width, false);
  }

  /** Tells whether a line has the usual names of an edge list's columns. */
  static boolean isHeader(List<String> cells) {
    int to = find(cells, NEIGHBOURS);
    return to > 0 && (find(cells, ORIGINS) >= 0 || find(cells, VALUES) >= 0);
  }

  /** Looks at the first line, and moves past it if it is a header. */
  static LinkColumns detect(FieldCursor fields, WeightsBuilder builder) {
    List<String> cells = fields.copy().rest();
    FieldCursor second = fields.copy();
    boolean hasSecond = second.nextLine();
    if (hasSecond && isHeader(cells)) {
      fields.nextLine();
      return named(cells, fields, builder);
    }
    int skipped = !cells.isEmpty() && cells.get(0).isEmpty() ? 1 : 0;
    int width = cells.size() - skipped;
    if (width < 2 || width > 3) {
      throw fields.error(
          "this is neither a square matrix (it has %s lines, the first with %s fields) nor a list of links with the columns from, to and weight. The file may be cut short."
              .formatted(1 + fields.countLines(), cells.size()));
    }
    String last = cells.get(cells.size() - 1);
    boolean header = width == 3 ? !WeightParser.isNumber(last) : namesNoUnit(cells, fields);
    if (hasSecond && header) {
      String sentence = "The first line (" + String.join(", ", cells) + ") was read as a header.";
      boolean certain = width == 3 || second.rest().stream().allMatch(WeightParser::isNumber);
      if (certain) {
        builder.note(sentence);
      } else {
        builder.warn(sentence + " If it is a link, put the line 'from,to' above it.");
      }
      fields.nextLine();
    }
    int value = width == 3 ? skipped + 2 : -1;
    return new LinkColumns(skipped, skipped + 1, value, cells.size(), header && isDistance(last));
  }

  /** Returns the number of fields without which a line is no link. */
  int needed() {
    return 1 + Math.max(value, Math.max(from, to));
  }

  private static LinkColumns named(
      List<String> cells, FieldCursor firstRow, WeightsBuilder builder) {
    int to = find(cells, NEIGHBOURS);
    int from = find(cells, ORIGINS) >= 0 ? find(cells, ORIGINS) : to - 1;
    int value = find(cells, VALUES);
    if (value < 0 && cells.size() == Math.max(from, to) + 2) {
      value = cells.size() - 1;
    }
    if (value < 0 && cells.size() > Math.max(from, to) + 1) {
      builder.warn("No column is named weight, so every link was given weight 1.");
    }
    // R writes no header cell above its row names.
    int shift = firstRow.countFields() == cells.size() + 1 ? 1 : 0;
    boolean distances = value >= 0 && isDistance(cells.get(value));
    return new LinkColumns(
        from + shift, to + shift, value < 0 ? -1 : value + shift, cells.size() + shift, distances);
  }

  private static boolean namesNoUnit(List<String> cells, FieldCursor firstLine) {
    if (cells.stream().anyMatch(WeightParser::isNumber)) {
      return false;
    }
    FieldCursor fields = firstLine.copy();
    while (fields.nextLine()) {
      while (fields.next()) {
        if (fields.plain() < 0 && cells.contains(fields.text())) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isDistance(String name) {
    return name.toLowerCase(Locale.ROOT).contains("dist");
  }

  private static int find(List<String> cells, Set<String> names) {
    return IntStream.range(0, cells.size())
        .filter(i -> names.contains(cells.get(i).toLowerCase(Locale.ROOT)))
        .findFirst()
        .orElse(-1);
  }
}
