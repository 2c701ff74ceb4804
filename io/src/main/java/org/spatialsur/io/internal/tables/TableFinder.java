package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/** Finds the table among rows that people laid out: title, header, data, and remarks below. */
public final class TableFinder {
  static final int HEAD_ROWS = 100;

  private final String source;
  private final boolean sheet;
  private final String word;
  private final Remarks remarks;
  private final List<String> header = new ArrayList<>();
  private final List<RawColumn> columns = new ArrayList<>();
  private final IntStream.Builder numbers = IntStream.builder();
  private final List<RawRow> footer = new ArrayList<>();
  private ColumnReview review = (column, name, leading, data) -> null;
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

  /** Returns the table of a sheet. */
  public static TableBuilder inSheet(
      String source,
      Iterator<RawRow> rows,
      TableSettings choices,
      ColumnReview review,
      Remarks remarks) {
    TableFinder finder = new TableFinder(source, true, remarks);
    finder.review = review;
    return finder.read(rows, choices, true);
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
    TableShape shape = new TableShape(head);
    HeaderFinder finder = new HeaderFinder(head, shape);
    int first = choices.skip() < 0 ? headerIndex(head, finder) : 0;
    List<RawRow> data = head.subList(first + 1, head.size());
    start(header(head, first, finder), data, shape);
    data.forEach(row -> accept(row, shape));
    all.forEachRemaining(row -> accept(row, shape));
    if (!footer.isEmpty()) {
      remarks.warn(
          "In %s, the text from %s %s on was taken for remarks below the table: %s."
              .formatted(source, word, footer.get(0).number(), firstText(footer.get(0))));
    }
    return finish(choices, pointByDefault);
  }

  private int headerIndex(List<RawRow> head, HeaderFinder finder) {
    int index = finder.index();
    int rival = finder.rival(index);
    if (rival >= 0) {
      int upper = head.get(index).number();
      int lower = head.get(rival).number();
      throw new InputException(
          ("In %1$s, %2$ss %3$s and %4$s both look like a header. Pass %5$s to take the names from"
                  + " %2$s %4$s, or remove that %2$s.")
              .formatted(source, word, upper, lower, IoOption.SKIP.with(lower - 1)));
    }
    return index;
  }

  private RawRow header(List<RawRow> head, int index, HeaderFinder finder) {
    RawRow row = head.get(index);
    List<String> names = finder.names(index);
    if (!names.equals(row.cells())) {
      remarks.note(
          "In %s, the header was joined from %s %s and the text above it: %s."
              .formatted(
                  source,
                  word,
                  row.number(),
                  Names.list(names.stream().filter(name -> !name.isEmpty()).toList())));
    } else if (index > 0) {
      remarks.note(
          "In %s, the header was taken from %s %s, and the text above it was passed over."
              .formatted(source, word, row.number()));
    }
    return new RawRow(row.number(), names, row.numbers());
  }

  private void start(RawRow names, List<RawRow> data, TableShape shape) {
    lastNumber = names.number();
    int width = names.cells().size();
    int end = data.size();
    while (end > 1 && shape.isRemark(data.get(end - 1))) {
      end--;
    }
    if (!sheet && hasRowNames(width, data.subList(0, end))) {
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

  private void accept(RawRow row, TableShape shape) {
    if (row.span() == 0) {
      return;
    }
    if (rows > 0 && isRemark(row, shape)) {
      footer.add(row);
      return;
    }
    // More data follow, so the lines that looked like remarks were rows after all.
    footer.forEach(this::add);
    footer.clear();
    add(row);
  }

  /** Text that stands apart from the table needs less to show that it is no row. */
  private boolean isRemark(RawRow row, TableShape shape) {
    boolean apart = !footer.isEmpty() || row.number() > lastNumber + 1;
    if (apart
        && header.size() > 2
        && (row.filled() == 1 || row.cells().size() < shortest)
        && !row.hasNumber()) {
      return true;
    }
    boolean footnote =
        !footer.isEmpty()
            && !shape.isMostlyFilled(row)
            && !shape.isData(row)
            && !shape.hasValues(row);
    return footnote || (header.size() > 1 && shape.isRemark(row));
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
        columns.get(c).add(row.cell(c));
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
    return CellText.quote(row.cell(row.first()));
  }

  private TableBuilder finish(TableSettings choices, boolean pointByDefault) {
    List<Integer> kept =
        IntStream.range(0, columns.size())
            .filter(c -> !header.get(c).isEmpty() || !columns.get(c).isBlank())
            .boxed()
            .toList();
    List<String> names =
        CellCleaner.names(source, kept.stream().map(header::get).toList(), remarks);
    int[] places = numbers.build().toArray();
    BitSet data = new BitSet();
    IntStream.of(places).forEach(data::set);
    for (int i = 0; i < kept.size(); i++) {
      ColumnReview.Objection objection = review.of(kept.get(i), names.get(i), i == 0, data);
      if (objection != null) {
        columns.get(kept.get(i)).refuse(objection);
      }
    }
    return new DecimalMarkResolver(
            new TableBuilder(source, word, places), choices.decimal(), pointByDefault)
        .settle(names, kept.stream().map(columns::get).toList(), remarks);
  }
}
