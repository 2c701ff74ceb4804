package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/** Finds the table among rows that people laid out: title, header, data, and remarks below. */
final class TableFinder {
  private static final int HEAD_ROWS = 100;

  private final String source;
  private final boolean sheet;
  private final String word;
  private final Remarks remarks;
  private final List<String> header = new ArrayList<>();
  private final List<RawColumn> columns = new ArrayList<>();
  private final IntStream.Builder numbers = IntStream.builder();
  private final List<RawRow> footer = new ArrayList<>();
  private int shortest;
  private int rows;
  private int lastNumber;

  /** Starts on a sheet, whose rows may have any length, or on the records of a text file. */
  TableFinder(String source, boolean sheet, Remarks remarks) {
    this.source = source;
    this.sheet = sheet;
    this.remarks = remarks;
    word = sheet ? "row" : "line";
  }

  TableBuilder read(Iterator<RawRow> all, TableSettings choices, boolean pointByDefault) {
    List<RawRow> head = new ArrayList<>();
    while (head.size() < HEAD_ROWS && all.hasNext()) {
      RawRow row = all.next();
      if (row.number() > choices.skip() && row.span() > 0) {
        head.add(row);
      }
    }
    if (head.isEmpty()) {
      throw new InputException(source + " is empty. It needs a header, and a row for each unit.");
    }
    int first = choices.skip() < 0 ? headerIndex(head) : 0;
    if (first > 0) {
      remarks.note(
          "In %s, the header was taken from %s %s, and the text above it was passed over."
              .formatted(source, word, head.get(first).number()));
    }
    List<RawRow> data = head.subList(first + 1, head.size());
    start(head.get(first), data);
    data.forEach(this::accept);
    all.forEachRemaining(this::accept);
    if (!footer.isEmpty()) {
      remarks.warn(
          "In %s, the text from %s %s on was taken for remarks below the table: %s."
              .formatted(source, word, footer.get(0).number(), firstText(footer.get(0))));
    }
    return finish(choices, pointByDefault);
  }

  /** A title fills less than half of the row, or less than a row of names just below it. */
  private static int headerIndex(List<RawRow> head) {
    int[] filled = head.stream().mapToInt(RawRow::filled).sorted().toArray();
    int typical = filled[filled.length * 3 / 4];
    for (int i = 0; i + 1 < head.size(); i++) {
      RawRow row = head.get(i);
      RawRow next = head.get(i + 1);
      boolean comment = row.cells().get(0).startsWith("#") && row.filled() != typical;
      boolean outdone = next.filled() > row.filled() && !next.hasNumber();
      if (2 * row.filled() > typical && !outdone && !comment) {
        return i;
      }
    }
    return 0;
  }

  private void start(RawRow names, List<RawRow> data) {
    lastNumber = names.number();
    int width = names.cells().size();
    if (!sheet && hasRowNames(width, data)) {
      remarks.warn(
          "The header of %s has one name less than its rows have fields, so the first field was taken for R's row names."
              .formatted(source));
      header.add("");
    }
    shortest = sheet ? 0 : header.size() + names.span();
    header.addAll(names.cells());
    widen(header.size());
  }

  private static boolean hasRowNames(int width, List<RawRow> data) {
    return data.stream().allMatch(row -> row.cells().size() == width + 1)
        && data.stream().anyMatch(row -> row.span() > width)
        && data.stream().map(row -> row.cells().get(0)).distinct().count() == data.size();
  }

  private void accept(RawRow row) {
    if (row.span() == 0) {
      return;
    }
    boolean apart = !footer.isEmpty() || (rows > 0 && row.number() > lastNumber + 1);
    if (apart && isRemark(row)) {
      footer.add(row);
      return;
    }
    // More data follow, so the lines that looked like remarks were rows after all.
    footer.forEach(this::add);
    footer.clear();
    add(row);
  }

  private boolean isRemark(RawRow row) {
    return header.size() > 2
        && !row.hasNumber()
        && (row.filled() == 1 || row.cells().size() < shortest);
  }

  private void add(RawRow row) {
    List<String> cells = row.cells();
    if (sheet) {
      widen(row.span());
    } else if (cells.size() < shortest || row.span() > header.size()) {
      throw ragged(row);
    }
    for (int c = 0; c < columns.size(); c++) {
      if (row.numbers().get(c)) {
        columns.get(c).addNumber(CellText.decimal(cells.get(c)));
      } else {
        columns.get(c).add(c < cells.size() ? cells.get(c) : "");
      }
    }
    numbers.add(row.number());
    lastNumber = row.number();
    rows++;
  }

  private void widen(int width) {
    TableLimits.checkColumns(source, width);
    while (columns.size() < width) {
      RawColumn column = new RawColumn(rows);
      for (int row = 0; row < rows; row++) {
        column.add("");
      }
      columns.add(column);
    }
    while (header.size() < width) {
      header.add("");
    }
  }

  private InputException ragged(RawRow row) {
    int count = row.cells().size();
    return new InputException(
        "%s, line %s, which starts with %s, has %s, but the header has %s. %s"
            .formatted(
                source,
                row.number(),
                firstText(row),
                Listing.counted(count, "field", "fields"),
                header.size(),
                count < header.size()
                    ? "The file may be cut short. Complete or remove the line."
                    : "Put quotes around a field that holds the delimiter, or check "
                        + IoOption.DELIMITER
                        + " and "
                        + IoOption.SKIP
                        + "."));
  }

  private static String firstText(RawRow row) {
    return CellText.quote(
        row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse(""));
  }

  private TableBuilder finish(TableSettings choices, boolean pointByDefault) {
    List<String> names = new ArrayList<>();
    List<RawColumn> kept = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      if (!header.get(c).isEmpty() || !columns.get(c).isBlank()) {
        names.add(header.get(c));
        kept.add(columns.get(c));
      }
    }
    TableBuilder table = new TableBuilder(source, word, numbers.build().toArray());
    return new DecimalMarkResolver(table, choices.decimal(), pointByDefault)
        .settle(CellCleaner.names(source, names, remarks), kept, remarks);
  }
}
