package org.spatialsur.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.data.CodeLabels;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Places;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Remarks;

/** Makes a table from the columns that a reader has parsed. */
public final class TableBuilder {
  /** In a column's {@code decimals}, a number that need not be spelled again as it was written. */
  public static final byte MANY_DECIMALS = Column.MANY_DECIMALS;

  private final String source;
  private Places places;
  private final List<String> names = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** Starts a table whose source calls a row {@code word}, and counts them from {@code first}. */
  public TableBuilder(String source, String word, int first) {
    this.source = source;
    places = new Places(word, first, null);
  }

  /** Starts a table whose rows have these numbers in the source. */
  public TableBuilder(String source, String word, int[] numbers) {
    this.source = source;
    places = new Places(word, 0, numbers);
  }

  /** Returns the objection to matching a file that a spatial index has sorted by its order. */
  public static String sortedWarning(String source) {
    return Places.sortedWarning(source);
  }

  /** Records that a spatial index has sorted the rows. */
  public void markSorted() {
    places = new Places(places.word(), places.first(), places.numbers(), true);
  }

  /** Returns what messages call the table. */
  public String source() {
    return source;
  }

  /** Returns a row's place in the source, such as "line 12". */
  public String place(int row) {
    return places.of(row);
  }

  /**
   * Adds a column. A name may repeat, which is an error only when that name is used.
   *
   * @param numbers NaN for a word or a missing value
   * @param decimals how many digits each number had after its point; 0 where that does not matter
   * @param texts the cells that their number does not spell, such as words and {@code 01001}
   * @param doubt the error to give if the column is used as numbers, or empty
   */
  public void add(
      String name,
      double[] numbers,
      byte @Nullable [] decimals,
      @Nullable String @Nullable [] texts,
      String doubt) {
    names.add(name);
    columns.add(new Column(numbers, decimals, texts, doubt));
  }

  /** Gives the numbers of an added column value labels, which may serve as ids. */
  public void labelValues(int column, Map<Double, String> labels) {
    columns.set(column, columns.get(column).withLabels(new CodeLabels(labels::get, false)));
  }

  /** Names the periods that the numbers of an added column count; null where one has no name. */
  public void nameDates(int column, DoubleFunction<@Nullable String> periods) {
    columns.set(column, columns.get(column).withLabels(new CodeLabels(periods, true)));
  }

  /** Returns the table, which passes the reader's remarks on to every result. */
  public Table build(Remarks remarks) {
    return new TableData(source, names, columns, places, remarks.notes(), remarks.warnings());
  }
}
