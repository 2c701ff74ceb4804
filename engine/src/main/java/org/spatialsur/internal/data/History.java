package org.spatialsur.internal.data;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What forecasts and predictions need of the fitted table.
 *
 * @param table only the columns that the model reads
 * @param time the column of periods; null for a cross-section
 * @param calendar names the periods, if that column only counts them
 * @param landmarks the columns by which new data can show themselves to be of other units
 */
public record History(
    TableData table,
    Matching matching,
    @Nullable String time,
    @Nullable CodeLabels calendar,
    SampleRows rows,
    SampleLayout layout,
    boolean dropMissing,
    boolean unbalanced,
    Landmarks landmarks) {
  static History of(
      DataSettings data,
      Collection<Reading> readings,
      Matching matching,
      SampleRows rows,
      SampleLayout layout) {
    TableData all = TableData.of(data.table());
    List<String> names = List.copyOf(Reading.columns(readings));
    TableData read =
        new TableData(
            all.source(),
            names,
            names.stream().map(all::column).toList(),
            all.places(),
            List.of(),
            List.of());
    String time = data.time();
    CodeLabels calendar = time == null ? null : all.column(time).calendar();
    return new History(
        read,
        matching,
        time,
        calendar,
        rows,
        layout,
        data.dropMissing(),
        data.unbalanced(),
        Landmarks.of(data, matching.column() == null));
  }

  /** Returns the table's periods up to the sample's last. */
  List<String> periods() {
    return layout.tablePeriods().subList(0, layout.lastPeriod() + 1);
  }

  /**
   * Returns the row of one of the first weights' units, so many periods before the sample's last.
   */
  int row(int unit, int back) {
    int period = layout.lastPeriod() - back;
    return period < 0 ? SampleRows.NONE : rows.rowOf(unit * layout.tablePeriods().size() + period);
  }
}
