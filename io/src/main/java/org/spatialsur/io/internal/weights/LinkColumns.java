package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;

/**
 * Which cells of a line hold a link.
 *
 * @param value −1 if links have no number
 * @param valueName the header's name for the numbers, or an empty string
 */
record LinkColumns(int from, int to, int value, int width, String valueName) {
  /** Two ids and a number. */
  static final LinkColumns TRIPLE = new LinkColumns(0, 1, 2, 3, "");

  /** Looks at the first line, and moves past it if it is a header. */
  static LinkColumns detect(CellCursor fields, LinkValueReader reading, @Nullable String chosen) {
    List<String> cells = fields.copy().rest();
    CellCursor second = fields.copy();
    List<String> below = second.nextLine() ? second.rest() : List.of();
    List<Integer> ends = below.isEmpty() ? List.of() : ColumnNames.ends(cells);
    // Such names as A1 and A2 may as well be ids.
    if (ends.isEmpty()
        || (!ColumnNames.nameLinks(cells) && cells.size() == 2 && !namesNoUnit(cells, fields))) {
      return byPlace(fields, below, reading, chosen);
    }
    return named(
        withRowNames(cells, below),
        ends.stream().map(end -> end + shift(cells, below)).toList(),
        fields,
        reading,
        chosen);
  }

  /** Returns the number of fields without which a line is no link. */
  int needed() {
    return 1 + Math.max(value, Math.max(from, to));
  }

  /** R writes no header cell above its row names. */
  private static int shift(List<String> header, List<String> below) {
    return below.size() == header.size() + 1 ? 1 : 0;
  }

  private static List<String> withRowNames(List<String> header, List<String> below) {
    return Stream.concat(Stream.of("").limit(shift(header, below)), header.stream()).toList();
  }

  /** Where no name tells, the ids come first, after any index or margin. */
  private static LinkColumns byPlace(
      CellCursor fields, List<String> below, LinkValueReader reading, @Nullable String chosen) {
    List<String> written = fields.copy().rest();
    boolean words = !below.isEmpty() && written.stream().noneMatch(WeightParser::isNumber);
    List<String> cells = words && written.size() > 2 ? withRowNames(written, below) : written;
    int first = 0;
    while (first < cells.size() - 2
        && (cells.get(first).isEmpty()
            || (words && cells.size() - first > 3 && ColumnNames.isIndex(cells.get(first))))) {
      first++;
    }
    int width = cells.size() - first;
    boolean valued =
        words
            && width > 2
            && width <= ColumnNames.WIDEST_GUESSED
            && (chosen != null || ColumnNames.weight(cells) >= first);
    if (valued && !MatrixLabels.isLike(cells.get(cells.size() - 1), cells.get(cells.size() - 2))) {
      int value = chosen != null ? cells.indexOf(chosen) : ColumnNames.weight(cells);
      List<Integer> ends =
          IntStream.range(first, cells.size()).filter(c -> c != value).limit(2).boxed().toList();
      return named(cells, ends, fields, reading, chosen);
    }
    if (width < 2 || width > 3) {
      throw fields.error(
          "this is neither a square matrix (it has %s, the first with %s fields) nor a list of links with the columns from, to and weight. The file may be cut short."
              .formatted(
                  Listing.counted(1L + fields.countLines(), "line", "lines"), written.size()));
    }
    String last = cells.get(cells.size() - 1);
    if (chosen != null && !(words && width == 3 && chosen.equals(last))) {
      throw fields.error(
          "no column of weights is named %s. Leave out %s."
              .formatted(chosen, IoOption.WEIGHTS_COLUMN));
    }
    boolean header =
        !below.isEmpty()
            && (width == 3
                ? isHeader(cells.subList(first, cells.size()), fields)
                : words && namesNoUnit(cells, fields));
    if (header) {
      explainHeader(
          written,
          width == 3 || below.stream().allMatch(WeightParser::isNumber),
          reading.builder());
      fields.nextLine();
    }
    return new LinkColumns(
        first,
        first + 1,
        width == 3 ? first + 2 : -1,
        cells.size(),
        header && width == 3 ? last : "");
  }

  /** Looks at two ids and a number. Where the numbers have no name, pandas writes 0 for one. */
  private static boolean isHeader(List<String> cells, CellCursor line) {
    List<String> ends = cells.subList(0, 2);
    return !WeightParser.isValue(cells.get(2))
        || (cells.get(2).equals("0")
            && !ends.get(0).equals(ends.get(1))
            && ends.stream().allMatch(WeightParser::isWord)
            && namesNoUnit(ends, line));
  }

  private static void explainHeader(List<String> cells, boolean certain, WeightsBuilder builder) {
    String sentence = "The first line (" + String.join(", ", cells) + ") was read as a header.";
    if (certain) {
      builder.note(sentence);
    } else {
      builder.warn(sentence + " If it is a link, put the line 'from,to' above it.");
    }
  }

  private static LinkColumns named(
      List<String> names,
      List<Integer> ends,
      CellCursor fields,
      LinkValueReader reading,
      @Nullable String chosen) {
    int from = ends.get(0);
    int to = ends.get(1);
    List<Integer> others =
        IntStream.range(0, names.size())
            .filter(
                c ->
                    !ends.contains(c)
                        && !(c < Math.min(from, to) && ColumnNames.isIndex(names.get(c))))
            .boxed()
            .toList();
    List<String> otherNames = others.stream().map(names::get).toList();
    if (chosen != null && !otherNames.contains(chosen)) {
      throw fields.error(
          "%s names %s, which is not among the columns beside the ids: %s. Correct it, or leave it out."
              .formatted(
                  IoOption.WEIGHTS_COLUMN,
                  chosen,
                  others.isEmpty() ? "there are none" : Names.list(otherNames)));
    }
    fields.nextLine();
    if (names.size() > 3 || from > to || !ColumnNames.nameLinks(names)) {
      reading
          .builder()
          .note(
              "The links lead from column %s to column %s."
                  .formatted(names.get(from), names.get(to)));
    }
    int value =
        chosen != null
            ? others.get(otherNames.indexOf(chosen))
            : new ValueColumn(names, fields.copy().rest(), others)
                .choose(Math.min(from, to), reading);
    return new LinkColumns(from, to, value, names.size(), value < 0 ? "" : names.get(value));
  }

  private static boolean namesNoUnit(List<String> cells, CellCursor firstLine) {
    CellCursor fields = firstLine.copy();
    while (fields.nextLine()) {
      while (fields.next()) {
        if (fields.plain() < 0 && !fields.isEmpty() && cells.contains(fields.text())) {
          return false;
        }
      }
    }
    return true;
  }
}
